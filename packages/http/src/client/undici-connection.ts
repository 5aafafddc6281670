/// <reference path="./undici-client.d.ts" />
import type { Socket } from 'node:net'
import type { Readable } from 'node:stream'
import { type Cancellation, Condition, peerOf, ReadPace, timing } from '@cypherwire/core/internal'
import type { Dispatcher } from 'undici'
// The package's main entry also loads fetch, WebSocket, caches and mocks, which takes five times as long, and it
// replaces the application's global dispatcher.
import Client from 'undici/lib/dispatcher/client.js'
import type { Settings } from '../settings.js'
import type { Connection, Head, HeaderMap, Outgoing, Transfer } from './connection.js'
import { openSocket, proxyHeaders } from './node-socket.js'

// A request that crossed the server's close of an idle connection would have an unknown outcome.
const keepAliveTimeout = timing.httpIdleLimit * 0.8
const readAheadBytes = 64 * 1024
const sliceBytes = 256 * 1024

export async function openConnection(
  settings: Settings,
  timersAreReal: () => boolean,
  cancellation: Cancellation,
  onClosed: () => void,
): Promise<Connection> {
  return new UndiciConnection(await openSocket(settings, cancellation), settings, timersAreReal, onClosed)
}

/** An undici client that lives and dies with one socket, so that the pool knows what it holds. */
class UndiciConnection implements Connection {
  readonly socket: Connection['socket']
  readonly #socket: Socket
  readonly #client: Client
  readonly #timersAreReal: () => boolean
  readonly #headers: HeaderMap
  /** A proxy is told the origin in each request, unless it has opened a tunnel. */
  readonly #pathPrefix: string
  #isUsed = false

  constructor(socket: Socket, { url, proxy }: Settings, timersAreReal: () => boolean, onClosed: () => void) {
    const forwarded = proxy && url.protocol === 'http:'
    this.socket = { peer: peerOf(socket), bytesWritten: () => socket.bytesWritten }
    this.#socket = socket
    this.#timersAreReal = timersAreReal
    this.#pathPrefix = forwarded ? url.origin : ''
    this.#headers = { 'user-agent': 'cypherwire', ...(forwarded && proxyHeaders(proxy)) }
    this.#client = new Client(url.origin, {
      keepAliveTimeout,
      headersTimeout: 0,
      bodyTimeout: 0,
      connect: (_, done) =>
        Promise.resolve().then(() =>
          socket.writable ? done(null, socket) : done(new Error('the socket closed'), null),
        ),
    })
    // Until its first request nothing else would notice the socket's end, or let the process exit.
    socket.unref()
    socket.once('close', onClosed)
  }

  get isOpen(): boolean {
    // undici waits on the global timers before it reuses a socket.
    return !this.#socket.destroyed && this.#socket.writable && (!this.#isUsed || this.#timersAreReal())
  }

  send({ method, path, headers, body }: Outgoing): Transfer {
    const transfer = new UndiciTransfer(this.#socket)
    // Without real timers undici could neither keep the socket nor send slices, so the request is the socket's last.
    const reset = !this.#timersAreReal()
    const sliced = body && body.length > sliceBytes && !reset ? inSlices(body) : undefined
    const request = { method, path: this.#pathPrefix + path, body: sliced?.body ?? body, idempotent: false, reset }
    this.#isUsed = true
    this.#socket.ref()
    this.#client.dispatch({ ...request, headers: { ...this.#headers, ...headers, ...sliced?.headers } }, transfer)
    return transfer
  }

  close(): void {
    this.#socket.destroy()
  }
}

/** A long body goes in slices, each when the last has left, so that its progress can be seen. */
function inSlices(body: string | Uint8Array): { body: Readable; headers: HeaderMap } {
  const bytes = typeof body === 'string' ? Buffer.from(body) : body
  const slices = Array.from({ length: Math.ceil(bytes.length / sliceBytes) }, (_, index) =>
    bytes.subarray(index * sliceBytes, (index + 1) * sliceBytes),
  )
  // undici takes any iterable, though its types name only streams.
  return { body: slices.values() as unknown as Readable, headers: { 'content-length': `${bytes.length}` } }
}

class UndiciTransfer implements Transfer, Dispatcher.DispatchHandler {
  readonly head: Promise<Head>
  mayBeSent = false
  readonly #socket: Socket
  readonly #changed = new Condition()
  readonly #pace = new ReadPace(() => this.#changed.notify())
  #settleHead!: { resolve(head: Head): void; reject(error: Error): void }
  #controller: Dispatcher.DispatchController | undefined
  #chunks: Uint8Array[] = []
  #queuedBytes = 0
  #ended = false
  #error: Error | undefined

  constructor(socket: Socket) {
    this.#socket = socket
    this.head = new Promise((resolve, reject) => {
      this.#settleHead = { resolve, reject }
    })
  }

  async next(): Promise<Uint8Array | undefined> {
    for (;;) {
      if (this.#chunks.length > 0 && !this.#pace.isHeld) {
        // The transactional endpoint makes each row a chunk, and a copy costs less than the promises of one call.
        const chunk = this.#chunks.length === 1 ? (this.#chunks[0] as Uint8Array) : Buffer.concat(this.#chunks)
        this.#chunks = []
        this.#queuedBytes = 0
        if (!this.#ended && !this.#error) this.#pace.onRead(chunk.length)
        return chunk
      }
      if (this.#error) throw this.#error
      if (this.#ended) return undefined
      const changed = this.#changed.wait()
      if (this.#pace.isHeld) this.#controller?.pause()
      else this.#controller?.resume()
      await changed
    }
  }

  abort(reason: Error): void {
    if (this.#ended) return
    this.#chunks = []
    this.onResponseError(undefined, reason)
    this.#socket.destroy()
  }

  onRequestStart(controller: Dispatcher.DispatchController): void {
    this.#controller = controller
    if (this.#error) controller.abort(this.#error)
    else this.mayBeSent = true
  }

  onResponseStart(_: unknown, status: number, given: Record<string, string | string[] | undefined>): void {
    if (status < 200) return
    for (const name in given) if (Array.isArray(given[name])) given[name] = given[name].join(', ')
    this.#settleHead.resolve({ status, headers: given as HeaderMap })
  }

  onResponseData(controller: Dispatcher.DispatchController, chunk: Uint8Array): void {
    this.#chunks.push(chunk)
    this.#queuedBytes += chunk.length
    if (this.#queuedBytes >= readAheadBytes) controller.pause()
    this.#changed.notify()
  }

  onResponseEnd(): void {
    this.#ended = true
    this.#pace.stop()
    this.#socket.unref()
    this.#changed.notify()
  }

  onResponseError(_: unknown, error: Error): void {
    this.#error ??= error
    this.#pace.stop()
    this.#settleHead.reject(error)
    this.#changed.notify()
  }
}
