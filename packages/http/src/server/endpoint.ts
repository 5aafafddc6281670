import {
  ConnectionError,
  type CypherwireError,
  ProtocolError,
  ServerError,
  type ServerFailure,
  type Statement,
  serverError,
  TransientError,
  type TxOptions,
  UsageError,
  type Value,
} from '@cypherwire/core'
import { amended, decideOutcome, dialects } from '@cypherwire/core/internal'
import type { ApiRequest, RequestPlan, TransactionInfo } from '../apis/api.js'
import { QueryDocumentReader } from '../apis/query/readers.js'
import type { Head, NextChunk, Outgoing } from '../client/connection.js'
import { connectionLost, foreignReply, retryAfterOf, transactionGone } from '../client/failures.js'
import type { Control, HttpClient, HttpLease } from '../client/http-client.js'
import { mediaTypeOf, skipBody } from '../client/whole-body.js'
import type { BodyReader, Ending, ResultSink } from '../json/body-reader.js'
import type { Server } from './discovery.js'
import type { Identity } from './identity.js'
import { type Receiver, ResultCounter } from './result-counter.js'

export interface RequestControl extends Control {
  readonly onHead?: (head: Head, request: ApiRequest) => void
  /** The transaction that the request opened is gone, and none of the user's statements has run. */
  readonly onRestart?: () => void
}

/** A database on a known server, as one caller reaches it. */
export class Endpoint {
  readonly client: HttpClient
  readonly server: Server
  readonly identity: Identity

  constructor(client: HttpClient, server: Server, identity: Identity) {
    this.client = client
    this.server = server
    this.identity = identity
  }

  /** Sends one step, and resolves only on the clean end of its reply. An error's outcome is about this one request. */
  async send(
    lease: HttpLease,
    transaction: TransactionInfo,
    step: RequestPlan,
    control: RequestControl,
    receiver: Receiver,
  ): Promise<Ending> {
    let encoded = this.server.api.encode(transaction, step)
    for (let attempt = 1; ; attempt++) {
      const request = this.#outgoing('POST', transaction, encoded)
      const counter = new ResultCounter(step, encoded, receiver)
      try {
        return await this.client.exchange(lease, request, control, (head, next) => {
          control.onHead?.(head, encoded)
          if (head.status === 201) encoded.onOpened?.()
          if (head.status === 415 && encoded.unsupported) throw encoded.unsupported()
          return this.#read(request, head, next, transaction, counter)
        })
      } catch (error) {
        if (counter.isInPreamble && isOtherTransactionsFailure(error)) {
          control.onRestart?.()
          if (attempt === mostPreambleAttempts) throw metadataFailed(error)
          continue
        }
        const isPathRefused = error instanceof ConnectionError && [400, 403, 404].includes(error.status ?? 0)
        if (!isPathRefused || !encoded.fallback) throw error
        encoded = encoded.fallback
      }
    }
  }

  /** Runs a small auto-commit statement of the driver's own. */
  async query(
    lease: HttpLease,
    database: string,
    statement: Statement,
    options: Partial<TxOptions>,
    control: Control,
  ): Promise<Value[][]> {
    const rows: Value[][] = []
    const transaction = { database, isImplicit: true, options: { mode: 'write', bookmarks: [], ...options } } as const
    const receiver = { header() {}, row: (row: Value[]) => rows.push(row), footer() {} }
    for (const step of this.server.api.plan(transaction, [statement], true))
      await this.send(lease, transaction, step, control, receiver)
    return rows
  }

  /** Resolves true if the transaction is gone, whether by this request or before it. */
  rollBack(lease: HttpLease, transaction: TransactionInfo, control: Control): Promise<boolean> {
    const path = `${this.server.api.transactionPath}/${encodeURIComponent(transaction.id ?? '')}`
    const request = this.#outgoing('DELETE', transaction, { path, headers: { accept: 'application/json' } })
    return this.client.exchange(lease, request, control, async ({ status }, next) => {
      await skipBody(next)
      return status === 200 || status === 404
    })
  }

