import type { Event } from '../clock.js'
import type { Link } from '../network/link.js'
import type { World } from '../world.js'

/** After this long with no traffic, Neo4j closes a connection that is idle, or whose reply nobody reads. */
const idleTimeout = 30_000

export interface HttpRequest {
  readonly method: string
  readonly path: string
  readonly headers: Readonly<Record<string, string>>
  readonly body: string
}

export type Handler = (request: HttpRequest, connection: HttpConnection) => Promise<void>

/** The server's side of one HTTP/1.1 connection, and of the reply that it is sending. */
export class HttpConnection {
  readonly link: Link
  /** Until the first bytes leave, a failure can still change the status. */
  hasSentHead = false
  /** The server notices a closed connection only when it writes to it. */
  hasFailedToWrite = false
  /** Called if the client hangs up while a request is at work. */
  onHangUp: (() => void) | undefined
  readonly #world: World
  readonly #handle: Handler
  #received = ''
  /** Known once the head of a request has come. */
  #expectedLength = 0
  #head = ''
  #unsent = ''
  #isClosed = false
  #isWorking = false
  #idle: Event | undefined

  constructor(world: World, link: Link, handle: Handler) {
    this.link = link
    this.#world = world
    this.#handle = handle
    this.#restartIdleTime()
  }

  onData(bytes: Buffer): void {
    // Only a frozen process or a slow link excuses a request that crosses the close of an idle connection.
    const { frozenFor, scenario } = this.#world
    if (this.#isClosed && frozenFor.client + frozenFor.server + scenario.pieceDelay > 0) this.link.damage()
    if (this.#isClosed) return
    if (this.#isWorking) this.#world.violate('the protocol is kept', 'a request came before the last reply had ended')
    this.#received += bytes.toString('latin1')
    this.#restartIdleTime()
    const request = this.#received.length < this.#expectedLength ? undefined : this.#takeRequest()
    if (request) void this.#work(request)
  }

  onEnd(): void {
    this.onHangUp?.()
    this.#close()
  }

  /** Starts the reply, or starts it again. */
  start(status: number, type: string, moreHeaders = ''): void {
    const date = new Date(Date.now()).toUTCString()
    this.#head = `HTTP/1.1 ${status} Status\r\ndate: ${date}\r\ncontent-type: ${type}\r\n${moreHeaders}transfer-encoding: chunked\r\n\r\n`
    this.#unsent = ''
  }

  write(text: string): void {
    this.#unsent += text
  }

  /** Sends what has gathered, if that is enough, and waits while the client does not read. */
  async pace(): Promise<void> {
    if (this.#unsent.length < this.#world.scenario.flushBytes) return
    this.#flush('')
    const { toClient } = this.link
    while (toClient.isFull && !this.#isClosed) {
      this.#restartIdleTime()
      await new Promise<void>((resolve) => {
        toClient.onProgress = resolve
      })
      this.#world.clock.cancel(this.#idle)
    }
    this.hasFailedToWrite = this.#isClosed
  }

  async #work(request: HttpRequest): Promise<void> {
    this.#world.trace?.(`#${this.link.id} > ${request.method} ${request.path} ${request.body.slice(0, 300)}`)
    this.#world.clock.cancel(this.#idle)
    this.#isWorking = true
    await this.#handle(request, this)
    this.#flush('0\r\n\r\n')
    this.#isWorking = this.hasSentHead = false
    this.onHangUp = undefined
    this.#restartIdleTime()
  }

  #takeRequest(): HttpRequest | undefined {
    const headEnd = this.#received.indexOf('\r\n\r\n')
    if (headEnd < 0) return undefined
    const [requestLine = '', ...fields] = this.#received.slice(0, headEnd).split('\r\n')
    const headers: Record<string, string> = {}
    for (const field of fields) {
      const colon = field.indexOf(':')
      headers[field.slice(0, colon).toLowerCase()] = field.slice(colon + 2)
    }
    this.#expectedLength = headEnd + 4 + Number(headers['content-length'] ?? 0)
    if (this.#received.length < this.#expectedLength) return undefined
    const body = this.#received.slice(headEnd + 4)
    this.#received = ''
    this.#expectedLength = 0
    const [method = '', path = ''] = requestLine.split(' ')
    return { method, path, headers, body }
  }

  #flush(lastChunk: string): void {
    const body = this.#unsent
    const head = this.hasSentHead ? '' : this.#head
    this.#unsent = ''
    this.hasSentHead = true
    if (this.#isClosed) return
    this.#world.trace?.(`#${this.link.id} < ${head.slice(9, 13)}${body.slice(0, 300).replaceAll('\n', ' ')}`)
    const chunk = body && `${body.length.toString(16)}\r\n${body}\r\n`
    this.link.send('toClient', Buffer.from(head + chunk + lastChunk, 'latin1'))
  }

  #restartIdleTime(): void {
    const { clock, trace } = this.#world
    clock.cancel(this.#idle)
    if (this.#isClosed) return
    this.#idle = clock.after(idleTimeout, 'server', () => {
      trace?.(`#${this.link.id} is closed by the server, as idle`)
      this.#close()
    })
  }

  #close(): void {
    this.#isClosed = true
    this.#world.clock.cancel(this.#idle)
    this.link.toClient.end('closed')
    this.link.toClient.onProgress?.()
  }
}
