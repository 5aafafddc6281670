import { type ServerFailure, type Statement, UsageError, type WireMap } from '@cypherwire/core'
import { clock, timing } from '@cypherwire/core/internal'
import type { BodyReader, ReadSettings, ResultSink } from '../../json/body-reader.js'
import { NotPlain, plainMembers } from '../../json/plain-writer.js'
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
import { unusedPrefix } from '../own-names.js'
import { QueryDocumentReader, QueryLinesReader } from './readers.js'
import { TypedWriter } from './typed-json.js'

const mediaType = 'application/vnd.neo4j.query'
const accept = `${mediaType}.v1.2+jsonl, ${mediaType}.v1.1+jsonl;q=0.9, ${mediaType}.v1.1;q=0.8, ${mediaType};q=0.7`

/** Gives the members of a JSON object, without its braces. */
type WriteMembers = (map: WireMap) => string

/** `/db/{name}/query/v2`, read as typed JSON. */
export class QueryApi implements HttpApi {
  readonly protocol = 'http-query'
  readonly transactionPath = '/query/v2/tx'
  readonly rollbackInterrupts = false
  readonly summarizesBeforeCommit = false
  readonly opensImplicit = true
  /**
   * A server of the 5.26 kind has no field for metadata, ignores the time limit of an auto-commit statement, and loses
   * the error of a commit that carries a statement.
   */
  readonly #isEarly: boolean
  readonly #openFirst: boolean | undefined
  #cautiousUntil = 0

  constructor(isEarly: boolean, openFirst: boolean | undefined) {
    this.#isEarly = isEarly
    this.#openFirst = openFirst
  }

  plan({ options, id }: TransactionInfo, statements: readonly Statement[], commit: boolean): RequestPlan[] {
    if (statements.length === 0 && id !== undefined) return [{ statements, commit }]
    const preamble = id === undefined ? setMetadata(options) : undefined
    const fitsAutoCommit = !this.#isEarly || !(preamble || timeLimit(options))
    if (id === undefined && commit && statements.length === 1 && fitsAutoCommit) return [{ statements, commit }]

    const steps: RequestPlan[] = []
    // The id comes only after the rows. Were it lost, a transaction with no marker would keep its locks until it expired.
    const isCautious = this.#openFirst ?? (options.once || clock.wallTime() < this.#cautiousUntil)
    const opensFirst = this.#isEarly ? isCautious : preamble !== undefined
    if (preamble && this.#isEarly) steps.push({ statements: [preamble], commit: false, hasPreamble: true })
    else if (statements.length === 0 || (id === undefined && options.mode === 'write' && opensFirst)) {
      steps.push({ statements: [], commit: false })
    }
    for (const [index, statement] of statements.entries()) {
      steps.push({ statements: [statement], commit: commit && !this.#isEarly && index === statements.length - 1 })
    }
    if (commit && this.#isEarly) steps.push({ statements: [], commit })
    return steps
  }

  /** Plain JSON is a third of the size of typed JSON and far cheaper for the server, so it is used where it is exact. */
  encode(transaction: TransactionInfo, step: RequestPlan): ApiRequest {
    const hidesCommitFailure =
      this.#isEarly && transaction.id !== undefined && step.commit && step.statements.length > 0
    const request = { path: this.#pathOf(transaction.id, step.commit), hidesCommitFailure }
    try {
      const body = this.#body(transaction, step, plainMembers)
      return { ...request, headers: { accept, 'content-type': 'application/json' }, body }
    } catch (error) {
      if (!(error instanceof NotPlain)) throw error
    }
    const writer = new TypedWriter()
    const body = this.#body(transaction, step, (map) => writer.members(map))
    const { newerTypes } = writer
    const version = newerTypes.has('Uuid') ? '.v1.2' : newerTypes.has('Vector') ? '.v1.1' : ''
    const refusal = (): Error =>
      new UsageError(`The Query API of this server cannot carry a ${[...newerTypes].join(' with a ')}`, {
        outcome: 'not-run',
      })
    const headers = { accept, 'content-type': mediaType + version }
    return { ...request, headers, body, unsupported: version ? refusal : undefined }
  }

  reader(type: string, sink: ResultSink, settings: ReadSettings): BodyReader | undefined {
    if (!type.startsWith(mediaType)) return undefined
    return type.endsWith('+jsonl') ? new QueryLinesReader(sink, settings) : new QueryDocumentReader(sink, settings)
  }

  translate(failure: ServerFailure): ServerFailure {
    return failure
  }

  /** On a network that loses replies, a round trip to learn the id first is cheaper than locks that nobody can free. */
  onReplyLost(): void {
    this.#cautiousUntil = clock.wallTime() + timing.lostReplyCaution
  }

  #pathOf(id: string | undefined, commit: boolean): string {
    if (id === undefined) return commit ? '/query/v2' : this.transactionPath
    return `${this.transactionPath}/${encodeURIComponent(id)}${commit ? '/commit' : ''}`
  }

  #body(transaction: TransactionInfo, { statements: [statement], commit }: RequestPlan, write: WriteMembers): string {
    const { id, marker } = transaction
    const opening = id === undefined ? this.#openingMembers(transaction, commit, write) : ''
    if (!statement) return `{${opening}}`
    const mark = marker ? write({ [`${unusedPrefix(statement)}id`]: marker }) : ''
    const parameters = joinMembers(write(statement.parameters), mark)
    const members = `"statement":${JSON.stringify(statement.text)},"parameters":{${parameters}},"includeCounters":true`
    return `{${joinMembers(opening, members)}}`
  }

  #openingMembers({ options, isImplicit, marker }: TransactionInfo, commit: boolean, write: WriteMembers): string {
    const limit = timeLimit(options)
    const members = JSON.stringify({
      accessMode: options.mode === 'read' ? 'READ' : undefined,
      bookmarks: options.bookmarks.length > 0 ? options.bookmarks : undefined,
      impersonatedUser: options.impersonate,
      maxExecutionTime: limit && Math.ceil(limit / 1000),
      txType: isImplicit && !commit ? 'IMPLICIT' : undefined,
    }).slice(1, -1)
    if (this.#isEarly) return members
    // The user's own metadata is left as it is. Without any, it marks a transaction whose id has yet to arrive.
    const needsMarker = marker && !commit && options.mode === 'write'
    const metadata = setMetadata(options) ? options.metadata : needsMarker ? { [markerName]: marker } : undefined
    return metadata ? joinMembers(members, `"txMetadata":{${write(metadata)}}`) : members
  }
}
