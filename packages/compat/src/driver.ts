import * as native from 'cypherwire'
import type { AuthToken, AuthTokenManager } from './auth.js'
import { type BookmarkManager, bookmarkManager } from './bookmark-manager.js'
import { driverOptions, maxRetryTime, routingOptions, sessionOptions } from './bridge/options.js'
import { ErrorReader } from './bridge/read-errors.js'
import { ValueReader } from './bridge/read-values.js'
import { securedScheme, tlsOptions } from './bridge/tls.js'
import type { Config, QueryConfig, SessionConfig } from './config.js'
import { driverError } from './errors.js'
import { type EncryptionService, leftOut, type RxSession } from './left-out.js'
import { createLog, logEvents } from './logging.js'
import type { Loose } from './loose.js'
import type { Rules } from './mapping/mapping.js'
import type { Readers } from './result/record-stream.js'
import { ProtocolVersion, ServerInfo } from './result/server-info.js'
import { type EagerResult, type ResultTransformer, resultTransformers } from './result/transformers.js'
import { nativeMode, Session } from './session.js'
import type { Query } from './statement.js'
import { wrongType } from './values/checks.js'

const refusedLogin = /^Neo\.ClientError\.Security\.(Unauthorized|TokenExpired|CredentialsExpired|Forbidden)$/

export class Driver {
  readonly #db: native.Driver
  readonly #readers: Readers
  readonly #maxRetryTime: number
  readonly #encrypted: boolean
  readonly #disableAutoCommitRetries: boolean | undefined
  readonly #bookmarkManager = bookmarkManager()

  constructor(url: string, login?: AuthToken | AuthTokenManager, config: Config = {}) {
    if (typeof url !== 'string') throw wrongType('The URL', 'a string', url)
    const [, written, rest] = /^\s*([\w+]+)(:\/\/.*)$/s.exec(url) ?? []
    if (!written) throw new Error('The URL must start with a scheme, as in neo4j://localhost')
    const scheme = securedScheme(written.toLowerCase(), config)
    const routed = scheme.startsWith('neo4j')
    const routing = routingOptions(config)
    const log = createLog(config.logging)
    const values = new ValueReader(config.useBigInt ? 'bigint' : config.disableLosslessIntegers ? 'number' : 'Integer')

    this.#readers = { values, errors: new ErrorReader(values, routed) }
    this.#maxRetryTime = maxRetryTime(config)
    this.#encrypted = /\+s|^https$/.test(scheme)
    this.#disableAutoCommitRetries = config.disableAutoCommitRetries
    this.#db = this.#translating(() =>
      native.connect(scheme + rest, {
        ...driverOptions(login, config),
        routing: routed ? routing : undefined,
        tls: this.#encrypted ? tlsOptions(config) : undefined,
        onError: (error) => log?.('error', String(error)),
      }),
    )
    if (log) logEvents(this.#db, log)
  }

  /** The manager that `executeQuery` uses by default. A session that is given it sees those writes. */
  get executeQueryBookmarkManager(): BookmarkManager {
    return this.#bookmarkManager
  }

  session(config?: SessionConfig): Session {
    return this.#session(config ?? {})
  }

  /** One statement in a managed transaction of its own. */
  async executeQuery<T = EagerResult>(
    query: Query,
    parameters?: Loose,
    config?: QueryConfig<T>,
    parameterRules?: Rules,
  ): Promise<T> {
    const { database, impersonatedUser, auth, bookmarkManager = this.#bookmarkManager, signal } = config ?? {}
    const execute = nativeMode(config?.routing, 'routing') === 'read' ? 'executeRead' : 'executeWrite'
    const transform = config?.resultTransformer ?? (resultTransformers.eager() as ResultTransformer<T>)
    const session = this.#session(
      { database, impersonatedUser, auth, bookmarkManager: bookmarkManager ?? undefined },
      signal,
    )
    try {
      return await session[execute](
        (tx) => transform(tx.run(query, parameters, parameterRules)),
        config?.transactionConfig,
      )
    } finally {
      await session.close()
    }
  }

