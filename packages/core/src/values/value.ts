import type { DateTime } from './date-time.js'
import type { Duration } from './duration.js'
import type { Float } from './float.js'
import type { Node, Path, Relationship } from './graph.js'
import type { LocalDate } from './local-date.js'
import type { LocalDateTime } from './local-date-time.js'
import type { LocalTime } from './local-time.js'
import type { OffsetTime } from './offset-time.js'
import type { Point } from './point.js'
import type { Unsupported } from './unsupported.js'
import type { Uuid } from './uuid.js'
import type { Vector } from './vector.js'

/** `auto`: a `number` when that is exact, else a `bigint`. `bigint`: every integer is one, and every `number` a float. */
export type IntegerMode = 'auto' | 'bigint'

type Scalar =
  | null
  | boolean
  | number
  | bigint
  | string
  | Uint8Array
  | LocalDate
  | LocalTime
  | OffsetTime
  | LocalDateTime
  | DateTime
  | Duration
  | Point
  | Vector
  | Uuid

/** Anything that a query can return. */
export type Value = Scalar | Node | Relationship | Path | Unsupported | Value[] | ValueMap

/** A Cypher map, as a plain object. */
export interface ValueMap {
  [key: string]: Value
}

/**
 * A parameter as core hands it to a transport, in every integer mode. A `number` is an integer when it is a safe whole
 * number other than -0, and otherwise a float. A `Float` is a float, and a `Float64Array` a list of floats. Strings are
 * well formed, a `bigint` fits 64 bits, and there are no cycles.
 */
export type WireValue = Scalar | Float | Float64Array | readonly WireValue[] | WireMap

/** A map of parameters, checked and ready to encode. */
export interface WireMap {
  readonly [key: string]: WireValue
}
