import { ProtocolError } from '@cypherwire/core'
import { messageOf } from '@cypherwire/core/internal'
import { hex } from './markers.js'

export function malformed(reason: string): ProtocolError {
  return new ProtocolError(`Malformed PackStream: ${reason}`)
}

/** In a message that is still arriving, this only means that more bytes are needed. */
export class Truncated extends ProtocolError {}

export function truncated(): ProtocolError {
  return new Truncated('Malformed PackStream: a value runs past the end of the message')
}

export function unexpected(marker: number, expected: string): ProtocolError {
  return malformed(`expected ${expected}, but found the marker ${hex(marker)}`)
}

/** For what is thrown beneath the decoder: a field that its class refuses, or a string too long for the runtime. */
export function asProtocolError(error: unknown): ProtocolError {
  if (error instanceof ProtocolError) return error
  const reason = messageOf(error)
  return new ProtocolError(`A value could not be decoded: ${reason}`, { cause: error })
}
