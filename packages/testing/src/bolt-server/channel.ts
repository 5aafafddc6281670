import type { Socket } from 'node:net'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { dialectOfVersion, MessageWriter, type Packable } from '@cypherwire/bolt/packstream'
import { type BoltVersion, partsOf } from './handshake.js'
import { replyTags } from './messages.js'

const flushAt = 64 * 1024

/** The replies of one connection. Those of one turn of the event loop leave in one write. */
export class Channel {
  readonly #socket: Socket
  readonly #version: BoltVersion
  readonly #writer: MessageWriter
  #flushPlanned = false

  constructor(socket: Socket, version: BoltVersion) {
    this.#socket = socket
    this.#version = version
    this.#writer = new MessageWriter(dialectOfVersion(...partsOf(version)))
  }

  get isFull(): boolean {
    return this.#writer.length >= flushAt || this.#socket.writableNeedDrain
  }

  useUtcDateTimes(): void {
    this.#writer.dialect = dialectOfVersion(...partsOf(this.#version), { utcPatch: true })
  }

  send(name: keyof typeof replyTags, ...fields: Packable[]): void {
    this.#writer.write(replyTags[name], fields)
    if (this.#flushPlanned) return
    this.#flushPlanned = true
    setImmediate(() => {
      this.#flushPlanned = false
      this.#flush()
    })
  }

  write(bytes: Uint8Array): void {
    this.#flush()
    if (this.#socket.writable) this.#socket.write(bytes)
  }

  /** Waits for the client to read, and lets a RESET in. */
  async drain(): Promise<void> {
    this.#flush()
    await nextTurn()
    if (!this.#socket.writableNeedDrain || this.#socket.destroyed) return
    await new Promise<void>((resolve) => {
      const done = (): void => {
        this.#socket.off('drain', done).off('close', done)
        resolve()
      }
      this.#socket.on('drain', done).on('close', done)
    })
  }

  close(): void {
    this.#flush()
    this.#socket.destroySoon()
  }

  #flush(): void {
    if (this.#writer.length === 0) return
    const bytes = this.#writer.take()
    if (this.#socket.writable) this.#socket.write(bytes)
  }
}
