import type * as native from 'cypherwire'
import type { AuthToken, AuthTokenManager } from '../auth.js'
import type { Config, SessionConfig } from '../config.js'
import { driverError } from '../errors.js'
import { leftOut } from '../left-out.js'
import type { NotificationFilter } from '../result/notifications.js'
import { checkText, wrongType } from '../values/checks.js'
import type { ValueWriter } from './write-values.js'

const longestTimer = 2 ** 31 - 1
const defaultConnectTimeout = 10_000

export function driverOptions(
  login: AuthToken | AuthTokenManager | undefined,
  config: Config,
  writer: ValueWriter,
): native.ConnectOptions {
  if (config.encryptionProfiles?.length) throw leftOut('client-side encryption', 'encryptionProfiles')
  const livenessCheckAfter = setting(config.connectionLivenessCheckTimeout)
  if ((config.connectionLivenessCheckTimeout ?? undefined) !== undefined && !(Number(livenessCheckAfter) >= 0)) {
    throw new Error('connectionLivenessCheckTimeout must be 0 or more')
  }
  const acquireTimeout = limit(config.connectionAcquisitionTimeout)
  return {
    auth: isManager(login) ? authManager(login, writer) : authToken(login, writer),
    // neo4j-driver never drops the records of a result that had to make way for another.
    maxBufferedRows: Number.POSITIVE_INFINITY,
    fetchSize: fetchSize(config.fetchSize),
    notifications: notificationFilter(config.notificationFilter),
    userAgent: config.userAgent || undefined,
    // neo4j-driver's wait for a connection includes opening one.
    connectTimeout: Math.min(limit(config.connectionTimeout) ?? defaultConnectTimeout, acquireTimeout ?? Infinity),
    pool: {
      maxSize: limit(config.maxConnectionPoolSize),
      acquireTimeout,
      maxLifetime: limit(config.maxConnectionLifetime),
      livenessCheckAfter: livenessCheckAfter && limit(livenessCheckAfter),
    },
  }
}

export function maxRetryTime({ maxTransactionRetryTime: time }: Config): number {
  if (Number(time) < 0) throw driverError(`maxTransactionRetryTime must be 0 or more, but is ${time}`)
  return setting(time) === 0 ? 0 : (limit(time) ?? 30_000)
}

export function routingOptions({ resolver }: Config): native.RoutingOptions | undefined {
  if (resolver === undefined || resolver === null) return undefined
  if (typeof resolver !== 'function') throw wrongType('resolver', 'a function', resolver)
  return { resolver }
}

export function sessionOptions(config: SessionConfig, writer: ValueWriter): native.SessionOptions {
  return {
    database: checkText(config.database ?? '', 'database') || undefined,
    impersonate: config.impersonatedUser || undefined,
    auth: config.auth ? authToken(config.auth, writer) : undefined,
    fetchSize: fetchSize(config.fetchSize),
    notifications: notificationFilter(config.notificationFilter),
    bookmarks: bookmarkList(config.bookmarks),
  }
}

function isManager(login: AuthToken | AuthTokenManager | undefined): login is AuthTokenManager {
  return typeof (login as AuthTokenManager | undefined)?.getToken === 'function'
}

function authToken(token: AuthToken | undefined, writer: ValueWriter): native.AuthToken {
  const { scheme, principal, credentials, realm, parameters } = token ?? ({} as Partial<AuthToken>)
  if (!scheme && Object.keys(token ?? {}).length > 0) {
    throw driverError('The login has no scheme. Make it with neo4j.auth, as in neo4j.auth.basic(username, password)')
  }
  return {
    scheme: scheme ?? 'none',
    principal: principal ?? undefined,
    credentials: credentials ?? undefined,
    realm: realm ?? undefined,
    parameters: parameters ? writer.parameters(parameters) : undefined,
  }
}

function authManager(manager: AuthTokenManager, writer: ValueWriter): native.AuthManager {
  return {
    get: async () => authToken(await manager.getToken(), writer),
    refused: (token, { code }) =>
      manager.handleSecurityException(token as AuthToken, code as `Neo.ClientError.Security.${string}`),
  }
}

/** Settings often come straight from the environment, as text. One that is no number counts as not given. */
function setting(value: number | undefined): number | undefined {
  const number = typeof value === 'number' ? Math.trunc(value) : Number.parseInt(String(value), 10)
  return Number.isNaN(number) ? undefined : number
}

/** 0 and below mean no limit. */
function limit(value: number | undefined): number | undefined {
  const number = setting(value)
  return number !== undefined && (number <= 0 || number > longestTimer) ? Number.POSITIVE_INFINITY : number
}

export function fetchSize(value: number | undefined): number | undefined {
  const size = setting(value)
  if (size !== undefined && size <= 0 && size !== -1) {
    throw new Error(`fetchSize must be above 0, or -1 for all records, but is ${size}`)
  }
  return limit(size)
}

function notificationFilter(filter: NotificationFilter | undefined): native.NotificationFilter | undefined {
  if (!filter) return undefined
  if (filter.disabledCategories && filter.disabledClassifications) {
    throw new Error('A notificationFilter takes disabledCategories or disabledClassifications, not both')
  }
  return {
    minimumSeverity: filter.minimumSeverityLevel ?? undefined,
    disabledClassifications: filter.disabledClassifications ?? filter.disabledCategories ?? undefined,
  }
}

function bookmarkList(bookmarks: SessionConfig['bookmarks']): string[] {
  const list = [bookmarks].flat(8).filter((bookmark) => bookmark !== undefined && bookmark !== null && bookmark !== '')
  const stray = list.find((bookmark) => typeof bookmark !== 'string')
  if (stray !== undefined) throw wrongType('A bookmark', 'a string', stray)
  return [...new Set(list as string[])]
}
