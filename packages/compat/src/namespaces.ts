import { EncryptionService, EnvelopeEncryptionProfile } from './left-out.js'
import { Record } from './result/record.js'
import { Result } from './result/result.js'
import { ProtocolVersion } from './result/server-info.js'
import { ResultSummary } from './result/summary.js'
import { EagerResult } from './result/transformers.js'
import { RxResult } from './rx/rx-result.js'
import { RxSession } from './rx/rx-session.js'
import { RxManagedTransaction, RxTransaction } from './rx/rx-transaction.js'
import { Duration, isDuration } from './values/duration.js'
import * as entities from './values/graph.js'
import { Integer } from './values/integer.js'
import { isPoint, Point } from './values/point.js'
import * as times from './values/temporal.js'
import { UUID } from './values/uuid.js'
import { Vector } from './values/vector.js'

const { isNode, isPath, isPathSegment, isRelationship, isUnboundRelationship, ...graphClasses } = entities
const { isDate, isDateTime, isLocalDateTime, isLocalTime, isTime, ...temporalClasses } = times

/** The type guards for nodes, relationships and paths. */
export const graph = { isNode, isPath, isPathSegment, isRelationship, isUnboundRelationship }
/** The type guard for points. */
export const spatial = { isPoint }
/** The type guards for dates, times and durations. */
export const temporal = { isDate, isDateTime, isDuration, isLocalDateTime, isLocalTime, isTime }

/** The classes of values and results, for `instanceof` and `new`. */
export const types = {
  ...graphClasses,
  ...temporalClasses,
  Duration,
  Integer,
  Point,
  UUID,
  Vector,
  EagerResult,
  ProtocolVersion,
  Record,
  Result,
  ResultSummary,
  EncryptionService,
  EnvelopeEncryptionProfile,
  RxManagedTransaction,
  RxResult,
  RxSession,
  RxTransaction,
}
