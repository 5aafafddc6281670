// What a transport is built from.
export { brand } from '../api/brand.js'
export type { ServerDialect } from '../api/dialect.js'
export { Unwrappable, unwrapProxies } from '../api/proxies.js'
export { isBytes, isError, isUrl, messageOf } from '../api/realms.js'
export { classifyStatement, commitsByItself, type StatementClass } from '../cypher/classify.js'
export { decodeEscapes } from '../cypher/lexer.js'
export { parseScript, ScriptError, type ScriptStep } from '../cypher/script.js'
export { networkDefaults } from '../options/network-options.js'
export { timing } from '../options/timing.js'
export { rowBuilder } from '../values/row-builder.js'
export { Cancellation } from './cancellation.js'
export { clock, type StopTimer } from './clock.js'
export { codeOf, connectFailed, connectTimedOut, poolClosed, tlsFailed } from './connection-errors.js'
export { chooseDialect, dialectOfFailure, dialects, withDialect } from './dialects/index.js'
export { reportRefusal, waitForAuth } from './login.js'
export { nodeModule } from './node-module.js'
export {
  amended,
  cancelled,
  decideOutcome,
  type FailureFacts,
  type FailureReply,
  notRun,
  withOutcome,
} from './outcome.js'
export { type Lease, type Need, Pool, type PoolConnection, poolMetrics } from './pool.js'
export { Queue } from './queue.js'
export { markRequest } from './request-local.js'
export { runtimeName } from './runtime.js'
export { clientCertificateOf, givenTlsOption, type WireSettings, wireSettings } from './settings.js'
export { type Peer, peerOf } from './tcp-probe.js'
export { decodeUtf8, readName, readText } from './text.js'
export type * from './transport.js'
export { ValueCounter } from './value-counter.js'
export { Condition, settlesWithin, sleep, within } from './waiting.js'
