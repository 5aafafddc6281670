import { brand } from '../api/brand.js'
import { UsageError } from '../api/errors.js'
import { type JsonObject, toJson, typedArrayName } from './json.js'

/** The type of a vector's elements, by its name in Cypher. */
export type VectorType = 'INT8' | 'INT16' | 'INT32' | 'INT64' | 'FLOAT32' | 'FLOAT64'

/** The typed arrays that hold a vector's elements. */
export type VectorValues = Int8Array | Int16Array | Int32Array | BigInt64Array | Float32Array | Float64Array

const typeByArray = new Map<string | undefined, VectorType>([
  ['Int8Array', 'INT8'],
  ['Int16Array', 'INT16'],
  ['Int32Array', 'INT32'],
  ['BigInt64Array', 'INT64'],
  ['Float32Array', 'FLOAT32'],
  ['Float64Array', 'FLOAT64'],
])

/** Cypher's `VECTOR`. It keeps the array that it is given, without a copy. */
export class Vector<Values extends VectorValues = VectorValues> {
  readonly type: VectorType
  readonly values: Values

  constructor(values: Values) {
    const type = typeByArray.get(typedArrayName(values))
    if (type === undefined) throw new UsageError(`A Vector takes one of ${[...typeByArray.keys()].join(', ')}`)
    this.type = type
    this.values = values
  }

  toJSON(): JsonObject {
    return { type: this.type, values: Array.from(this.values as Iterable<number | bigint>, toJson) }
  }
}

brand(Vector, 'Vector')
