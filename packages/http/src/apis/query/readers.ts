import type { Plan, Summary, ValueMap } from '@cypherwire/core'
import { setOwn } from '@cypherwire/core/internal'
import { BodyReader } from '../../json/body-reader.js'
import { embeddedValue, failuresSchema, notificationsSchema, toCounters } from '../../json/envelope.js'
import { CLOSE_LIST, CLOSE_MAP, COMMA, literal, OPEN_LIST, OPEN_MAP } from '../../json/scanner.js'
import { anything, checked, list, maybe, number, record, text, texts } from '../../json/shape.js'
import { malformed } from '../../json/value-reader.js'
import { TypedValues } from './typed-values.js'

const RECORD = literal('{"$event":"Record","_body":')

const count = maybe(number)
const headerSchema = record({ fields: maybe(texts) })
const summaryFields = {
  errors: maybe(failuresSchema),
  counters: anything,
  notifications: maybe(notificationsSchema),
  bookmarks: maybe(texts),
  transaction: maybe(record({ id: text, expires: maybe(text) })),
  queryPlan: anything,
  profiledQueryPlan: anything,
  queryType: maybe(text),
  resultAvailableAfter: count,
  resultConsumedAfter: count,
}
const summarySchema = record(summaryFields)
const planSchema = record({
  operatorType: text,
  identifiers: maybe(texts),
  arguments: anything,
  children: maybe(list(anything)),
  records: count,
  dbHits: count,
  pageCacheHits: count,
  pageCacheMisses: count,
  pageCacheHitRatio: count,
  time: count,
})
const queryTypes: readonly Summary['type'][] = ['r', 'w', 'rw', 's']

/** What the Query API's two framings share. */
abstract class QueryReader extends BodyReader {
  protected readonly values = new TypedValues(this.scanner)
  #hasStatement = false

  protected start(columns: readonly string[] | undefined): void {
    if (!columns) return
    this.#hasStatement = true
    this.header(columns)
  }

  protected finish(json: unknown): void {
    const summary = checked(summarySchema, json, 'summary')
    this.ending.failure = summary.errors?.[0]
    this.ending.notifications = summary.notifications
    this.ending.bookmarks = summary.bookmarks
    this.ending.transactionId = summary.transaction?.id
    this.ending.expires = summary.transaction?.expires
    this.done = true
    if (!this.#hasStatement || this.ending.failure) return
    this.footer({
      counters: toCounters(summary.counters, 'query'),
      type: queryTypes.find((type) => type === summary.queryType),
      plan: summary.queryPlan ? this.#plan(summary.queryPlan, 0) : undefined,
      profile: summary.profiledQueryPlan ? this.#plan(summary.profiledQueryPlan, 0) : undefined,
      timings: { availableAfter: summary.resultAvailableAfter, consumedAfter: summary.resultConsumedAfter },
    })
  }

  #plan(json: unknown, depth: number): Plan {
    const {
      operatorType,
      identifiers = [],
      arguments: given,
      children = [],
      records,
      ...measured
    } = checked(planSchema, json, 'plan')
    const found: ValueMap = {}
    for (const [name, value] of Object.entries(given ?? {})) {
      setOwn(found, name, embeddedValue(value, TypedValues, this.settings.maxDepth))
    }
    const below = children.map((child) => this.#plan(child, this.scanner.deeper(depth)))
    const plan = { operator: operatorType, identifiers, arguments: found, children: below }
    return records === undefined ? plan : { ...plan, ...measured, rows: records }
  }
}

/** JSON Lines: a `Header`, a `Record` for each row, then a `Summary` or an `Error`. */
export class QueryLinesReader extends QueryReader {
  protected step(): void {
    const { scanner } = this
    const event = scanner.match(RECORD) ? 'Record' : this.#eventName()
    if (event === 'Record') {
      const row = this.readRow(this.values)
      scanner.expect(CLOSE_MAP)
      this.row(row)
      return
    }
    const body = scanner.json()
    scanner.expect(CLOSE_MAP)
    if (event === 'Header') this.start(checked(headerSchema, body, 'header').fields)
    else if (event === 'Summary') this.finish(body)
    else if (event === 'Error') {
      this.finish({ errors: body })
      this.ending.failure ??= { message: 'The server gave no reason' }
    }
  }

  #eventName(): string {
    const { scanner } = this
    scanner.expect(OPEN_MAP)
    if (scanner.key() !== '$event') throw malformed('a line')
    const event = scanner.name()
    scanner.expect(COMMA)
    if (scanner.key() !== '_body') throw malformed('a line')
    return event
  }
}

/** One document, `{"data":{"fields":[…],"values":[[…],…]},…}`, read a row at a time. */
export class QueryDocumentReader extends QueryReader {
  readonly #summary: Record<string, unknown> = {}
  /** The document itself is 1, its `data` 2, and the list of rows 3. */
  #level = 0
  #next: 'firstItem' | 'item' | 'separator' | 'value' = 'value'
  #key = ''

  protected step(): void {
    const { scanner } = this
    const inRows = this.#level === 3
    if (this.#next === 'value') this.#value()
    else if (this.#next !== 'item' && scanner.take(inRows ? CLOSE_LIST : CLOSE_MAP)) {
      this.#next = 'separator'
      if (--this.#level === 0) this.finish(this.#summary)
    } else if (this.#next === 'separator') {
      scanner.expect(COMMA)
      this.#next = 'item'
    } else if (inRows) {
      this.row(this.readRow(this.values))
      this.#next = scanner.take(COMMA) ? 'item' : 'separator'
    } else {
      this.#key = scanner.key()
      this.#next = 'value'
    }
  }

  #value(): void {
    const level = this.#level
    const key = this.#key
    if (level === 0 || (level === 1 && key === 'data') || (level === 2 && key === 'values')) {
      this.scanner.expect(level === 2 ? OPEN_LIST : OPEN_MAP)
      this.#level++
      this.#next = 'firstItem'
      return
    }
    const value = this.scanner.json()
    if (level === 2 && key === 'fields') this.start(checked(texts, value, 'header'))
    else if (Object.hasOwn(summaryFields, key)) this.#summary[key] = value
    this.#next = 'separator'
  }
}
