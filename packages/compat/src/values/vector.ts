import { driverError } from '../errors.js'
import { mark } from '../marker.js'

/** The type of a vector's elements, by its name in Cypher. */
export type VectorType = 'INT8' | 'INT16' | 'INT32' | 'INT64' | 'FLOAT32' | 'FLOAT64'
export type VectorArray = Float32Array | Float64Array | Int8Array | Int16Array | Int32Array | BigInt64Array

const typesByArray: Partial<Record<string, VectorType>> = {
  Int8Array: 'INT8',
  Int16Array: 'INT16',
  Int32Array: 'INT32',
  BigInt64Array: 'INT64',
  Float32Array: 'FLOAT32',
  Float64Array: 'FLOAT64',
}

const cypherNames: Record<VectorType, string> = {
  INT8: 'INTEGER8',
  INT16: 'INTEGER16',
  INT32: 'INTEGER32',
  INT64: 'INTEGER',
  FLOAT32: 'FLOAT32',
  FLOAT64: 'FLOAT',
}

/** A Cypher vector, held in a typed array. */
export class Vector<K extends VectorArray> {
  _type: VectorType
  _typedArray: K

  constructor(typedArray: K) {
    const type = typesByArray[typedArray?.[Symbol.toStringTag]]
    if (!type) throw driverError(`A Vector is made from one of ${Object.keys(typesByArray).join(', ')}`)
    this._type = type
    this._typedArray = typedArray
  }

  asTypedArray(): K {
    return this._typedArray
  }

  getType(): VectorType {
    return this._type
  }

  toString(): string {
    return `vector([${this._typedArray.join(', ')}], ${this._typedArray.length}, ${cypherNames[this._type]} NOT NULL)`
  }
}

/** Makes a `Vector` from a typed array. */
export function vector<K extends VectorArray>(typedArray: K): Vector<K> {
  return new Vector(typedArray)
}

/** Whether a value is a `Vector`. */
export const isVector = mark(Vector, 'Vector') as <K extends VectorArray>(value: unknown) => value is Vector<K>
