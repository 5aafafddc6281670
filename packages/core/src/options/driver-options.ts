import type { IntegerMode } from '../values/value.js'
import type { TransportFactory } from '../wire/transport.js'
import type { Auth, AuthManager, AuthProvider } from './auth.js'
import { notificationsSchema, type RetryOptions, retrySchema } from './call-options.js'
import { callback, count, group, isObject, isText, oneOf, option, text, texts } from './check.js'
import { dialectSchema } from './dialect-option.js'
import { httpSchema } from './http-options.js'
import { networkShape } from './network-options.js'
import { routingSchema } from './routing-options.js'
import type { TransportOptions } from './transport-options.js'

/** The options of `connect`. */
export interface ConnectOptions extends TransportOptions {
  /** Wins over a user and password in the URL. */
  auth?: Auth | AuthProvider | AuthManager | undefined
  /** By default, the user's home database. */
  database?: string | undefined
  integers?: IntegerMode | undefined
  /** Rows for each round trip. By default it grows by itself. */
  fetchSize?: number | undefined
  /** The most rows kept for a result that must leave the wire before it is read. Default 1,000,000. */
  maxBufferedRows?: number | undefined
  retry?: RetryOptions | false | undefined
  /** Gets the failures that nobody reads. By default they are logged. */
  onError?: ((error: unknown) => void) | undefined
  /**
   * Procedures of yours that commit nothing by themselves, so that a write which calls them can be retried. A name that
   * ends in `*` stands for all that start so.
   */
  transactionalProcedures?: readonly string[] | undefined
  transport?: TransportFactory | undefined
}

export const driverSchema = group({
  ...networkShape,
  routing: routingSchema,
  http: httpSchema,
  userAgent: option('one line of text', (value) => isText(value) && !/\p{Cc}/u.test(value) && value.isWellFormed()),
  notifications: notificationsSchema,
  dialect: dialectSchema,
  auth: option('an object or a function', (value) => isObject(value) || typeof value === 'function'),
  database: text,
  integers: oneOf('auto', 'bigint'),
  fetchSize: count,
  maxBufferedRows: count,
  retry: retrySchema,
  onError: callback,
  transactionalProcedures: texts,
  transport: callback,
})
