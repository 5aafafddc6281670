import { type TlsOptions, UsageError } from '@cypherwire/core'
import { type Cancellation, givenTlsOption, type Peer } from '@cypherwire/core/internal'
import type { Address } from './address.js'

/** A byte stream to a server. `#socket` picks the kind that the platform has. */
export interface Socket {
  listener: SocketListener
  /** Absent where the platform hides the TCP connection. */
  readonly peer?: Peer | undefined
  /** Never throws. The bytes must not change afterwards. */
  write(bytes: Uint8Array): void
  /** Asks for no more data for now. What is already on its way may still be delivered. */
  setPaused(paused: boolean): void
  /** An idle socket does not keep the process alive. */
  setIdle(idle: boolean): void
  /** Closes once all that was written has left. */
  end(): void
  destroy(): void
}

export interface SocketListener {
  /** The bytes are valid only during the call. */
  onData(bytes: Uint8Array, length: number): void
  /** Part of a long write has left. */
  onProgress?(): void
  onClose(cause: Error | undefined): void
}

/** `trusting` encrypts, but accepts any certificate. */
export type Security = 'plain' | 'verified' | 'trusting'

/** Connects. Rejects with a `ConnectionError`, or with the reason of a cancel. */
export type Dial = (address: Address, cancellation: Cancellation) => Promise<Socket>

export interface Platform {
  /** Throws a `UsageError` for a setting that the platform cannot honour. */
  dialer(security: Security, tls: TlsOptions): Dial
  /** For the server's list of connections. */
  readonly description: { readonly platform?: string; readonly language: string; readonly language_details?: string }
}

export const noListener: SocketListener = { onData() {}, onClose() {} }

export const ifTlsIsOff = 'If the server has TLS off, leave +s or +ssc out of the URL.'

/** For a platform that does TLS itself. `place` is like "over WebSocket", and `owner` like "the browser". */
export function refuseTlsSettings(security: Security, tls: TlsOptions, place: string, owner: string): void {
  const option = givenTlsOption(tls)
  if (security !== 'trusting' && !option) return
  const subject = option ? `The option '${option}'` : 'A +ssc scheme'
  throw new UsageError(
    `${subject} cannot be used ${place}, where ${owner} does TLS: use +s, with a certificate that ${owner} trusts`,
  )
}
