import type { Cancellation, Peer } from '@cypherwire/core/internal'

/** Names are in lower case. */
export type HeaderMap = Readonly<Record<string, string>>

export interface Outgoing {
  readonly method: string
  /** From the origin on. */
  readonly path: string
  readonly headers: HeaderMap
  readonly body?: string | Uint8Array | undefined
}

export interface Head {
  readonly status: number
  readonly headers: HeaderMap
}

/** Gives the next piece of a body, or `undefined` at its end. */
export type NextChunk = () => Promise<Uint8Array | undefined>

/** One request and its reply. */
export interface Transfer {
  readonly head: Promise<Head>
  /** After a failure: false only if it is certain that no byte of the request left. */
  readonly mayBeSent: boolean
  /** The next piece of the body, or `undefined` at its end. Not being called is the backpressure. */
  next(): Promise<Uint8Array | undefined>
  /** Makes the pending and every later call reject. It does nothing once the reply has ended. */
  abort(reason: Error): void
}

/** Carries one request at a time. */
export interface Connection {
  /** Absent for a mere right to send, where `fetch` or the user's dispatcher keeps the sockets. */
  readonly socket: { readonly peer: Peer | undefined; bytesWritten(): number } | undefined
  readonly isOpen: boolean
  send(request: Outgoing): Transfer
  close(): void
}

export type Dial = (cancellation: Cancellation, onClosed: () => void) => Promise<Connection>
