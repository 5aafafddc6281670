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
import type { Caller } from './caller.js'
import type { Head, Outgoing } from './client/connection.js'
import type { Server } from './discovery.js'
import { connectionLost, foreignReply, transactionGone } from './failures.js'
import { type Control, type Network, skipBody } from './network.js'
import type { Lease } from './pool.js'
import type { BodyReader, Ending, ResultSink } from './read/body-reader.js'
import { QueryDocumentReader } from './read/query-readers.js'
import { mediaTypeOf } from './read/whole-body.js'
import { type Receiver, Tally } from './tally.js'
import type { Step, Subject, WireRequest } from './wires/wire.js'

export interface StepControl extends Control {
  readonly onHead?: (head: Head, request: WireRequest) => void
  /** The transaction that the request opened is gone, and none of the user's statements has run. */
  readonly onRestart?: () => void
}

/** A database on a known server, as one caller reaches it. */
export class Endpoint {
  readonly network: Network
  readonly server: Server
  readonly caller: Caller

  constructor(network: Network, server: Server, caller: Caller) {
    this.network = network
    this.server = server
    this.caller = caller
  }

  /** Sends one step, and resolves only on the clean end of its reply. An error's outcome is about this one request. */
  async send(lease: Lease, subject: Subject, step: Step, control: StepControl, receiver: Receiver): Promise<Ending> {
    let encoded = this.server.wire.encode(subject, step)
    for (let attempt = 1; ; attempt++) {
      const request = this.#outgoing('POST', subject, encoded)
      const tally = new Tally(step, encoded, receiver)
      // While a large request is still on its way, the server cannot list it.
      const limited = encoded.body.length > largestQuickBody ? { ...control, inquiry: undefined } : control
      try {
        return await this.network.exchange(lease, request, limited, (head, next) => {
          control.onHead?.(head, encoded)
          if (head.status === 201) encoded.onOpened?.()
          if (head.status === 415 && encoded.unsupported) throw encoded.unsupported()
          return this.#read(request, head, next, subject, tally)
        })
      } catch (error) {
        if (tally.isInPreamble && isStrangersFailure(error)) {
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
    lease: Lease,
    database: string,
    statement: Statement,
    options: Partial<TxOptions>,
    control: Control,
  ): Promise<Value[][]> {
    const rows: Value[][] = []
    const subject = { database, isImplicit: true, options: { mode: 'write', bookmarks: [], ...options } } as const
    const receiver = { header() {}, row: (row: Value[]) => rows.push(row), footer() {} }
    for (const step of this.server.wire.plan(subject, [statement], true))
      await this.send(lease, subject, step, control, receiver)
    return rows
  }

  /** Resolves true if the transaction is gone, whether by this request or before it. */
  rollBack(lease: Lease, subject: Subject, control: Control): Promise<boolean> {
    const path = `${this.server.wire.transactionPath}/${encodeURIComponent(subject.id ?? '')}`
    const request = this.#outgoing('DELETE', subject, { path, headers: { accept: 'application/json' } })
    return this.network.exchange(lease, request, control, async ({ status }, next) => {
      await skipBody(next)
      return status === 200 || status === 404
    })
  }

  #outgoing(method: string, { database }: Subject, { path, headers, body }: Omit<Outgoing, 'method'>): Outgoing {
    // A URL parser would take these for a step up the path, however they were escaped.
    if (/^\.\.?$/.test(database)) throw new UsageError(`'${database}' is not the name of a database`)
    const fullPath = `${this.network.settings.basePath}/db/${encodeURIComponent(database.toWellFormed())}${path}`
    return { method, path: fullPath, headers: this.caller.headers(headers), body }
  }

  async #read(
    request: Outgoing,
    head: Head,
    next: () => Promise<Uint8Array | undefined>,
    subject: Subject,
    tally: Tally,
  ): Promise<Ending> {
    const { settings } = this.network
    const isAccepted = head.status < 300
    const reader = this.#readerFor(head, tally)
    if (!reader) {
      await skipBody(next)
      throw foreignReply(settings.address, request, head)
    }
    this.caller.noteReply(head.headers)

    const { ending } = reader
    try {
      for (let chunk = await next(); chunk; chunk = await next()) {
        reader.push(chunk)
        const pause = tally.receiver.pace?.(chunk.length)
        if (pause) await pause
      }
    } catch (error) {
      const hasSaidAll = reader.isComplete && !(error instanceof ProtocolError)
      if (isAccepted && !ending.failure && !hasSaidAll) throw error
    }

    if (ending.failure && (isAccepted || /^\w+\.\w+Error\./.test(ending.failure.code ?? ''))) {
      throw this.#failure(this.server.wire.translate(ending.failure), head, subject, tally)
    }
    if (!isAccepted) throw foreignReply(settings.address, request, head)
    if (!reader.isComplete) throw connectionLost(settings.address, request, new Error('the reply was cut short'))
    if (!tally.isComplete) throw new ProtocolError('The reply does not have one result for each statement')
    return ending
  }

  /** A refusal may be plain JSON whatever was asked for, and its `errors` are then where the Query API has them. */
  #readerFor(head: Head, sink: ResultSink): BodyReader | undefined {
    const { settings } = this.network
    const type = mediaTypeOf(head)
    if (head.status >= 400 && type === 'application/json') return new QueryDocumentReader(sink, settings)
    return this.server.wire.reader(type, sink, settings)
  }

  #failure(failure: ServerFailure, { status }: Head, subject: Subject, tally: Tally): CypherwireError {
    const code = failure.code ?? ''
    if (status === 404 && subject.id !== undefined && /\.(TransactionNotFound|Request\.Invalid)$/.test(code)) {
      return transactionGone(subject.expiresAt, serverError(failure))
    }
    const wasTurnedAway = [401, 403, 404, 429].includes(status)
    return serverError(failure, wasTurnedAway ? 'not-run' : tally.outcomeOf(code))
  }
}

const largestQuickBody = 1 << 20

const mostPreambleAttempts = 40

/**
 * On Neo4j 5.26, `tx.setMetaData` looks through all open transactions for its own, in no fixed order, and fails with
 * the error of any that it meets which is terminated or closing.
 */
function isStrangersFailure(error: unknown): error is ServerError {
  if (!(error instanceof ServerError) || error.outcome === 'not-run') return false
  return /transaction has been (terminated|closed)|NotInTransaction/i.test(error.message)
}

function metadataFailed(cause: ServerError): TransientError {
  const message = "The server could not set the transaction's metadata while other transactions were being terminated"
  return new TransientError(message, { code: 'Cypherwire.MetadataFailed', retryable: true, outcome: 'not-run', cause })
}
