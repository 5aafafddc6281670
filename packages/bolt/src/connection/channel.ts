import { ConnectionError, CypherwireError, ProtocolError, type Value, type ValueMap } from '@cypherwire/core'
import { type Floats, Queue } from '@cypherwire/core/internal'
import type { Dialect } from '../packstream/dialect.js'
import type { Packable } from '../packstream/index.js'
import { fitsBeforeLogin, mostBytesBeforeLogin } from '../protocol/login-limits.js'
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
  /** Set during `pipeline`: how much of what is unflushed is the connection's own. */
  #pipelining: { bytes: number; requests: number; readonly isLoggedIn: boolean } | undefined
  /** Set while there is early work: the replies that come before it, and then the calls that its replies will make. */
  #early: { repliesBefore: number; readonly held: (() => void)[] } | undefined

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

  get hasEarlyWork(): boolean {
    return this.#early !== undefined
  }

  set dialect(dialect: Dialect) {
    this.#writer.dialect = dialect
  }

  /** Adds a request to the next `flush`. If it cannot be encoded this throws, and drops all that is not yet flushed. */
  queue(tag: number, fields: readonly Packable[], reply: Reply): void {
    try {
      if (this.#pipelining?.requests && !this.#pipelining.isLoggedIn) this.#writeBeforeLogin(tag, fields)
      else this.#writer.write(tag, fields)
    } catch (error) {
      this.dropUnflushed()
      throw error
    }
    this.#replies.push(reply)
    this.#unflushed++
  }

  dropUnflushed(): void {
    const { bytes = 0, requests = 0 } = this.#pipelining ?? {}
    this.#writer.truncate(bytes)
    this.#replies.truncate(this.#replies.length - this.#unflushed + requests)
    this.#unflushed = requests
  }

  /**
   * Sends what both functions queue in one write, on a channel that is idle. The replies to the work are held until
   * `releaseEarlyWork`. Work that cannot be sent now is left out, and meets its error when it is sent in its own time.
   */
  pipeline<T>(sendOwn: () => T, sendWork: () => void, isLoggedIn: boolean): T {
    const own = { bytes: 0, requests: 0, isLoggedIn }
    this.#pipelining = own
    const result = sendOwn()
    own.bytes = this.#writer.length
    own.requests = this.#unflushed
    try {
      if (own.requests > 0) sendWork()
    } catch {
      this.dropUnflushed()
    }
    this.#pipelining = undefined
    if (this.#unflushed > own.requests) this.#early = { repliesBefore: own.requests, held: [] }
    this.flush()
    return result
  }

  releaseEarlyWork(): void {
    const held = this.#early?.held ?? []
    this.#early = undefined
    this.#read(() => {
      for (const deliver of held) if (!this.closedBy) deliver()
    })
  }

  flush(): void {
    if (this.#unflushed === 0 || this.#pipelining) return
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
    this.#read(() => this.#reader.feed(bytes, length))
  }

  onProgress(): void {
    this.writes++
  }

  onClose(cause: Error | undefined): void {
    this.destroy(this.#lostError(cause?.message ?? 'the server closed it', cause))
  }

  onRecord(values: Value[], bytes: number, floats: Floats): void {
    if (this.#rows) this.#rows.onRow(values, bytes, floats)
    else this.#holdRecord(values, bytes, floats)
  }

  onSkippedRecord(): void {
    this.#rows?.onSkippedRow()
  }

  onMessage(tag: number, fields: Value[]): void {
    if (this.#early?.repliesBefore === 0) {
      this.#early.held.push(() => this.onMessage(tag, fields))
      return
    }
    if (this.#early) this.#early.repliesBefore--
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

  #read(deliver: () => void): void {
    try {
      deliver()
    } catch (cause) {
      const message = `Could not read the reply from ${this.address.key}: ${(cause as Error).message}`
      this.destroy(cause instanceof CypherwireError ? cause : new ProtocolError(message, { cause }))
      return
    }
    this.#rows?.onChunkEnd()
    this.updateFlow()
  }

  /** Early work starts with a request that has no rows, so no sink is selected while its replies are held. */
  #holdRecord(values: Value[], bytes: number, floats: Floats): void {
    if (this.#early?.repliesBefore !== 0) throw this.#unexpected('a row that was not asked for')
    this.#early.held.push(() => this.onRecord(values, bytes, floats))
  }

  #writeBeforeLogin(tag: number, fields: readonly Packable[]): void {
    const start = this.#writer.length
    if (fitsBeforeLogin(fields)) this.#writer.write(tag, fields)
    const size = this.#writer.length - start
    if (size === 0 || size > mostBytesBeforeLogin) throw new RangeError('The request must wait for the login')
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
