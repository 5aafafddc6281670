import { ConnectionError, CypherwireError, ProtocolError, type Value, type ValueMap } from '@cypherwire/core'
import { type Floats, Queue } from '@cypherwire/core/internal'
import type { Dialect } from '../packstream/dialect.js'
import type { Packable } from '../packstream/index.js'
import { MessageReader, type MessageSink } from '../protocol/message-reader.js'
import { MessageWriter } from '../protocol/message-writer.js'
import { Tag } from '../protocol/messages.js'
import { asMap } from '../protocol/metadata.js'
import type { Settings } from '../settings.js'
import type { Address } from '../socket/address.js'
import type { Socket, SocketListener } from '../socket/socket.js'

/** Takes the answer to one request. What a method throws ends the connection. */
export interface Reply {
  onSuccess(metadata: ValueMap): void
  onFailure(metadata: ValueMap): void
  onIgnored(): void
  onLost?(error: CypherwireError): void
  /** Present where the answer may start with rows. */
  readonly rows?: RowSink
}

export interface RowSink {
  /** Stops the socket's reading, until `updateFlow` finds it false. */
  readonly isFull: boolean
  /** Rows are then not even decoded. */
  readonly skipsRows: boolean
  onRow(values: Value[], bytes: number, floats: Floats): void
  onSkippedRow(): void
  /** Everything that has arrived so far has been passed on. */
  onChunkEnd(): void
}

export interface ChannelOwner {
  /** The error for a FAILURE that answers no request. */
  errorOf(failure: ValueMap): CypherwireError
  onClosed(error: CypherwireError): void
}

/** Messages over a socket: requests go out together, and each answer goes to the request next in line. */
export class Channel implements SocketListener, MessageSink {
  readonly address: Address
  /** Why the channel closed. */
  closedBy: CypherwireError | undefined
  /** How many times bytes have arrived, and have left. */
  reads = 0
  writes = 0
  readonly #socket: Socket
  readonly #reader: MessageReader
  readonly #writer: MessageWriter
  readonly #owner: ChannelOwner
  readonly #replies = new Queue<Reply>()
  #rows: RowSink | undefined
  #unflushed = 0
  #paused = false

  constructor(socket: Socket, address: Address, dialect: Dialect, { context }: Settings, owner: ChannelOwner) {
    this.address = address
    this.#socket = socket
    this.#reader = new MessageReader(this, { integers: context.integers, ...context.options.limits })
    this.#writer = new MessageWriter(dialect)
    this.#owner = owner
    socket.listener = this
  }

  /** Whether a request is still unanswered. */
  get isBusy(): boolean {
    return this.#replies.length > 0
  }

  /** Whether a reply is owed, and would be read. */
  get isWaiting(): boolean {
    return this.isBusy && !this.#paused
  }

  set dialect(dialect: Dialect) {
    this.#writer.dialect = dialect
  }

  /** Adds a request to the next `flush`. If it cannot be encoded this throws, and drops all that is not yet flushed. */
  queue(tag: number, fields: readonly Packable[], reply: Reply): void {
    try {
      this.#writer.write(tag, fields)
    } catch (error) {
      this.dropUnflushed()
      throw error
    }
    this.#replies.push(reply)
    this.#unflushed++
  }

  dropUnflushed(): void {
    this.#writer.truncate(0)
    this.#replies.truncate(this.#replies.length - this.#unflushed)
    this.#unflushed = 0
  }

  flush(): void {
    if (this.#unflushed === 0) return
    // A request behind an unanswered one, such as a RESET, must not restart the count of the silence.
    if (this.#unflushed === this.#replies.length) this.writes++
    this.#unflushed = 0
    const bytes = this.#writer.take()
    if (this.closedBy) {
      this.#abandonReplies(this.closedBy)
      return
    }
    this.#selectSink()
    this.#socket.write(bytes)
  }

  /** Call when the `isFull` or `skipsRows` of a sink may have changed. */
  updateFlow(): void {
    this.#selectSink()
    const paused = this.#rows?.isFull === true
    if (paused === this.#paused) return
    this.#paused = paused
    this.#socket.setPaused(paused)
  }

  setIdle(idle: boolean): void {
    this.#socket.setIdle(idle)
  }

  /** Says goodbye, if nothing is under way. */
  close(error: CypherwireError = this.#lostError('the driver closed it')): void {
    if (this.closedBy) return
    if (this.isBusy) {
      this.destroy(error)
      return
    }
    this.#writer.write(Tag.goodbye, [])
    this.#socket.write(this.#writer.take())
    this.#socket.end()
    this.#closed(error)
  }

  destroy(error: CypherwireError = this.#lostError('the driver closed it')): void {
    if (this.closedBy) return
    this.#socket.destroy()
    this.#closed(error)
  }

  onData(bytes: Uint8Array, length: number): void {
    this.reads++
    try {
      this.#reader.feed(bytes, length)
    } catch (cause) {
      const message = `Could not read the reply from ${this.address.key}: ${(cause as Error).message}`
      this.destroy(cause instanceof CypherwireError ? cause : new ProtocolError(message, { cause }))
      return
    }
    this.#rows?.onChunkEnd()
    this.updateFlow()
  }

  onProgress(): void {
    this.writes++
  }

  onClose(cause: Error | undefined): void {
    this.destroy(this.#lostError(cause?.message ?? 'the server closed it', cause))
  }

  onRecord(values: Value[], bytes: number, floats: Floats): void {
    if (!this.#rows) throw this.#unexpected('a row that was not asked for')
    this.#rows.onRow(values, bytes, floats)
  }

  onSkippedRecord(): void {
    this.#rows?.onSkippedRow()
  }

  onMessage(tag: number, fields: Value[]): void {
    if (tag !== Tag.success && tag !== Tag.failure && tag !== Tag.ignored) {
      throw this.#unexpected(`a message of unknown kind 0x${tag.toString(16)}`)
    }
    const metadata = tag === Tag.ignored ? {} : asMap(fields[0])
    if (!metadata) throw this.#unexpected('a reply without its metadata')
    const reply = this.#replies.shift()
    if (!reply) {
      if (tag === Tag.ignored) throw this.#unexpected('a reply to no request')
      throw tag === Tag.failure ? this.#owner.errorOf(metadata) : this.killedError()
    }
    if (tag === Tag.success) reply.onSuccess(metadata)
    else if (tag === Tag.failure) reply.onFailure(metadata)
    else reply.onIgnored()
    this.#selectSink()
  }

  /** Neo4j kills a connection by resetting it, and sends the SUCCESS of that reset before it hangs up. */
  killedError(): ConnectionError {
    return this.#lostError('the server killed it, as in a shutdown or by dbms.killConnection')
  }

  #selectSink(): void {
    this.#rows = this.#replies.first?.rows
    this.#reader.skipRecords = this.#rows?.skipsRows === true
  }

  #closed(error: CypherwireError): void {
    this.closedBy = error
    this.#rows = undefined
    this.#owner.onClosed(error)
    this.#abandonReplies(error)
  }

  #abandonReplies(error: CypherwireError): void {
    while (this.isBusy) this.#replies.shift()?.onLost?.(error)
  }

  #lostError(detail: string, cause?: Error): ConnectionError {
    const message = `The connection to ${this.address.key} was lost: ${detail}`
    return new ConnectionError(message, { code: 'Cypherwire.ConnectionLost', cause })
  }

  #unexpected(what: string): ProtocolError {
    return new ProtocolError(`${this.address.key} sent ${what}`)
  }
}
