import { Cancellation } from '@cypherwire/core/internal'
import type { Dial, Head, Outgoing, Transfer } from './connection.js'
import { failedToConnect } from './failures.js'

export interface ExternalReply extends Head {
  next(): Promise<IteratorResult<Uint8Array, unknown> | ReadableStreamReadResult<Uint8Array>>
}

type Send = (request: Outgoing, signal: AbortSignal) => Promise<ExternalReply>

/** For an HTTP client that keeps its own sockets. The pool then bounds the number of requests. */
export function externalDialer(send: Send): Dial {
  return async (_, onClosed) => {
    const connection = {
      socket: undefined,
      isOpen: true,
      send: (request: Outgoing) => new ExternalTransfer(send, request),
      close() {
        connection.isOpen = false
        onClosed()
      },
    }
    return connection
  }
}

export function fetchDialer(origin: string, given: typeof fetch | undefined): Dial {
  return externalDialer(async ({ method, path, headers, body }, signal) => {
    const init = { method, headers, body: body as BodyInit, signal, redirect: 'manual' } as const
    const response = await (given ?? fetch)(origin + path, init)
    const reader = response.body?.getReader()
    return {
      // A browser hides all of a redirect but the fact.
      status: response.type === 'opaqueredirect' ? 302 : response.status,
      headers: Object.fromEntries(response.headers),
      next: async () => reader?.read() ?? { done: true, value: undefined },
    }
  })
}

class ExternalTransfer implements Transfer {
  readonly head: Promise<ExternalReply>
  mayBeSent = true
  readonly #controller = new AbortController()
  /** The user's client may ignore the signal. */
  readonly #aborted = new Cancellation()
  #ended = false

  constructor(send: Send, request: Outgoing) {
    this.head = this.#aborted.race(send(request, this.#controller.signal)).catch((error) => {
      this.mayBeSent = !failedToConnect(error)
      throw error
    })
  }

  async next(): Promise<Uint8Array | undefined> {
    const { done, value } = await this.#aborted.race((await this.head).next())
    this.#ended = done === true
    return done ? undefined : value
  }

  abort(reason: Error): void {
    if (this.#ended) return
    this.#aborted.cancel(reason)
    this.#controller.abort(reason)
  }
}
