import { Cancellation } from '@cypherwire/core/internal'
import type { AuthToken, AuthTokenManager } from './auth.js'
import { type BookmarkManager, bookmarkManager } from './bookmark-manager.js'
import type { Config, QueryConfig, SessionConfig } from './config.js'
import { DriverControl, nativeMode } from './control/driver-control.js'
import type { TransactionControl } from './control/transaction-control.js'
import { driverError } from './errors.js'
import { type EncryptionService, leftOut } from './left-out.js'
import type { Loose } from './loose.js'
import type { Rules } from './mapping/mapping.js'
import { mark } from './marker.js'
import { Result } from './result/result.js'
import { ProtocolVersion, ServerInfo } from './result/server-info.js'
import { type EagerResult, type ResultTransformer, resultTransformers } from './result/transformers.js'
import { RxSession } from './rx/rx-session.js'
import { Session } from './session.js'
import { type Query, toStatement } from './statement.js'
import type { EagerOf, Key, TypedConfig, TypedParameters, TypedQuery, TypedRules } from './typed-calls.js'

const refusedLogin = /^Neo\.ClientError\.Security\.(Unauthorized|TokenExpired|CredentialsExpired|Forbidden)$/

/** A pool of connections to a server or a cluster. Make one with `driver()`, and share it. */
export class Driver {
  // Each public class keeps its state behind a function. `#private` fields fail behind a Proxy, such as Vue's.
  private readonly _control: () => DriverControl
  private readonly _bookmarkManager = bookmarkManager()

  constructor(url: string, login?: AuthToken | AuthTokenManager, config: Config = {}) {
    const control = new DriverControl(url, login, config)
    this._control = () => control
  }

  /** The manager that `executeQuery` uses by default. A session that is given it sees those writes. */
  get executeQueryBookmarkManager(): BookmarkManager {
    return this._bookmarkManager
  }

  session(config?: SessionConfig): Session {
    return new Session(this._control().session(config ?? {}))
  }

  /** A session whose methods give RxJS observables. The first one loads RxJS. */
  rxSession(config?: SessionConfig): RxSession {
    return new RxSession(new Session(this._control().session(config ?? {})))
  }

  /** One statement in a managed transaction of its own. */
  executeQuery<
    T = EagerResult,
    Text extends Key = Key,
    Carried extends Key = Key,
    Given = undefined,
    Mapping = undefined,
    Transformer = undefined,
    Routing extends string = string,
  >(
    query: TypedQuery<Text, Carried, Given, Mapping>,
    parameters?: TypedParameters<Text, Given, Mapping>,
    config?: TypedConfig<T, Text, Carried, Transformer, Routing>,
    parameterRules?: TypedRules<Mapping>,
  ): Promise<EagerOf<Text, Carried, Transformer, T>>
  async executeQuery<T>(query: Query, parameters?: Loose, config?: QueryConfig<T>, parameterRules?: Rules): Promise<T> {
    const { database, impersonatedUser, auth, bookmarkManager = this._bookmarkManager, signal } = config ?? {}
    const mode = nativeMode(config?.routing, 'routing')
    const transform = config?.resultTransformer ?? (resultTransformers.eager() as ResultTransformer<T>)
    const statement = toStatement(query, parameters, parameterRules)
    const read = async (transaction: TransactionControl): Promise<T> =>
      transform(new Result(transaction.run(statement)))

    const session = this._control().session(
      { database, impersonatedUser, auth, bookmarkManager: bookmarkManager ?? undefined },
      signal,
    )
    const limit = signal && new Cancellation({ signal })
    const work = async (transaction: TransactionControl): Promise<T> => {
      limit?.throwIfCancelled()
      return limit ? limit.race(read(transaction)) : read(transaction)
    }
    try {
      return await session.execute(mode, work, config?.transactionConfig)
    } finally {
      limit?.release()
      await session.close()
    }
  }

  async verifyConnectivity(target?: { database?: string }): Promise<void> {
    await this._control().verify(target?.database)
  }

  /** False when the server refuses the login. Any other failure is thrown. */
  async verifyAuthentication(target?: { auth?: AuthToken; database?: string }): Promise<boolean> {
    try {
      await this._control().verify(target?.database ?? 'system', target?.auth)
      return true
    } catch (error) {
      if (refusedLogin.test((error as Loose)?.code)) return false
      throw error
    }
  }

  async getServerInfo(target?: { database?: string }): Promise<ServerInfo> {
    return new ServerInfo(await this._control().verify(target?.database))
  }

  async getNegotiatedProtocolVersion(): Promise<ProtocolVersion> {
    const { protocolVersion } = await this.getServerInfo()
    if (!protocolVersion) throw driverError('This driver speaks HTTP, so it has no version of Bolt')
    return protocolVersion
  }

  supportsMultiDb(): Promise<boolean> {
    return supports(this._control(), new ProtocolVersion(4, 0))
  }

  supportsTransactionConfig(): Promise<boolean> {
    return supports(this._control(), new ProtocolVersion(3, 0))
  }

  supportsUserImpersonation(): Promise<boolean> {
    return supports(this._control(), new ProtocolVersion(4, 4), 'http-transactional')
  }

  supportsSessionAuth(): Promise<boolean> {
    return supports(this._control(), new ProtocolVersion(5, 1))
  }

  isEncrypted(): boolean {
    return this._control().isEncrypted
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
    return this._control().close()
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close()
  }
}

mark(Driver, 'Driver')

async function supports(control: DriverControl, sinceBolt: ProtocolVersion, wireWithout?: string): Promise<boolean> {
  const server = await control.verify()
  return new ServerInfo(server).protocolVersion?.isGreaterOrEqualTo(sinceBolt) ?? server.protocol !== wireWithout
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
