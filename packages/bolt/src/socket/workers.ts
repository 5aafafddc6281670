/// <reference path="./cloudflare-sockets.d.ts" />
import { connect, type Socket as TcpSocket } from 'cloudflare:sockets'
import { type Cancellation, Condition, connectFailed } from '@cypherwire/core/internal'
import type { Address } from './address.js'
import { noListener, type Platform, refuseTlsSettings, type Socket } from './socket.js'

export const platform: Platform = {
  dialer(security, tls) {
    refuseTlsSettings(security, tls, 'on Cloudflare Workers', 'the runtime')
    return (address, cancellation) => dial(address, security !== 'plain', cancellation)
  },
  description: { language: 'JavaScript', language_details: 'Cloudflare Workers' },
}

async function dial(address: Address, secure: boolean, cancellation: Cancellation): Promise<Socket> {
  const tcp = connect(address.key, { secureTransport: secure ? 'on' : 'off' })
  const socket = new WorkersSocket(tcp)
  const advice = 'Cloudflare Workers reach only public addresses, and trust only public authorities.'
  try {
    await cancellation.race(
      tcp.opened.catch((cause) => Promise.reject(connectFailed(address.key, `${cause.message}. ${advice}`, cause))),
    )
  } catch (error) {
    socket.destroy()
    throw error
  }
  socket.startReading()
  return socket
}

class WorkersSocket implements Socket {
  listener = noListener
  readonly #tcp: TcpSocket
  readonly #writer: WritableStreamDefaultWriter<Uint8Array>
  readonly #resumed = new Condition()
  #written: Promise<void> = Promise.resolve()
  #paused = false

  constructor(tcp: TcpSocket) {
    this.#tcp = tcp
    this.#writer = tcp.writable.getWriter()
    // The reader reports the same failure.
    tcp.closed.catch(() => {})
  }

  startReading(): void {
    this.#read().then(() => this.#closed(undefined), this.#closed)
  }

  write(bytes: Uint8Array): void {
    this.#written = this.#send(bytes).catch(this.#closed)
  }

  setPaused(paused: boolean): void {
    this.#paused = paused
    if (!paused) this.#resumed.notify()
  }

  setIdle(): void {}

  end(): void {
    this.listener = noListener
    void this.#written.then(() => this.destroy())
  }

  destroy(): void {
    this.listener = noListener
    this.#close().catch(() => {})
  }

  async #read(): Promise<void> {
    for await (const bytes of this.#tcp.readable) {
      this.listener.onData(bytes, bytes.length)
      while (this.#paused) await this.#resumed.wait()
    }
  }

  // These two are async because the runtime throws at once when the socket belongs to another request.
  async #send(bytes: Uint8Array): Promise<void> {
    await this.#writer.write(bytes)
  }

  async #close(): Promise<void> {
    await this.#tcp.close()
  }

  readonly #closed = (cause: Error | undefined): void => {
    const { listener } = this
    this.destroy()
    listener.onClose(cause)
  }
}
