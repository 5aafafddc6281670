import { mark } from '../marker.js'

/** Stands for a value that the agreed protocol version cannot carry. */
export class UnsupportedType {
  name: string
  minimumProtocolVersion: string
  message: string | undefined

  constructor(name: string, minimumProtocolMajor: number, minimumProtocolMinor: number, message: string | undefined) {
    this.name = name
    this.minimumProtocolVersion = `${minimumProtocolMajor}.${minimumProtocolMinor}`
    this.message = message
  }

  toString(): string {
    return `UnsupportedType<${this.name}>`
  }
}

/** Whether a value stands in for one that this version of Bolt cannot carry. */
export const isUnsupportedType = mark(UnsupportedType, 'UnsupportedType') as (
  value: unknown,
) => value is UnsupportedType
