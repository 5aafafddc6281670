import { connect, type Socket } from 'node:net'
import type { Endpoint } from '../job.js'
import { encode, HELLO, LOGON, RECORD, SUCCESS, version } from './messages.js'

const readBuffer = Buffer.allocUnsafe(256 * 1024)

/** A Bolt connection that looks only at chunk headers and message tags. */
export class RawBolt {
  /** Sees every byte that arrives, in a buffer that is then reused. */
  onBytes: ((bytes: Uint8Array) => void) | undefined
  /** Told, for each message, how many bytes the exchange has received up to its end. */
  onMessageEnd: ((offset: number) => void) | undefined
  readonly #socket: Socket
  #pending: { resolve(rows: number): void; reject(error: Error): void } | undefined
  #repliesLeft = 0
  #rows = 0
  #received = 0
  /** The reply to the handshake is stepped over like a chunk. */
  #chunkLeft = version.length
  #halfHeader = -1
  /** The message's tag, or how many bytes short of it the scan is, negated. */
  #tag = 0

  static async open({ url, username, password }: Endpoint): Promise<RawBolt> {
    const connection = new RawBolt(new URL(url))
    connection.#socket.write(Uint8Array.of(0x60, 0x60, 0xb0, 0x17, ...version, ...Array(12).fill(0)))
    const hello = { user_agent: 'bench/1', bolt_agent: { product: 'bench/1' } }
    await connection.exchange(
      encode([HELLO, hello], [LOGON, { scheme: 'basic', principal: username, credentials: password }]),
      2,
    )
    return connection
  }

  private constructor({ hostname, port }: URL) {
    const onread = { buffer: readBuffer, callback: (length: number) => this.#scan(length) }
    this.#socket = connect({ host: hostname, port: Number(port || 7687), noDelay: true, onread })
    this.#socket.on('error', (error) => this.#pending?.reject(error))
    this.#socket.on('close', () => this.#pending?.reject(new Error('The server closed the connection')))
  }

  /** Sends requests, waits for as many successes, and gives the number of rows among them. */
  exchange(requests: Uint8Array, count: number): Promise<number> {
    this.#repliesLeft = count
    this.#rows = this.#received = 0
    this.#socket.write(requests)
    return new Promise((resolve, reject) => {
      this.#pending = { resolve, reject }
    })
  }

  close(): void {
    this.#socket.destroy()
  }

  #scan(length: number): boolean {
    this.onBytes?.(readBuffer.subarray(0, length))
    for (let position = 0; position < length; ) {
      if (this.#chunkLeft > 0) {
        const step = this.#tag < 0 ? 1 : Math.min(this.#chunkLeft, length - position)
        if (this.#tag < 0 && ++this.#tag === 0) this.#tag = readBuffer[position] as number
        this.#chunkLeft -= step
        position += step
      } else if (this.#halfHeader < 0) {
        this.#halfHeader = readBuffer[position++] as number
      } else {
        this.#chunkLeft = (this.#halfHeader << 8) | (readBuffer[position++] as number)
        this.#halfHeader = -1
        if (this.#tag === 0 && this.#chunkLeft > 0) this.#tag = -2
        else if (this.#tag > 0 && this.#chunkLeft === 0) this.#endMessage(this.#received + position)
      }
    }
    this.#received += length
    return true
  }

  #endMessage(offset: number): void {
    this.onMessageEnd?.(offset)
    if (this.#tag === RECORD) this.#rows++
    else if (this.#tag !== SUCCESS) this.#pending?.reject(new Error('The server refused a request'))
    else if (--this.#repliesLeft === 0) this.#pending?.resolve(this.#rows)
    this.#tag = 0
  }
}
