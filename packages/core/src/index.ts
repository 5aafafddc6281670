export type * from './api/contracts.js'
export type * from './api/dialect.js'
export * from './api/error-kinds.js'
export type { ErrorDetails, Outcome, ValidationIssue } from './api/errors.js'
export {
  AlreadyAppliedError,
  ClientError,
  ConnectionError,
  CypherwireError,
  DatabaseError,
  OutcomeUnknownError,
  ProtocolError,
  ServerError,
  TransientError,
  UsageError,
  ValidationError,
} from './api/errors.js'
export type * from './api/events.js'
export * from './api/server-error.js'
export * from './api/summary.js'
export { createDriver } from './client/driver.js'
export { type Cypher, type CypherTag, cypher, type NamedCypher } from './cypher/tag.js'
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
export type { ConnectOptions } from './options/driver-options.js'
export type { HttpOptions } from './options/http-options.js'
export type {
  ClientCertificate,
  Limits,
  NetworkOptions,
  Pem,
  PoolOptions,
  TlsOptions,
} from './options/network-options.js'
export type { RoutingOptions } from './options/routing-options.js'
export type { TransportOptions } from './options/transport-options.js'
export * from './values/index.js'
export { dialectOf, dialects } from './wire/dialects/index.js'
export type * from './wire/transport.js'
