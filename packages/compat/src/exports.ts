export * from './auth.js'
export * from './bookmark-manager.js'
export {
  type ClientCertificate,
  type ClientCertificateProvider,
  type ClientCertificateProviders,
  clientCertificateProviders,
  type RotatingClientCertificateProvider,
} from './client-certificate.js'
export * from './config.js'
export * from './driver.js'
export { error, GQLError, isRetriableError, isRetryableError, Neo4jError } from './errors.js'
export {
  type EncapsulatedKey,
  type EncapsulatedKeyRecord,
  type EncapsulatedKeyRecordRepository,
  type EncryptionProfile,
  EncryptionService,
  EnvelopeEncryptionProfile,
  type KeyEncapsulationService,
  LocalKeyEncapsulationService,
  localKeyEncapsulationService,
  mappingDecorators,
  type SecretKey,
} from './left-out.js'
export { logging } from './logging.js'
export { RecordObjectMapping, type Rule, type Rules } from './mapping/mapping.js'
export { StandardCase } from './mapping/naming.js'
export { rule } from './mapping/rule.js'
export * from './namespaces.js'
export type { Queries } from './queries.js'
export type { Parameters, QueryRunner } from './query-runner.js'
export {
  GqlStatusObject,
  Notification,
  type NotificationCategory,
  type NotificationClassification,
  type NotificationFilter,
  type NotificationFilterDisabledCategory,
  type NotificationFilterDisabledClassification,
  type NotificationFilterMinimumSeverityLevel,
  type NotificationPosition,
  type NotificationSeverityLevel,
  notificationCategory,
  notificationClassification,
  notificationFilterDisabledCategory,
  notificationFilterDisabledClassification,
  notificationFilterMinimumSeverityLevel,
  notificationSeverityLevel,
} from './result/notifications.js'
export { Plan, ProfiledPlan } from './result/plans.js'
export { Record, type RecordShape } from './result/record.js'
export { type MappedQueryResult, type QueryResult, Result, type ResultObserver } from './result/result.js'
export * from './result/server-info.js'
export { QueryStatistics, ResultSummary } from './result/summary.js'
export { EagerResult, type ResultTransformer, resultTransformers } from './result/transformers.js'
export { RxResult } from './rx/rx-result.js'
export { RxSession } from './rx/rx-session.js'
export { RxManagedTransaction, RxTransaction } from './rx/rx-transaction.js'
export { Session } from './session.js'
export type { TransactionConfig } from './statement.js'
export { ManagedTransaction, Transaction, TransactionPromise } from './transaction.js'
export type { QueryArguments, QueryRow } from './typed-calls.js'
export * from './values/duration.js'
export * from './values/graph.js'
export { Integer, int, integer, isInt, type NumberOrInteger } from './values/integer.js'
export * from './values/point.js'
export * from './values/temporal.js'
export * from './values/unsupported-type.js'
export * from './values/uuid.js'
export { isVector, Vector, type VectorType, vector } from './values/vector.js'
