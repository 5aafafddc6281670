import { Uuid as NativeUuid } from 'cypherwire'
import { driverError } from '../errors.js'
import { mark } from '../marker.js'
import { checkText } from './checks.js'

/** A Cypher UUID. */
export class UUID {
  readonly _typedArray: Uint8Array

  constructor(bytes: Uint8Array) {
    if (bytes?.[Symbol.toStringTag] !== 'Uint8Array' || bytes.length !== 16) {
      throw driverError('A UUID is made from a Uint8Array of 16 bytes')
    }
    this._typedArray = bytes
  }

  static fromString(text: string): UUID {
    if (!/^[\da-f]{8}(-?)(?:[\da-f]{4}\1){3}[\da-f]{12}$/i.test(checkText(text, 'The text'))) {
      throw driverError(`'${text}' is not a UUID: 32 hex digits, with all four dashes or none`)
    }
    return new UUID(Uint8Array.from(text.match(/\w\w/g) ?? [], (pair) => Number.parseInt(pair, 16)))
  }

  getTypedArray(): Uint8Array {
    return this._typedArray
  }

  toString(): string {
    return NativeUuid.fromBytes(this._typedArray).value
  }
}

/** Makes a `UUID`. */
export function uuid(source: Uint8Array | string): UUID {
  return typeof source === 'string' ? UUID.fromString(source) : new UUID(source)
}

/** Whether a value is a `UUID`. */
export const isUUID = mark(UUID, 'UUID') as (value: unknown) => value is UUID
