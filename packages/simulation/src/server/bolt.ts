import { MessageReader, MessageWriter, type Packable } from '@cypherwire/bolt/packstream'
import type { Event } from '../clock.js'
import type { Link } from '../network/link.js'
import type { Server } from '../network/network.js'
import { address, type World } from '../world.js'
import type { Database } from './database.js'
import { asFailure, Failure } from './failure.js'
import { type Execution, execute, type Parameters, type Row } from './statements.js'
import type { Transaction } from './transaction.js'

const requestNames: Readonly<Record<number, string>> = {
  1: 'HELLO',
  2: 'GOODBYE',
  15: 'RESET',
  16: 'RUN',
  17: 'BEGIN',
  18: 'COMMIT',
  19: 'ROLLBACK',
  47: 'DISCARD',
  63: 'PULL',
  102: 'ROUTE',
  106: 'LOGON',
}
const replyTags = { SUCCESS: 0x70, RECORD: 0x71, IGNORED: 0x7e, FAILURE: 0x7f }
const handshakeBytes = 20
const mostBytesBeforeLogin = 8192
const noopInterval = 60_000
const writer = new MessageWriter()

interface Request {
  readonly name: string
  readonly fields: readonly unknown[]
}

type Metadata = Record<string, Packable>

export function boltServer(database: Database): Server {
  return {
    accept(link) {
      link.toServer.receiver = new BoltConnection(database, link)
    },
    restart: () => database.restart(),
  }
}

/** Neo4j's side of one Bolt connection. */
class BoltConnection {
  readonly #database: Database
  readonly #world: World
  readonly #link: Link
  readonly #isOld: boolean
  readonly #requests: Request[] = []
  readonly #reader = new MessageReader({ onRecord() {}, onMessage: (...message) => this.#receive(...message) })
  #handshakeLeft = handshakeBytes
  #unsent: Uint8Array[] = []
  #unsentBytes = 0
  #isLoggedIn = false
  #isWorking = false
  #hasFailed = false
  #isClosed = false
  /** The RESETs that have arrived, and wait for their turn. */
  #resets = 0
  #transaction: Transaction | undefined
  #isExplicit = false
  #result: { readonly execution: Execution; peeked?: Row | undefined } | undefined
  #noop: Event | undefined

  constructor(database: Database, link: Link) {
    this.#database = database
    this.#world = database.world
    this.#link = link
    this.#isOld = database.world.scenario.version.startsWith('4')
  }

