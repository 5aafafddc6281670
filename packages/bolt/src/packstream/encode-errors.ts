import { UsageError } from '@cypherwire/core'

export function refusal(message: string, cause?: unknown): UsageError {
  return new UsageError(message, { outcome: 'not-run', cause })
}

/** Running out of stack or of buffer is the value's fault, and is reported as such. */
export function asRefusal(error: unknown): unknown {
  return error instanceof RangeError
    ? refusal('A value is too large or too deeply nested to send, or holds itself', error)
    : error
}
