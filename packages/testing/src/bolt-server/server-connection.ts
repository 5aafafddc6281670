import type { Socket } from 'node:net'
import { MessageReader, type Packable } from '@cypherwire/bolt/packstream'
import type { Value, ValueMap } from '@cypherwire/core'
import { Channel } from './channel.js'
import { BoltFailure, failureMetadata, Violation } from './failure.js'
import type { BoltConnection, BoltContext, BoltMetadata } from './handlers.js'
import { type BoltVersion, isAtLeast } from './handshake.js'
import type { Host } from './host.js'
import { interruptible, terminated } from './interruptible.js'
import { type BoltMessage, replyTags, requestName } from './messages.js'
import { Transactions } from './transactions.js'

type State = 'awaiting HELLO' | 'awaiting LOGON' | 'ready' | 'failed' | 'closed'

const authKeys = ['scheme', 'principal', 'credentials', 'realm', 'parameters']

/** Bolt's state machine for one client, from the end of the handshake on. Requests are served one at a time. */
export class ServerConnection implements BoltConnection {
  readonly id: number
  readonly version: BoltVersion
  readonly address: string
  hello: ValueMap = {}
  auth: ValueMap | undefined
  readonly #host: Host
  readonly #channel: Channel
  readonly #reader: MessageReader
  readonly #transactions: Transactions
  #state: State = 'awaiting HELLO'
  #turn: Promise<void> = Promise.resolve()
  #interrupt = new AbortController()
  /** RESETs that have arrived and not had their turn. All that is ahead of them is IGNORED. */
  #resetsAhead = 0
  #unreadable = false

