import type { AuthToken } from './auth.js'
import type { BookmarkManager } from './bookmark-manager.js'
import type { ClientCertificate, ClientCertificateProvider } from './client-certificate.js'
import type { EncryptionProfile } from './left-out.js'
import type { LoggingConfig } from './logging.js'
import type { NotificationFilter } from './result/notifications.js'
import type { EagerResult, ResultTransformer } from './result/transformers.js'
import type { TransactionConfig } from './statement.js'

/** Whether a session's statements go to a reader or to the writer. */
export type SessionMode = 'READ' | 'WRITE'
/** Whether `executeQuery` goes to a reader or to the writer. */
export type RoutingControl = SessionMode
/** Turns TLS on or off, for a URL whose scheme does not decide it. */
export type EncryptionLevel = 'ENCRYPTION_ON' | 'ENCRYPTION_OFF'
/** Which server certificates are accepted. */
export type TrustStrategy =
  'TRUST_ALL_CERTIFICATES' | 'TRUST_CUSTOM_CA_SIGNED_CERTIFICATES' | 'TRUST_SYSTEM_CA_SIGNED_CERTIFICATES'

/** The values of a session's `defaultAccessMode`. */
export const session: { READ: SessionMode; WRITE: SessionMode } = { READ: 'READ', WRITE: 'WRITE' }
/** The values of the `routing` option of `executeQuery`. */
export const routing: { READ: 'READ'; WRITE: 'WRITE' } = { READ: 'READ', WRITE: 'WRITE' }

/** Times are in milliseconds. */
export interface Config {
  encrypted?: boolean | EncryptionLevel
  trust?: TrustStrategy
  /** The paths of PEM files. */
  trustedCertificates?: string[]
  clientCertificate?: ClientCertificate | ClientCertificateProvider
  /** Records for each round trip, or -1 for all. By default it grows by itself. */
  fetchSize?: number
  maxConnectionPoolSize?: number
  maxConnectionLifetime?: number
  maxTransactionRetryTime?: number
  connectionAcquisitionTimeout?: number
  connectionLivenessCheckTimeout?: number
  connectionTimeout?: number
  disableAutoCommitRetries?: boolean
  /** Integers come back as numbers, and as an infinity past the safe range. */
  disableLosslessIntegers?: boolean
  /** Integers come back as bigints. It wins over `disableLosslessIntegers`. */
  useBigInt?: boolean
  notificationFilter?: NotificationFilter
  logging?: LoggingConfig
  resolver?: (address: string) => string[] | Promise<string[]>
  userAgent?: string
  /** Has no effect: no telemetry is ever sent. */
  telemetryDisabled?: boolean
  /** Left out: giving a profile is an error. */
  encryptionProfiles?: EncryptionProfile[]
}

/** The options of `driver.session`. */
export interface SessionConfig {
  defaultAccessMode?: SessionMode
  bookmarks?: string | string[]
  bookmarkManager?: BookmarkManager
  database?: string
  impersonatedUser?: string
  auth?: AuthToken
  fetchSize?: number
  notificationFilter?: NotificationFilter
  disableAutoCommitRetries?: boolean
}

/** The options of `executeQuery`. */
export interface QueryConfig<T = EagerResult> {
  routing?: RoutingControl
  database?: string
  impersonatedUser?: string
  auth?: AuthToken
  /** By default the driver's own. `null` waits for no earlier write. */
  bookmarkManager?: BookmarkManager | null
  resultTransformer?: ResultTransformer<T>
  transactionConfig?: TransactionConfig
  signal?: AbortSignal
}
