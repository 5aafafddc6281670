import { type NotificationFilter, type ServerFailure, type Statement, UsageError } from '@cypherwire/core'
import { clock, timing, unicodeEscapes } from '@cypherwire/core/internal'
import type { BodyReader, ReadSettings, ResultSink } from '../../json/body-reader.js'
import {
  type ApiRequest,
  type HttpApi,
  joinMembers,
  markerName,
  type RequestPlan,
  setMetadata,
  type TransactionInfo,
  timeLimit,
} from '../api.js'
import { JoltReader } from './jolt-reader.js'
import { restoreText, toPlainStatement } from './plain-json.js'

// Neo4j 4.4 has only version 1.
const accept = 'application/vnd.neo4j.jolt-v2;strict=true, application/vnd.neo4j.jolt;strict=true;q=0.5'

/** `/db/{name}/tx`, read as Jolt. */
export class TransactionalApi implements HttpApi {
  readonly protocol = 'http-transactional'
  readonly transactionPath = '/tx'
  readonly rollbackInterrupts = true
  readonly summarizesBeforeCommit = true
  readonly opensImplicit = false
  readonly #driversFilter: NotificationFilter | undefined
  #unmarkedUntil = 0

  constructor(driversFilter: NotificationFilter | undefined) {
    this.#driversFilter = driversFilter
  }

  plan({ options, id, marker }: TransactionInfo, statements: readonly Statement[], commit: boolean): RequestPlan[] {
    if (id !== undefined) return [{ statements, commit }]
    if (options.impersonate !== undefined) throw refusal("the option 'impersonate'")
    if (marker && (options.notifications ?? this.#driversFilter)?.disabledClassifications?.length) {
      throw refusal("the option 'notifications.disabledClassifications'")
    }
    const preamble = setMetadata(options)
    return [preamble ? { statements: [preamble, ...statements], commit, hasPreamble: true } : { statements, commit }]
  }

  encode({ options, id, marker }: TransactionInfo, { statements, commit }: RequestPlan): ApiRequest {
    const headers: Record<string, string> = { accept, 'content-type': 'application/json' }
    if (id === undefined) {
      if (options.mode === 'read') headers['access-mode'] = 'READ'
      if (options.bookmarks.length > 0) headers.bookmarks = toHeaderJson(options.bookmarks)
      if (timeLimit(options)) headers['max-execution-time'] = `${timeLimit(options)}`
    }
    const plain = statements.map(({ text, parameters }) => toPlainStatement(text, parameters))
    const items = plain.map(({ text, parameters, prefix }) => {
      const members = joinMembers(parameters, marker ? `"${prefix}id":"${marker}"` : '')
      return `{"statement":${JSON.stringify(text)},"parameters":{${members}},"includeStats":true}`
    })
    const request: ApiRequest = {
      path: `/tx${id === undefined ? '' : `/${id}`}${commit ? '/commit' : ''}`,
      headers,
      body: `{"statements":[${items.join()}]}`,
      renameColumns: (columns, index) => columns.map((name) => restoreText(name, plain[index]?.replacements ?? [])),
    }
    const isMarked = marker && id === undefined && !commit && clock.wallTime() >= this.#unmarkedUntil
    return isMarked ? this.#marked(request, marker) : request
  }

  reader(mediaType: string, sink: ResultSink, settings: ReadSettings): BodyReader | undefined {
    return /^application\/vnd\.neo4j\.jolt(-v[12])?$/.test(mediaType) ? new JoltReader(sink, settings) : undefined
  }

  /** Both cases are Neo4j 4.4's. */
  translate(failure: ServerFailure): ServerFailure {
    const { code, message } = failure
    if (code?.endsWith('.Request.Invalid') && message.startsWith('Routing WRITE queries is not supported')) {
      return { code: 'Neo.ClientError.Statement.AccessMode', message: 'Writing in read access mode not allowed.' }
    }
    if (code?.endsWith('.TransactionCommitFailed') && message.startsWith('The transaction has been terminated')) {
      const reason = message.includes('timeout') ? 'TransactionTimedOut' : 'Terminated'
      return { code: `Neo.ClientError.Transaction.${reason}`, message }
    }
    return failure
  }

  onReplyLost(): void {}

  /**
   * The server ignores a matrix parameter, but lists the first request's URI for as long as the transaction lives. Some
   * gateways let through only the paths that they know.
   */
  #marked(plain: ApiRequest, marker: string): ApiRequest {
    const onOpened = (): void => {
      // A refusal that looked like a gateway's rule may have been a passing one.
      this.#unmarkedUntil = clock.wallTime() + timing.cacheLifetime
    }
    return { ...plain, path: `/tx;${markerName}=${marker}`, guardsId: true, fallback: { ...plain, onOpened } }
  }
}

function refusal(what: string): UsageError {
  return new UsageError(`The transactional endpoint cannot carry ${what}. Use Bolt, or http: { api: 'query' }`)
}

/** Bookmarks may be the user's text, and a header takes only ASCII. */
function toHeaderJson(texts: readonly string[]): string {
  return JSON.stringify(texts).replace(/[^ -~]/g, unicodeEscapes)
}
