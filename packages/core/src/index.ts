export type * from './api.js'
export { authTimedOut, codeOf, connectFailed, tlsFailed, wentUnanswered } from './connect-errors.js'
export { type Token, tokenize } from './cypher/lexer.js'
export { type Cypher, type CypherTag, cypher, escapeName } from './cypher/tag.js'
export { createDriver } from './driver.js'
export * from './errors.js'
export type * from './events.js'
export { suggestion } from './nearest.js'
export * from './network-settings.js'
export type { Auth, AuthManager, AuthProvider, AuthToken, ExpiringAuth } from './options/auth.js'
export type {
  BeginOptions,
  ManagedOptions,
  NotificationFilter,
  RetryOptions,
  RunOptions,
  SessionOptions,
  StatementOptions,
  VerifyOptions,
  WaitOptions,
} from './options/call-options.js'
export type { DriverOptions, TransportOptions } from './options/driver-options.js'
export type { HttpOptions } from './options/http-options.js'
export type {
  ClientCertificate,
  Limits,
  NetworkOptions,
  Pem,
  PoolOptions,
  TlsOptions,
} from './options/network-options.js'
export { networkDefaults } from './options/network-options.js'
export type { RoutingOptions } from './options/routing-options.js'
export * from './server-error.js'
export * from './summary.js'
export { decodeUtf8, readName, readText } from './text.js'
export type * from './transport.js'
export * from './values/index.js'
export { Cancellation, cancelled, notRun, within } from './waiting/cancellation.js'
export { Queue } from './waiting/queue.js'
export { type Hold, poolTimeout, Slots } from './waiting/slots.js'
