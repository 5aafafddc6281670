import type { OnReadOpts } from 'node:net'
import { Duplex } from 'node:stream'
import { host, port, type World } from '../world.js'
import type { Link } from './link.js'
import type { End } from './pipe.js'

type Done = (error?: Error | null) => void

const reset = Buffer.of(0, 2, 0xb0, 0x0f, 0, 0)
const hello = Buffer.of(0xb1, 0x01)
const run = Buffer.of(0xb3, 0x10)
/** The least that the driver must wait for a login or a check. */
const checkTimeout = 2000

export function socketError(code: string, syscall: string): Error {
  return Object.assign(new Error(`${syscall} ${code}`), { code, syscall })
}

/** The client's end of a link, in place of a `net.Socket`. */
export class MemorySocket extends Duplex {
  readonly remoteAddress = host
  readonly remotePort = port
  connecting = true
  bytesRead = 0
  bytesWritten = 0
  readonly link: Link
  readonly #world: World
  readonly #onread: OnReadOpts | undefined
  #finishWrite: Done | undefined

  constructor(world: World, link: Link, onread: OnReadOpts | undefined) {
    super({ allowHalfOpen: false, emitClose: false })
    this.link = link
    this.#world = world
    this.#onread = onread
    link.toClient.receiver = this
    link.toServer.onProgress = () => {
      if (this.#finishWrite && !link.toServer.isFull) world.clock.after(0, 'client', () => this.#drain())
    }
  }

  onData(bytes: Buffer): void {
    this.bytesRead += bytes.length
    if (this.#onread) {
      const buffer = this.#onread.buffer as Buffer
      buffer.set(bytes)
      this.#onread.callback(bytes.length, buffer)
    } else if (!this.push(bytes)) this.link.toClient.pause()
  }

  onEnd(end: End): void {
    if (end !== 'closed') this.destroy(socketError(end, 'read'))
    else {
      this.push(null)
      this.read(0)
    }
  }

  setKeepAlive(isOn: boolean, delay: number): this {
    this.link.keepAliveDelay = isOn ? delay : undefined
    return this
  }

  setNoDelay(): this {
    return this
  }

  ref(): this {
    return this
  }

  unref(): this {
    return this
  }

  override pause(): this {
    if (!this.#onread) return super.pause()
    this.link.toClient.pause()
    return this
  }

  override resume(): this {
    if (!this.#onread) return super.resume()
    this.link.toClient.resume()
    return this
  }

  override _read(): void {
    if (!this.#onread) this.link.toClient.resume()
  }

  override _writev(chunks: { chunk: Buffer }[], done: Done): void {
    this._write(Buffer.concat(chunks.map(({ chunk }) => chunk)), 'binary', done)
  }

  override _write(bytes: Buffer, _: BufferEncoding, done: Done): void {
    this.bytesWritten += bytes.length
    this.#noteEarlyWork(bytes)
    this.link.send('toServer', bytes)
    if (this.link.toServer.isFull) this.#finishWrite = done
    else done()
  }

  override _final(done: Done): void {
    this.link.toServer.end('closed')
    done()
  }

  override _destroy(error: Error | null, done: Done): void {
    const { toClient, toServer, proof } = this.link
    if (proof && this.bytesRead < proof.answerEnd && this.#world.clock.now - proof.sentAt >= checkTimeout) {
      this.link.isAbandoned = true
      this.#world.abandonedLinks++
      this.#world.seen.add('a connection with early work is given up')
    }
    this.#world.trace?.(`#${this.link.id} is closed by the client${error ? `: ${error.message}` : ''}`)
    toClient.receiver = undefined
    toClient.resume()
    toServer.end('closed')
    // As in Node, 'close' comes in a later phase of the event loop.
    this.#world.clock.after(0, 'client', () => this.emit('close', error !== null))
    done(error)
  }

  #noteEarlyWork(bytes: Buffer): void {
    const own = bytes.subarray(0, 6).equals(reset) ? 'check' : bytes.subarray(2, 4).equals(hello) ? 'login' : undefined
    if (!own || !bytes.includes(run)) return
    this.link.proof = { sentAt: this.#world.clock.now, answerEnd: Number.POSITIVE_INFINITY }
    this.#world.seen.add(`work is sent with a ${own}`)
  }

  #drain(): void {
    const done = this.#finishWrite
    this.#finishWrite = undefined
    done?.()
  }
}
