import type { Event } from '../clock.js'
import type { Link } from '../network/link.js'
import type { Server } from '../network/network.js'
import type { Database } from './database.js'
import { asFailure, Failure } from './failure.js'
import { HttpConnection, type HttpRequest } from './http-connection.js'
import { type Ending, type Format, queryFormat, transactionalFormat, type Work } from './http-formats.js'
import { execute } from './statements.js'
import type { Transaction } from './transaction.js'

const route = /^\/db\/\w+(?<query>\/query\/v2)?(?<tx>\/tx)?(?:;[^/]*)?(?:\/(?<id>\w*\d))?(?<commit>\/commit)?$/

/** As on the smallest real server. A request keeps its thread until its reply has ended. */
const threads = 10

/** A transaction that outlives a request. */
interface Handle {
  readonly id: string
  readonly transaction: Transaction
  isBusy: boolean
  expiry?: Event
}

/** Neo4j's two HTTP APIs. */
export class HttpServer implements Server {
  readonly #database: Database
  readonly #isQueryApi: boolean
  readonly #handles = new Map<string, Handle>()
  readonly #awaitingThread: (() => void)[] = []
  #freeThreads = threads
  #lastId = 0

  constructor(database: Database) {
    this.#database = database
    this.#isQueryApi = database.world.scenario.wire === 'query'
  }

  accept(link: Link): void {
    link.toServer.receiver = new HttpConnection(this.#database.world, link, (request, reply) =>
      this.#onThread(() => this.#handle(request, reply)),
    )
  }

  restart(): void {
    this.#database.restart()
    for (const handle of this.#handles.values()) this.#forget(handle)
    // The transactional endpoint counts from 1 again, so an old id may now be another transaction's.
    if (!this.#isQueryApi) this.#lastId = 0
  }

  async #onThread(work: () => Promise<void>): Promise<void> {
    if (this.#freeThreads > 0) this.#freeThreads--
    else {
      const { open, world } = this.#database
      if ([...open].filter(({ isWaitingForLock }) => isWaitingForLock).length >= threads) {
        world.violate('the server keeps a thread free', 'a request came while every thread waited for a lock')
      }
      await new Promise<void>((resolve) => this.#awaitingThread.push(resolve))
    }
    await work()
    const next = this.#awaitingThread.shift()
    if (next) next()
    else this.#freeThreads++
  }

  async #handle(request: HttpRequest, reply: HttpConnection): Promise<void> {
    const { world } = this.#database
    const { version } = world.scenario
    if (request.path === '/') {
      const query = version.startsWith('4') ? undefined : '/db/{databaseName}/query/v2'
      const document = {
        transaction: '/db/{databaseName}/tx',
        query,
        neo4j_version: version,
        neo4j_edition: 'community',
      }
      return answer(reply, 200, document)
    }
    const path = route.exec(request.path)?.groups
    if (!path || this.#isQueryApi !== (path.query !== undefined)) {
      world.violate('the protocol is kept', `the model server does not know the path ${request.path}`)
      return refuse(reply, 404, 'Request.Invalid')
    }
    const handle = path.id === undefined ? undefined : this.#handles.get(path.id)
    if (path.id !== undefined && !handle) {
      return refuse(reply, 404, this.#isQueryApi ? 'Request.Invalid' : 'Transaction.TransactionNotFound')
    }
    // Only the transactional endpoint lets a rollback stop a statement.
    const mayInterrupt = request.method === 'DELETE' && !this.#isQueryApi && handle?.transaction.state !== 'committing'
    if (handle?.isBusy && !mayInterrupt) {
      return refuse(reply, this.#isQueryApi ? 400 : 404, 'Transaction.TransactionAccessedConcurrently')
    }
    if (handle && request.method === 'DELETE') {
      handle.transaction.noteStop('DELETE')
      this.#forget(handle)
      return answer(reply, 200, {})
    }
    const format = this.#isQueryApi ? queryFormat(reply, version.startsWith('2026')) : transactionalFormat(reply)
    const work = format.read(request)
    const commits = path.commit !== undefined || path.tx === undefined
    const current = handle ?? this.#open(request, work)
    format.start(handle || commits ? undefined : current.id)
    // The Query API goes on with an auto-commit write whose reply it cannot send.
    const outlivesClient = this.#isQueryApi && path.tx === undefined
    format.end(await this.#run(current, work, { commits, outlivesClient }, format, reply))
  }

  #open({ path }: HttpRequest, { bookmarks, metadata = {} }: Work): Handle {
    const handle = { id: `${++this.#lastId}`, transaction: this.#database.begin(bookmarks), isBusy: false }
    handle.transaction.marks.push(path, ...Object.values(metadata))
    this.#handles.set(handle.id, handle)
    return handle
  }

  async #run(
    handle: Handle,
    { statements }: Work,
    { commits, outlivesClient }: { commits: boolean; outlivesClient: boolean },
    format: Format,
    reply: HttpConnection,
  ): Promise<Ending> {
    const { transaction } = handle
    this.#database.world.clock.cancel(handle.expiry)
    handle.isBusy = true
    transaction.link = reply.link
    reply.onHangUp = () => transaction.noteHangUp()
    try {
      transaction.checkOpen()
      for (const { statement, parameters } of statements) {
        const execution = execute(transaction, statement, parameters)
        format.header(execution.columns)
        for (let row = await execution.next(); row; row = await execution.next()) {
          format.row(row)
          await reply.pace()
          if (reply.hasFailedToWrite && !(outlivesClient && execution.writes)) transaction.terminate()
        }
        format.footer()
      }
      if (!commits) return { open: this.#keepOpen(handle) }
      const bookmark = await transaction.commit()
      this.#forget(handle)
      return { bookmark }
    } catch (error) {
      this.#forget(handle)
      return { failure: asFailure(error) }
    }
  }

  #keepOpen(handle: Handle): Ending['open'] {
    const { clock, trace } = this.#database.world
    const { id, transaction } = handle
    const lifetime = this.#isQueryApi ? 60_000 : 30_000
    handle.isBusy = false
    handle.expiry = clock.after(lifetime, 'server', () => {
      trace?.(`${transaction.id} expires`)
      if (transaction.call) transaction.call.hasExpired = true
      this.#forget(handle)
    })
    return { id, expires: new Date(Date.now() + lifetime) }
  }

  #forget(handle: Handle): void {
    this.#database.world.clock.cancel(handle.expiry)
    handle.transaction.rollBack()
    if (this.#handles.get(handle.id) === handle) this.#handles.delete(handle.id)
  }
}

function answer(reply: HttpConnection, status: number, body: object): void {
  reply.start(status, 'application/json')
  reply.write(JSON.stringify(body))
}

function refuse(reply: HttpConnection, status: number, code: string): void {
  answer(reply, status, { errors: [new Failure(`ClientError.${code}`, 'The transaction is gone, or busy')] })
}
