import { UsageError } from '../api/errors.js'
import { brandTextValue } from './text-value.js'

const pattern = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i
const hexOfByte = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'))

/** Cypher's `UUID`. */
export class Uuid {
  /** In lower case, with hyphens. */
  readonly value: string

  constructor(text: string) {
    if (typeof text !== 'string' || !pattern.test(text)) {
      throw new UsageError('A Uuid is written as groups of 8, 4, 4, 4 and 12 hexadecimal digits, joined by hyphens')
    }
    this.value = text.toLowerCase()
  }

  static fromBytes(bytes: Uint8Array): Uuid {
    if (bytes.length !== 16) throw new UsageError(`A Uuid has 16 bytes, not ${bytes.length}`)
    let text = ''
    for (let at = 0; at < 16; at++) {
      if (at === 4 || at === 6 || at === 8 || at === 10) text += '-'
      text += hexOfByte[bytes[at] as number]
    }
    return new Uuid(text)
  }

  toBytes(): Uint8Array {
    const digits = this.value.replaceAll('-', '')
    return new Uint8Array(16).map((_, at) => Number.parseInt(digits.slice(2 * at, 2 * at + 2), 16))
  }

  toString(): string {
    return this.value
  }

  toJSON(): string {
    return this.value
  }
}

brandTextValue(Uuid, 'Uuid')
