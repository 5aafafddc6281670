import type { Plan, ValueMap } from '@cypherwire/core'
import { setOwn } from '@cypherwire/core/internal'
import { BodyReader, type StatementReport } from '../../json/body-reader.js'
import { embeddedValue, failuresSchema, joltText, notificationsSchema, toCounters } from '../../json/envelope.js'
import { CLOSE_MAP, literal, OPEN_MAP } from '../../json/scanner.js'
import { anything, checked, list, maybe, record, text, texts } from '../../json/shape.js'
import { JoltValues } from './jolt-values.js'

const DATA = literal('{"data":')

const headerSchema = record({ fields: texts })
const summarySchema = record({ stats: anything, plan: maybe(record({ root: anything })) })
const errorSchema = record({ errors: failuresSchema })
const infoSchema = record({
  notifications: maybe(notificationsSchema),
  lastBookmarks: maybe(texts),
  commit: maybe(text),
  transaction: maybe(record({ expires: text })),
})
const planFields = {
  operatorType: joltText,
  identifiers: maybe(list(joltText)),
  children: maybe(list(anything)),
}
const planSchema = record(planFields)

/** The transactional endpoint's reply: a line for each header, row and summary, perhaps an error, and always `info`. */
export class JoltReader extends BodyReader {
  readonly #values = new JoltValues(this.scanner)

  protected step(): void {
    const { scanner } = this
    let event = 'data'
    if (!scanner.match(DATA)) {
      scanner.expect(OPEN_MAP)
      event = scanner.key()
    }
    if (event === 'data') {
      const row = this.readRow(this.#values)
      scanner.expect(CLOSE_MAP)
      this.row(row)
    } else {
      const body = scanner.json()
      scanner.expect(CLOSE_MAP)
      this.#event(event, body)
    }
  }

  #event(event: string, body: unknown): void {
    if (event === 'header') this.header(checked(headerSchema, body, 'header').fields)
    else if (event === 'summary') this.footer(this.#report(body))
    else if (event === 'error') {
      this.ending.failure ??= checked(errorSchema, body, 'error').errors[0] ?? { message: 'The server gave no reason' }
    } else if (event === 'info') {
      const { notifications, lastBookmarks, commit, transaction } = checked(infoSchema, body, 'last line')
      this.ending.notifications = notifications
      this.ending.bookmarks = lastBookmarks
      this.ending.transactionId = transactionIdIn(commit)
      this.ending.expires = transaction?.expires
      this.done = true
    }
  }

  #report(body: unknown): StatementReport {
    const summary = checked(summarySchema, body, 'summary')
    const counters = toCounters(summary.stats, 'jolt')
    if (!summary.plan) return { counters }
    const plan = this.#plan(summary.plan.root, 0)
    return plan.dbHits === undefined ? { counters, plan } : { counters, profile: plan }
  }

  /** An operator's arguments sit beside its other fields, and only they tell a profile from a plan. */
  #plan(json: unknown, depth: number): Plan {
    const { operatorType, identifiers = [], children = [] } = checked(planSchema, json, 'plan')
    const found: ValueMap = {}
    for (const [name, value] of Object.entries(json as object)) {
      if (!Object.hasOwn(planFields, name))
        setOwn(found, name, embeddedValue(value, JoltValues, this.settings.maxDepth))
    }
    const count = (name: string): number | undefined => (found[name] === undefined ? undefined : Number(found[name]))
    const measured = found.DbHits !== undefined && {
      rows: count('Rows'),
      dbHits: count('DbHits'),
      pageCacheHits: count('PageCacheHits'),
      pageCacheMisses: count('PageCacheMisses'),
      time: count('Time'),
    }
    const below = children.map((child) => this.#plan(child, this.scanner.deeper(depth)))
    return { operator: operatorType, identifiers, arguments: found, children: below, ...measured }
  }
}

/** Only the id is taken from a URL in a reply, which may name the server's inner address. */
export function transactionIdIn(url: string | undefined): string | undefined {
  return url && /\/(\d+)(?:\/commit)?$/.exec(url)?.[1]
}