  constructor(id: number, socket: Socket, version: BoltVersion, host: Host) {
    this.id = id
    this.version = version
    this.address = host.address
    this.#host = host
    this.#channel = new Channel(socket, version)
    this.#transactions = new Transactions(host, this.#channel)
    this.#reader = new MessageReader(
      {
        onMessage: (tag, fields) => this.#enqueue(tag, fields),
        onRecord: (values) => this.#enqueue(replyTags.RECORD, [values]),
      },
      { keepFloats: true },
    )
    socket.on('close', () => this.close())
  }

  get openResults(): number {
    return this.#transactions.openResults
  }

  feed(bytes: Buffer): void {
    if (this.#unreadable) return
    try {
      this.#reader.feed(bytes)
    } catch (error) {
      this.#unreadable = true
      const violation = error instanceof Violation ? error : new Violation(String(error))
      this.#inTurn(() => this.#fail(violation))
    }
  }

  write(bytes: Uint8Array): void {
    this.#channel.write(bytes)
  }

  close(): void {
    if (this.#state === 'closed') return
    this.#state = 'closed'
    this.#channel.close()
    this.#interrupt.abort()
    this.#inTurn(() => this.#transactions.drop('close', this.#context()))
  }

  #enqueue(tag: number, fields: Value[]): void {
    const message = { name: requestName(tag, fields, this.version), fields, connectionId: this.id }
    this.#host.record(message)
    const interrupts = message.name === 'RESET' && this.#host.resetInterrupts
    if (interrupts) {
      this.#resetsAhead++
      if (this.auth) this.#interrupt.abort()
    }
    this.#inTurn(() => {
      if (interrupts) this.#resetsAhead--
      return this.#serve(message)
    })
  }

  #inTurn(step: () => void | Promise<void>): void {
    this.#turn = this.#turn.then(step).catch((error) => {
      this.#host.report(error)
      this.close()
    })
  }

  async #serve(message: BoltMessage): Promise<void> {
    if (this.#isClosed()) return
    const isInterrupted = this.#resetsAhead > 0 && this.auth !== undefined
    if (message.name === 'RESET') this.#interrupt = new AbortController()
    else if (message.name !== 'GOODBYE' && (this.#state === 'failed' || isInterrupted)) {
      return this.#channel.send('IGNORED')
    }
    const context = this.#context()
    try {
      const { handlers } = this.#host
      if (handlers.onMessage) await interruptible(handlers.onMessage(message, context), context.signal)
      if (this.#isClosed()) return
      if (message.name === 'GOODBYE') return this.close()
      const metadata = await this.#answer(message, context)
      if (!this.#isClosed()) this.#channel.send('SUCCESS', metadata)
    } catch (error) {
      // A commit handler that passes its signal on rejects with an abort, which is no fault of its own.
      this.#fail(context.signal.aborted && (error as Error)?.name === 'AbortError' ? terminated() : error)
    }
  }

  async #answer({ name, fields }: BoltMessage, context: BoltContext): Promise<BoltMetadata> {
    const expected = this.#state === 'awaiting HELLO' ? 'HELLO' : this.#state === 'awaiting LOGON' ? 'LOGON' : undefined
    if (expected ? name !== expected : name === 'HELLO' || name === 'LOGON') {
      throw new Violation(expected ? `${name} came in place of ${expected}` : `${name} came on a logged-in connection`)
    }
    if (this.#transactions.isOpen && (name === 'ROUTE' || name === 'LOGOFF' || name === 'TELEMETRY')) {
      throw new Violation(`${name} came while a transaction was open`)
    }
    // The kinds of the fields were checked on arrival.
    const map = fields[0] as ValueMap
    switch (name) {
      case 'HELLO':
        return this.#greet(map, context)
      case 'LOGON':
        return this.#logOn(map, context)
      case 'LOGOFF':
        this.auth = undefined
        this.#state = 'awaiting LOGON'
        return {}
      case 'RESET':
        this.#transactions.drop('RESET', context)
        this.#state = 'ready'
        return {}
      case 'ROUTE': {
        const extra = this.version === '4.3' ? { db: fields[2] ?? null } : (fields[2] as ValueMap)
        return { rt: await this.#route(map, fields[1] as Value[], extra, context) }
      }
      case 'BEGIN':
        return this.#transactions.begin(map, context)
      case 'RUN':
        return this.#run(fields[0] as string, fields[1] as ValueMap, fields[2] as ValueMap, context)
      case 'PULL':
      case 'DISCARD':
        return this.#transactions.stream(name, map ?? { n: -1 }, context)
      case 'COMMIT':
        return this.#transactions.commit(context)
      case 'ROLLBACK':
        return this.#transactions.rollback(context)
      default:
        return {}
    }
  }

  async #greet(hello: ValueMap, context: BoltContext): Promise<BoltMetadata> {
    this.hello = hello
    this.#state = 'awaiting LOGON'
    if (!isAtLeast(this.version, '5.1')) {
      await this.#logOn(Object.fromEntries(Object.entries(hello).filter(([key]) => authKeys.includes(key))), context)
    }
    const patched =
      ['4.3', '4.4'].includes(this.version) && Array.isArray(hello.patch_bolt) && hello.patch_bolt.includes('utc')
    if (patched) this.#channel.useUtcDateTimes()
    return {
      server: this.#host.agent ?? `Neo4j/${this.version}.0`,
      connection_id: `bolt-${this.id}`,
      hints: this.#host.hints,
      patch_bolt: patched ? ['utc'] : undefined,
    }
  }

  async #logOn(auth: ValueMap, context: BoltContext): Promise<BoltMetadata> {
    await interruptible(this.#host.handlers.authenticate?.(auth, context), context.signal)
    this.auth = auth
    if (!this.#isClosed()) this.#state = 'ready'
    return { advertised_address: isAtLeast(this.version, '5.8') ? this.address : undefined }
  }

  /** Before Bolt 4.3 a routing table comes from a procedure, which the `route` handler answers too. */
  async #run(text: string, parameters: ValueMap, extra: ValueMap, context: BoltContext): Promise<BoltMetadata> {
    const procedure = this.version === '3.0' ? 'dbms.cluster.routing' : 'dbms.routing'
    if (isAtLeast(this.version, '4.3') || !text.startsWith(`CALL ${procedure}.getRoutingTable(`)) {
      return this.#transactions.run(text, parameters, extra, context)
    }
    const bookmarks = (extra.bookmarks ?? []) as Value[]
    const table = await this.#route(
      parameters.context as ValueMap,
      bookmarks,
      { db: parameters.database ?? null },
      context,
    )
    const result = { columns: ['ttl', 'servers'], rows: [[table.ttl, table.servers]] }
    return this.#transactions.run(text, parameters, extra, context, () => result)
  }

  async #route(
    routingContext: ValueMap,
    bookmarks: Value[],
    extra: ValueMap,
    context: BoltContext,
  ): Promise<{ ttl: number; db: string | undefined; servers: Packable }> {
    const database = (extra.db ?? undefined) as string | undefined
    const impersonate = (extra.imp_user ?? undefined) as string | undefined
    const request = { ...context, routingContext, bookmarks, database, impersonate }
    const table = (await interruptible(this.#host.handlers.route?.(request), context.signal)) ?? {}
    const roles = { ROUTE: table.routers, READ: table.readers, WRITE: table.writers }
    const servers = Object.entries(roles)
      .map(([role, addresses = [this.address]]) => ({ role, addresses }))
      .filter(({ addresses }) => addresses.length > 0)
    const db = isAtLeast(this.version, '4.4') ? (table.database ?? database ?? this.#host.database) : undefined
    return { ttl: table.ttl ?? 300, db, servers }
  }

  #fail(error: unknown): void {
    this.#host.report(error)
    if (this.#isClosed()) return
    const failure =
      error instanceof BoltFailure ? error : new BoltFailure('Neo.DatabaseError.General.UnknownError', String(error))
    this.#channel.send('FAILURE', failureMetadata(failure, this.version))
    this.#transactions.drop('failure', this.#context())
    if (failure instanceof Violation || !this.auth) this.close()
    else this.#state = 'failed'
  }

  #isClosed(): boolean {
    return this.#state === 'closed'
  }

  #context(): BoltContext {
    return { connection: this, signal: this.#interrupt.signal }
  }
}
