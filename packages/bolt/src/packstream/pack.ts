import type { Value } from '@cypherwire/core'
import { asProtocolError } from './decode-errors.js'
import { type DecodeOptions, Decoder } from './decoder.js'
import { type Dialect, latestDialect } from './dialect.js'
import { asRefusal } from './encode-errors.js'
import { Encoder } from './encoder.js'
import { rangeOf, viewOf } from './platform.js'
import type { Packable, Structure } from './structure.js'

/** Which Bolt version's encoding `pack` uses. */
export interface PackOptions {
  /** Default: that of the latest version. */
  dialect?: Dialect | undefined
}

/** How `unpack` reads values. */
export interface UnpackOptions extends DecodeOptions {
  /** Gives every structure as a `Structure`, as is needed for a message, whose tag may also be that of a value. */
  raw?: boolean | undefined
}

/** A value in which a structure with an unknown tag is a `Structure`. */
export type Unpacked = Value | Structure | Unpacked[] | { [key: string]: Unpacked }

/** Encodes one value. A `number` is an integer when it is safe, whole and not -0. Throws a `UsageError` if it cannot. */
export function pack(value: Packable, options: PackOptions = {}): Uint8Array {
  const encoder = new Encoder(options.dialect ?? latestDialect)
  try {
    encoder.value(value)
  } catch (error) {
    throw asRefusal(error)
  }
  return rangeOf(encoder.bytes, 0, encoder.position).slice()
}

/** Decodes one value of any Bolt version, which must fill `bytes`. Throws a `ProtocolError` if it cannot. */
export function unpack(bytes: Uint8Array, options: UnpackOptions = {}): Unpacked {
  const decoder = new Decoder(options, options.raw ? 'raw' : 'any')
  decoder.open(bytes, viewOf(bytes), 0, bytes.length)
  try {
    const value = decoder.value(0)
    decoder.expectEnd()
    return value
  } catch (error) {
    throw asProtocolError(error)
  }
}