  onData(bytes: Buffer): void {
    const skipped = Math.min(this.#handshakeLeft, bytes.length)
    this.#handshakeLeft -= skipped
    if (skipped > 0 && this.#handshakeLeft === 0) {
      this.#link.send('toClient', Buffer.from(this.#isOld ? [0, 0, 4, 4] : [0, 0, 8, 5]))
    }
    this.#reader.feed(bytes.subarray(skipped))
    if (!this.#isWorking && this.#requests.length > 0) void this.#work()
  }

  /** The server takes a moment to notice, so work that is queued may still commit. */
  onEnd(): void {
    const { clock, random } = this.#world
    this.#transaction?.noteHangUp()
    clock.after(this.#isWorking ? random.duration(1000) : 0, 'server', () => this.#close())
  }

  #receive(tag: number, fields: unknown[], bytes: number): void {
    if (!this.#isLoggedIn && bytes > mostBytesBeforeLogin) {
      this.#world.violate('the protocol is kept', `a message of ${bytes} bytes came before the login`)
    }
    const name = requestNames[tag] ?? `message ${tag}`
    this.#world.trace?.(`#${this.#link.id} > ${name} ${JSON.stringify(fields).slice(0, 200)}`)
    this.#requests.push({ name, fields })
    if (name !== 'RESET') return
    // RESET jumps the queue.
    this.#resets++
    this.#transaction?.noteStop('RESET')
    this.#transaction?.terminate()
  }

  async #work(): Promise<void> {
    this.#isWorking = true
    this.#planNoop()
    for (let request = this.#requests.shift(); request && !this.#isClosed; request = this.#requests.shift()) {
      if (request.name === 'GOODBYE') this.#close()
      else if (request.name !== 'RESET' && (this.#hasFailed || this.#resets > 0)) {
        if (request.name === 'BEGIN' && !this.#hasFailed) this.#hangUpOnOvertakenBegin()
        else this.#reply('IGNORED')
      } else {
        try {
          this.#reply('SUCCESS', await this.#answer(request))
          if (request.name === 'RESET' || request.name === 'LOGON' || request.name === 'HELLO')
            this.#onOwnAnswer(request)
        } catch (error) {
          this.#fail(asFailure(error))
        }
      }
    }
    this.#world.clock.cancel(this.#noop)
    this.#isWorking = false
    this.#flush()
  }

  /** Neo4j 4.4 holds these answers back while the work behind them runs. Later servers send them at once. */
  #onOwnAnswer({ name }: Request): void {
    this.#isLoggedIn ||= name === (this.#isOld ? 'HELLO' : 'LOGON')
    if (this.#isOld || name === 'HELLO') return
    this.#flush()
    const { proof, bytesToClient } = this.#link
    if (proof) proof.answerEnd = Math.min(proof.answerEnd, bytesToClient)
  }

  #answer({ name, fields }: Request): Metadata | Promise<Metadata> {
    const transaction = this.#transaction
    if (name === 'HELLO') {
      const hints = { 'connection.recv_timeout_seconds': 120 }
      return { server: `Neo4j/${this.#world.scenario.version}`, connection_id: `bolt-${this.#link.id}`, hints }
    }
    if (name === 'LOGON') return {}
    if (name === 'ROUTE') {
      const servers = ['ROUTE', 'READ', 'WRITE'].map((role) => ({ role, addresses: [address] }))
      return { rt: { ttl: 300, db: 'neo4j', servers } }
    }
    if (name === 'RESET') {
      this.#resets--
      this.#hasFailed = false
      return this.#rollBack()
    }
    if (name === 'BEGIN' && !transaction) return this.#begin(fields[0], true)
    if (name === 'RUN' && !this.#result) {
      const opened = transaction ? {} : this.#begin(fields[2], false)
      const execution = execute(this.#transaction as Transaction, fields[0] as string, fields[1] as Parameters)
      this.#result = { execution }
      return { ...opened, fields: execution.columns, t_first: 0 }
    }
    if ((name === 'PULL' || name === 'DISCARD') && this.#result)
      return this.#stream(name, (fields[0] as { n: number }).n)
    if (name === 'COMMIT' && this.#isExplicit && transaction) return this.#commit(transaction)
    if (name === 'ROLLBACK' && this.#isExplicit && transaction) {
      transaction.noteStop('ROLLBACK')
      return this.#rollBack()
    }
    this.#world.violate('the protocol is kept', `${name} came out of turn`)
    throw new Failure('ClientError.Request.Invalid')
  }

  #begin(extra: unknown, isExplicit: boolean): Metadata {
    this.#transaction = this.#database.begin((extra as { bookmarks?: string[] }).bookmarks)
    this.#transaction.link = this.#link
    this.#isExplicit = isExplicit
    return this.#isOld ? {} : { db: 'neo4j' }
  }

  async #stream(name: 'PULL' | 'DISCARD', count: number): Promise<Metadata> {
    const result = this.#result as { execution: Execution; peeked?: Row | undefined }
    const transaction = this.#transaction as Transaction
    // The rest of a read is skipped, and the rest of a write is run.
    if (name === 'DISCARD' && !result.execution.writes) transaction.parameters = undefined
    for (let sent = 0; transaction.parameters; sent++) {
      transaction.checkOpen()
      const row = result.peeked ?? (await result.execution.next())
      result.peeked = sent === count ? row : undefined
      if (result.peeked) return { has_more: true }
      if (row && name === 'PULL') this.#reply('RECORD', row)
      while (this.#link.toClient.isFull) await transaction.wait(1000)
    }
    this.#result = undefined
    const summary = { type: result.execution.writes ? 'rw' : 'r', t_last: 0, db: 'neo4j' }
    return this.#isExplicit ? summary : { ...summary, ...(await this.#commit(transaction)) }
  }

  async #commit(transaction: Transaction): Promise<Metadata> {
    const bookmark = await transaction.commit()
    this.#transaction = this.#result = undefined
    return { bookmark }
  }

  #rollBack(): Metadata {
    this.#transaction?.rollBack()
    this.#transaction = this.#result = undefined
    return {}
  }

  #fail({ code, message }: Failure): void {
    this.#rollBack()
    this.#hasFailed = true
    this.#reply('FAILURE', this.#isOld ? { code, message } : { neo4j_code: code, message, gql_status: '50N42' })
  }

  #hangUpOnOvertakenBegin(): void {
    this.#fail(new Failure('ClientError.Request.Invalid', 'BEGIN cannot be handled in the INTERRUPTED state'))
    this.#close()
  }

  #reply(name: keyof typeof replyTags, ...fields: Packable[]): void {
    if (this.#isClosed) return
    this.#world.trace?.(`#${this.#link.id} < ${name} ${JSON.stringify(fields).slice(0, 200)}`)
    writer.write(replyTags[name], fields)
    this.#unsentBytes += writer.length
    this.#unsent.push(writer.take())
    if (this.#unsentBytes >= this.#world.scenario.flushBytes) this.#flush()
  }

  #flush(): void {
    if (this.#unsent.length > 0) this.#link.send('toClient', Buffer.concat(this.#unsent))
    this.#unsent = []
    this.#unsentBytes = 0
  }

  #planNoop(): void {
    this.#noop = this.#world.clock.after(noopInterval, 'server', () => {
      this.#unsent.push(Uint8Array.of(0, 0))
      this.#flush()
      this.#planNoop()
    })
  }

  #close(): void {
    this.#flush()
    this.#isClosed = true
    this.#transaction?.rollBack()
    this.#link.toClient.end('closed')
  }
}