  #outgoing(
    method: string,
    { database }: TransactionInfo,
    { path, headers, body }: Omit<Outgoing, 'method'>,
  ): Outgoing {
    // A URL parser would take these for a step up the path, however they were escaped.
    if (/^\.\.?$/.test(database)) throw new UsageError(`'${database}' is not the name of a database`)
    const fullPath = `${this.client.settings.basePath}/db/${encodeURIComponent(database.toWellFormed())}${path}`
    return { method, path: fullPath, headers: this.identity.headers(headers), body }
  }

  async #read(
    request: Outgoing,
    head: Head,
    next: NextChunk,
    transaction: TransactionInfo,
    counter: ResultCounter,
  ): Promise<Ending> {
    const { settings } = this.client
    const isAccepted = head.status < 300
    const reader = this.#readerFor(head, counter)
    if (!reader) {
      await skipBody(next)
      throw foreignReply(settings.address, request, head)
    }
    this.identity.noteReply(head.headers)

    const { ending } = reader
    // The Query API answers a failed commit with 400, and then only the body tells whether the write was stored.
    const mayHaveRun = isAccepted || head.status === 400
    let isReadable = isAccepted
    try {
      for (let chunk = await next(); chunk; chunk = await next()) {
        reader.push(chunk)
        isReadable = true
        const pause = counter.receiver.pace?.(chunk.length)
        if (pause) await pause
      }
    } catch (error) {
      isReadable = !(error instanceof ProtocolError)
      if (!ending.failure && (isReadable ? mayHaveRun && !reader.isComplete : isAccepted)) throw error
    }

    if (ending.failure && (isAccepted || /^\w+\.\w+Error\./.test(ending.failure.code ?? ''))) {
      throw this.#failure(this.server.api.translate(ending.failure), request, head, transaction, counter)
    }
    if (mayHaveRun && isReadable && !reader.isComplete) {
      throw connectionLost(settings.address, request, new Error('the reply was cut short'))
    }
    if (!isAccepted) throw foreignReply(settings.address, request, head)
    if (!counter.isComplete) throw new ProtocolError('The reply does not have one result for each statement')
    return ending
  }

  /** A refusal may be plain JSON whatever was asked for, and its `errors` are then where the Query API has them. */
  #readerFor(head: Head, sink: ResultSink): BodyReader | undefined {
    const { settings } = this.client
    const type = mediaTypeOf(head)
    if (head.status >= 400 && type === 'application/json') return new QueryDocumentReader(sink, settings)
    return this.server.api.reader(type, sink, settings)
  }

  #failure(
    failure: ServerFailure,
    request: Outgoing,
    head: Head,
    transaction: TransactionInfo,
    counter: ResultCounter,
  ): CypherwireError {
    const code = failure.code ?? ''
    if (head.status === 404 && transaction.id !== undefined && /\.(TransactionNotFound|Request\.Invalid)$/.test(code)) {
      return transactionGone(transaction.expiresAt, serverError(failure))
    }
    const isCommitApart = this.server.api.summarizesBeforeCommit && !transaction.isImplicit
    const to = [401, 403, 404, 429].includes(head.status) ? 'opening' : counter.failedRequest(code, isCommitApart)
    const outcome = decideOutcome({
      sent: 'commit',
      reply: { to, failure, dialect: dialects.neo4j },
    })
    const error = serverError(failure, outcome)
    const isTooLong = code.includes('.Request.Invalid') && (request.body?.length ?? 0) > longestString
    if (isTooLong) return amended(error, { message: `${error.message.replace(/\.?$/, '.')}${stringTooLong}` })
    const retryAfter = retryAfterOf(head)
    return retryAfter ? amended(error, { retryAfter }) : error
  }
}

// The limit of the server's JSON parser.
const longestString = 20_000_000
const stringTooLong =
  ' Over HTTP the server takes no string of more than 20,000,000 characters, and this request is longer than that.' +
  ' Split the value, or use Bolt.'

const mostPreambleAttempts = 40

/**
 * On Neo4j 5.26, `tx.setMetaData` looks through all open transactions for its own, in no fixed order, and fails with
 * the error of any that it meets which is terminated or closing.
 */
function isOtherTransactionsFailure(error: unknown): error is ServerError {
  if (!(error instanceof ServerError) || error.outcome === 'not-run') return false
  return /transaction has been (terminated|closed)|NotInTransaction/i.test(error.message)
}

function metadataFailed(cause: ServerError): TransientError {
  const message = "The server could not set the transaction's metadata while other transactions were being terminated"
  return new TransientError(message, { code: 'Cypherwire.MetadataFailed', retryable: true, outcome: 'not-run', cause })
}
