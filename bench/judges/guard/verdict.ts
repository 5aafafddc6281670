import type { Queryable } from 'cypherwire'

export interface Verdict {
  readonly figures: [name: string, value: string][]
  /** Any of these fails the judge. */
  readonly faults: string[]
  /** What a person may want to look through. */
  readonly details: string[]
}

/** A driver that notes each text that is sent through `read`. */
export function recording(db: Queryable, sent: string[]): Queryable {
  const read = (query: string | { text: string }, ...rest: unknown[]): unknown => {
    sent.push(typeof query === 'string' ? query : query.text)
    return Reflect.apply(db.read, db, [query, ...rest])
  }
  return { read, verify: db.verify.bind(db) } as Queryable
}
