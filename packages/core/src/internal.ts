// Internal: what only crosses between Cypherwire's own packages. It may change in any release.

export { brand } from './api/brand.js'
export { copyStack } from './api/call-site.js'
export type * from './api/compile-errors.js'
export type { ServerDialect } from './api/dialect.js'
export { standardCodeOf } from './api/errors.js'
export { Unwrappable, unwrapProxies } from './api/proxies.js'
export type { BulkRow, QueryText } from './api/queries.js'
export { isBytes, isError, isPlainObject, isUrl, messageOf } from './api/realms.js'
export { isBookkeepingLabel } from './cypher/bookkeeping.js'
export { classifyStatement, commitsByItself, type StatementClass } from './cypher/classify.js'
export { decodeEscapes, stringValue, type Token, tokenize } from './cypher/lexer.js'
export { maskQuotes } from './cypher/mask.js'
export { mayWrite } from './cypher/may-write.js'
export { parseScript, ScriptError, type ScriptStep } from './cypher/script.js'
export { escapeName } from './cypher/tag.js'
export { retryAfter, retrying } from './execute/backoff.js'
export { nearestName, suggestion } from './options/nearest.js'
export { networkDefaults } from './options/network-options.js'
export { timing } from './options/timing.js'
export { bareArraysOf } from './result/result.js'
export { entriesOf, isMap } from './values/entries.js'
export * from './values/float-marks.js'
export { toInteger } from './values/integer.js'
export { toBase64, toJson } from './values/json.js'
export { prepareParameters } from './values/parameters.js'
export { rowBuilder } from './values/row-builder.js'
export { setOwn } from './values/set-own.js'
export { Cancellation } from './wire/cancellation.js'
export { clock, type StopTimer } from './wire/clock.js'
export { codeOf, connectFailed, connectTimedOut, poolClosed, tlsFailed } from './wire/connection-errors.js'
export { chooseDialect, dialectOfFailure, dialects, withDialect } from './wire/dialects/index.js'
export { isBufferFull, messageLimit } from './wire/heap.js'
export { reportRefusal, waitForAuth } from './wire/login.js'
export { nodeModule } from './wire/node-module.js'
export {
  amended,
  cancelled,
  decideOutcome,
  type FailureFacts,
  type FailureReply,
  notRun,
  wasForwarded,
  withOutcome,
} from './wire/outcome.js'
export { type Lease, type Need, Pool, type PoolConnection, poolMetrics } from './wire/pool.js'
export { Queue } from './wire/queue.js'
export { ReadPace } from './wire/read-pace.js'
export { markRequest } from './wire/request-local.js'
export { runtimeName } from './wire/runtime.js'
export { clientCertificateOf, givenTlsOption, type WireSettings, wireSettings } from './wire/settings.js'
export { excerpt } from './wire/slots.js'
export { type Peer, peerOf } from './wire/tcp-probe.js'
export { decodeUtf8, readName, readText } from './wire/text.js'
export type * from './wire/transport.js'
export { ValueCounter } from './wire/value-counter.js'
export { Condition, settlesWithin, sleep, within } from './wire/waiting.js'
