import * as native from 'cypherwire'
import type { AuthToken, AuthTokenManager } from '../auth.js'
import { driverOptions, fetchSize, maxRetryTime, routingOptions, sessionOptions } from '../bridge/options.js'
import { ErrorReader } from '../bridge/read-errors.js'
import { ValueReader } from '../bridge/read-values.js'
import { securedScheme, tlsOptions } from '../bridge/tls.js'
import { splitUrl } from '../bridge/url.js'
import { ValueWriter } from '../bridge/write-values.js'
import type { Config, SessionConfig, SessionMode } from '../config.js'
import { driverError } from '../errors.js'
import { createLog, logEvents } from '../logging.js'
import { BookmarkedSession } from './bookmarked-session.js'
import type { SessionContext } from './context.js'
import { type Mode, SessionControl } from './session-control.js'

export function nativeMode(mode: SessionMode | undefined, name: string): Mode {
  if (mode === 'READ') return 'read'
  if ((mode ?? 'WRITE') === 'WRITE') return 'write'
  throw driverError(`${name} must be 'READ' or 'WRITE', but is '${mode}'`)
}

/** The native driver, and the settings that its sessions share. */
export class DriverControl {
  readonly isEncrypted: boolean
  readonly #isRouted: boolean
  readonly #db: native.Driver
  readonly #context: SessionContext

  constructor(url: string, login: AuthToken | AuthTokenManager | undefined, config: Config) {
    const [written, rest] = splitUrl(url)
    const scheme = securedScheme(written, config)
    const routing = routingOptions(config)
    const log = createLog(config.logging)
    const form = config.useBigInt ? 'bigint' : config.disableLosslessIntegers ? 'number' : 'Integer'
    const values = new ValueReader(form)
    const writer = new ValueWriter(values.nativeMode)
    const options = driverOptions(login, config, writer)
    const acquisitionLimitsConnect = options.connectTimeout === options.pool?.acquireTimeout

    this.isEncrypted = /\+s|^https$/.test(scheme)
    this.#isRouted = scheme.startsWith('neo4j')
    this.#context = {
      values,
      writer,
      errors: new ErrorReader(values, this.#isRouted, acquisitionLimitsConnect),
      log,
      fetchSize: options.fetchSize,
      maxRetryTime: maxRetryTime(config),
      disableAutoCommitRetries: config.disableAutoCommitRetries,
    }
    this.#db = this.#translating(() =>
      native.connect(scheme + rest, {
        ...options,
        integers: values.nativeMode,
        routing: this.#isRouted ? routing : undefined,
        tls: this.isEncrypted ? tlsOptions(config) : undefined,
        onError: (error) => log?.('error', String(error)),
      }),
    )
    if (log) logEvents(this.#db, log)
  }

  session(config: SessionConfig, signal?: AbortSignal): SessionControl {
    const mode = nativeMode(config.defaultAccessMode, 'defaultAccessMode')
    const shared = this.#context
    const context = {
      ...shared,
      fetchSize: fetchSize(config.fetchSize) ?? shared.fetchSize,
      disableAutoCommitRetries: config.disableAutoCommitRetries ?? shared.disableAutoCommitRetries,
    }
    const options = sessionOptions(config, shared.writer)
    const session = this.#translating(
      () => new BookmarkedSession(this.#db, options, config.bookmarkManager ?? undefined),
    )
    return new SessionControl(session, context, mode, signal)
  }

  /** As in neo4j-driver, the database only chooses the routing table, so without routing it is not looked at. */
  async verify(database?: string, auth?: AuthToken): Promise<native.ServerInfo> {
    try {
      const options = sessionOptions({ database: this.#isRouted ? database : undefined, auth }, this.#context.writer)
      return await this.#db.session(options).verify()
    } catch (error) {
      throw this.#context.errors.read(error)
    }
  }

  close(): Promise<void> {
    return this.#db.close({ timeout: 0 })
  }

  #translating<T>(action: () => T): T {
    try {
      return action()
    } catch (error) {
      throw this.#context.errors.read(error)
    }
  }
}
