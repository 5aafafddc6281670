import neo4j from 'neo4j-driver'
import type { ChaosServer } from './contenders.js'

/** What the driver told the caller of one write. */
export type Ending =
  | { readonly kind: 'acknowledged'; readonly attempt: number }
  | { readonly kind: 'unknown' | 'failed'; readonly error: unknown }
  | { readonly kind: 'hanging' }

export interface Tally extends Record<Ending['kind'], number> {
  /** Acknowledged, and not stored. */
  lost: number
  /** Stored more than once. */
  twice: number
  /** Stored though the error ruled that out, or acknowledged with the value of an attempt that was not stored. */
  misreported: number
  /** How often each error code came. */
  errors: Record<string, number>
}

/** `stored` has, for each write's id, the attempts that are in the database. */
export function tally(endings: readonly Ending[], stored: ReadonlyMap<number, readonly number[]>): Tally {
  const counts: Tally = {
    acknowledged: 0,
    unknown: 0,
    failed: 0,
    hanging: 0,
    lost: 0,
    twice: 0,
    misreported: 0,
    errors: {},
  }
  for (const [id, ending] of endings.entries()) {
    const attempts = stored.get(id) ?? []
    counts[ending.kind]++
    if (attempts.length > 1) counts.twice++
    if (ending.kind === 'failed' && attempts.length > 0) counts.misreported++
    if (ending.kind === 'acknowledged' && !attempts.includes(ending.attempt)) {
      counts[attempts.length === 0 ? 'lost' : 'misreported']++
    }
    if ('error' in ending) {
      const code = (ending.error as { code?: string }).code ?? String(ending.error)
      counts.errors[code] = (counts.errors[code] ?? 0) + 1
    }
  }
  return counts
}

/** Counts the nodes and deletes them. It goes round the proxy, and round the driver that is on trial. */
export async function audit(server: ChaosServer, label: string, endings: readonly Ending[]): Promise<Tally> {
  const auth = neo4j.auth.basic(server.username, server.password)
  const driver = neo4j.driver(server.boltUrl, auth, { disableLosslessIntegers: true })
  try {
    const { records } = await driver.executeQuery(
      `MATCH (n:${label}) RETURN n.id AS id, collect(n.attempt) AS attempts`,
    )
    await driver.executeQuery(`MATCH (n:${label}) DELETE n`)
    return tally(endings, new Map(records.map((record) => [record.get('id'), record.get('attempts')])))
  } finally {
    await driver.close()
  }
}
