import type { Float } from './float.js'
import type { Scalar } from './scalar.js'

export type { Value, ValueMap } from './graph.js'

/** `auto`: a `number` when that is exact, else a `bigint`. `bigint`: every integer is one, and every `number` a float. */
export type IntegerMode = 'auto' | 'bigint'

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
