import { createHash, type Hash } from 'node:crypto'
import type { Driver } from 'cypherwire'
import { CommandError } from '../../failure.js'
import type { Input } from '../input.js'
import type { Row } from '../table.js'

/** A batch that an earlier run committed: rows from `start` up to, but not including, `end`. */
export interface StoredBatch {
  readonly start: number
  readonly end: number
  readonly fingerprint: string | null
  readonly rejected: number
}

/** Stored in users' databases. A change to what a fingerprint covers needs a new version. */
const version = 'v1:'

/**
 * The batches of a load that has a name. Each has a `once` key, `name/start-end` as in `bulkWrite`. The key's node
 * also gets a fingerprint of the rows, so that the two are pruned together.
 */
export class OnceLog {
  private constructor(
    private readonly name: string,
    private readonly subject: string,
    readonly stored: readonly StoredBatch[],
  ) {}

  static async read(db: Driver, name: string, { flags, source }: Input, signal: AbortSignal): Promise<OnceLog> {
    const text = `MATCH (k:CypherwireOnce) WHERE k.key STARTS WITH $prefix
      RETURN k.key AS key, k.fingerprint AS fingerprint, k.rejected AS rejected`
    // In write mode, since another member of a cluster may not have the last batch yet.
    const keys = await db.write<{ key: string; fingerprint: string | null; rejected: bigint | null }>(
      text,
      { prefix: `${name}/` },
      { signal, idempotent: true },
    )
    const stored = keys.flatMap(({ key, fingerprint, rejected }) => {
      const [, start, end] = /^(\d+)-(\d+)$/.exec(key.slice(name.length + 1)) ?? []
      return start ? { start: Number(start), end: Number(end), fingerprint, rejected: Number(rejected) } : []
    })
    // A JSON row has its keys in its own text.
    const header = source.format === 'csv' ? source.names : null
    const ends = [flags.from, flags.to].map((keys) =>
      keys?.map(({ label, property, column }) => [label, property, column]),
    )
    const subject = JSON.stringify([flags.label, flags.relationship, header, ...ends])
    return new OnceLog(
      name,
      subject,
      stored.sort((a, b) => a.start - b.start),
    )
  }

  keyOf(start: number, rows: readonly Row[]): string {
    return `${this.name}/${start}-${start + rows.length}`
  }

  /** For the batch's own transaction, in which its key is already stored. */
  statementFor(start: number, rows: readonly Row[], rejected: number): { text: string; parameters: object } {
    const hash = this.#newHash()
    for (const row of rows) addTo(hash, row)
    return {
      text: 'MATCH (k:CypherwireOnce {key: $key}) SET k.fingerprint = $fingerprint, k.rejected = $rejected',
      parameters: { key: this.keyOf(start, rows), fingerprint: digest(hash), rejected: BigInt(rejected) },
    }
  }

  /** Passes the rows on, and throws where they are not those that were stored. */
  async *verified(chunks: AsyncIterable<Row[]>): AsyncGenerator<Row[]> {
    const batches = this.stored.filter(({ fingerprint }) => fingerprint?.startsWith(version))
    let next = 0
    let position = 0
    let hash = this.#newHash()
    for await (const rows of chunks) {
      for (const row of rows) {
        const batch = batches[next]
        if (batch && position >= batch.start) addTo(hash, row)
        if (++position !== batch?.end) continue
        if (digest(hash) !== batch.fingerprint)
          throw this.#misused(`other rows as rows ${batch.start + 1} to ${batch.end}`)
        hash = this.#newHash()
        next++
      }
      yield rows
    }
    const longer = this.stored.findLast(({ end }) => end > position)
    if (longer) throw this.#misused(`rows up to number ${longer.end}, and this file has ${position}`)
  }

  #newHash(): Hash {
    return createHash('sha256').update(this.subject)
  }

  #misused(what: string): CommandError {
    return new CommandError(
      `--once ${this.name} was used for another file, label, type or ends: it has stored ${what}. Give this load a name of its own`,
    )
  }
}

function addTo(hash: Hash, { text }: Row): void {
  hash.update(`${text}\0`)
}

function digest(hash: Hash): string {
  return version + hash.digest('base64url')
}