  async verifyConnectivity(target?: { database?: string }): Promise<void> {
    await this.#verify({ database: target?.database })
  }

  /** False when the server refuses the login. Any other failure is thrown. */
  async verifyAuthentication(target?: { auth?: AuthToken; database?: string }): Promise<boolean> {
    try {
      await this.#verify({ database: target?.database, auth: target?.auth })
      return true
    } catch (error) {
      if (refusedLogin.test((error as Loose)?.code)) return false
      throw error
    }
  }

  async getServerInfo(target?: { database?: string }): Promise<ServerInfo> {
    return new ServerInfo(await this.#verify({ database: target?.database }))
  }

  async getNegotiatedProtocolVersion(): Promise<ProtocolVersion> {
    const { protocolVersion } = await this.getServerInfo()
    if (!protocolVersion) throw driverError('This driver speaks HTTP, so it has no version of Bolt')
    return protocolVersion
  }

  supportsMultiDb(): Promise<boolean> {
    return this.#supports(new ProtocolVersion(4, 0))
  }

  supportsTransactionConfig(): Promise<boolean> {
    return this.#supports(new ProtocolVersion(3, 0))
  }

  supportsUserImpersonation(): Promise<boolean> {
    return this.#supports(new ProtocolVersion(4, 4), 'http-transactional')
  }

  supportsSessionAuth(): Promise<boolean> {
    return this.#supports(new ProtocolVersion(5, 1))
  }

  isEncrypted(): boolean {
    return this.#encrypted
  }

  /** Left out: it throws. */
  rxSession(_config?: SessionConfig): RxSession {
    throw leftOut('RxJS sessions', 'rxSession')
  }

  /** Left out: each of its members throws. The getter itself does not, because frameworks walk an object's getters. */
  get encryption(): EncryptionService {
    const refuse = (): never => {
      throw leftOut('client-side encryption', 'driver.encryption')
    }
    return { encrypt: refuse, decrypt: refuse, keyManager: refuse }
  }

  /** Stops running work, and closes every connection. */
  close(): Promise<void> {
    return this.#db.close({ timeout: 0 })
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close()
  }

  #session(config: SessionConfig, signal?: AbortSignal): Session {
    const context = { readers: this.#readers, maxRetryTime: this.#maxRetryTime }
    const disableAutoCommitRetries = config.disableAutoCommitRetries ?? this.#disableAutoCommitRetries
    return this.#translating(() => new Session(this.#db, context, { ...config, disableAutoCommitRetries }, signal))
  }

  async #verify(config: SessionConfig): Promise<native.ServerInfo> {
    try {
      return await this.#db.session(sessionOptions(config)).verify()
    } catch (error) {
      throw this.#readers.errors.read(error)
    }
  }

  async #supports(sinceBolt: ProtocolVersion, wireWithout?: string): Promise<boolean> {
    const server = await this.#verify({})
    return new ServerInfo(server).protocolVersion?.isGreaterOrEqualTo(sinceBolt) ?? server.protocol !== wireWithout
  }

  #translating<T>(action: () => T): T {
    try {
      return action()
    } catch (error) {
      throw this.#readers.errors.read(error)
    }
  }
}

/** Gives a driver at once, with no I/O. It takes `http://` and `https://` URLs as well as Bolt's. */
export function driver(url: string, login?: AuthToken | AuthTokenManager, config?: Config): Driver {
  return new Driver(url, login, config ?? {})
}

/** Needs no login: a server that refuses one has been reached. */
export async function hasReachableServer(url: string, config?: Pick<Config, 'logging'>): Promise<true> {
  const probe = driver(url, undefined, config)
  try {
    await probe.verifyAuthentication()
    return true
  } finally {
    await probe.close()
  }
}
