import { AlreadyAppliedError, CypherwireError, type Executor, type ManagedOptions } from '../index.js'
import { outside, overlaps, type RowRange, withRange } from './ranges.js'

// The keys and their properties are stored in users' databases, so they can never change.
const batchKey = /^(\d+)-(\d+)$/
const ledgerKey = 'ledger'

// The SET takes the lock before the rows are read. It also keeps the ledger from being pruned before its batches.
const lockLedger = 'MATCH (k:CypherwireOnce {key: $key}) SET k.at = datetime() RETURN k.token AS token, k.rows AS rows'
const readBatches = `MATCH (k:CypherwireOnce) WHERE k.key STARTS WITH $prefix
RETURN k.key AS key, k.fingerprint AS fingerprint, k.rejected AS rejected, k.rejections AS rejections`
const recordBatch = `MATCH (l:CypherwireOnce {key: $ledger}) MATCH (k:CypherwireOnce {key: $key})
SET l.rows = $rows, k.fingerprint = $fingerprint, k.rejected = $rejected, k.rejections = $rejections`
const renewKeys = 'UNWIND $keys AS key MATCH (k:CypherwireOnce {key: key}) SET k.at = datetime()'
const deleteKeys = 'UNWIND $keys AS key MATCH (k:CypherwireOnce {key: key}) DELETE k'

/** A row's index in its batch, and why it was not written. */
export type Rejection = readonly [index: number, reason: string]

/** A batch that another run has committed. */
export interface StoredBatch {
  readonly range: RowRange
  readonly fingerprint?: string | undefined
  readonly rejected: number
  /** Version 0.1.0 stored only their number. */
  readonly rejections: readonly Rejection[]
}

/** Rolls back a batch. As one of the driver's errors, it gets an unknown outcome if that does not undo all of it. */
export class RowsTaken extends CypherwireError {
  constructor() {
    super('Another run of this load has stored some of the same rows', { code: 'Cypherwire.Bulk' })
  }
}

type Database = Pick<Executor, 'write'>
type Options = Omit<ManagedOptions, 'once'>
type Runner = Pick<Executor, 'run'>

/**
 * Which rows of a named load are stored. Each batch commits under the `once` key `name/start-end`. Such keys cannot keep
 * apart runs that cut their batches differently, so each batch also locks the key `name/ledger`, and adds its range
 * there. It does so after its work, which lets batches run side by side until they commit.
 */
export class Ledger {
  /** The rows that are known to be stored, by any run. */
  ranges: readonly RowRange[] = []
  /** Those of other runs, in order and disjoint. */
  readonly #batches: StoredBatch[] = []
  #token: string | undefined

  constructor(
    private readonly db: Database,
    private readonly name: string,
    private readonly options: Options,
  ) {}

  get hasFingerprints(): boolean {
    return this.#batches.every(({ fingerprint }) => fingerprint)
  }

  keyOf([start, end]: RowRange): string {
    return `${this.name}/${start}-${end}`
  }

  /** Makes the ledger, or reads what earlier runs have stored. */
  async open(): Promise<void> {
    let batches: StoredBatch[] = []
    const read = async (tx: Runner): Promise<void> => {
      this.#token = undefined
      const stored = await this.#lock(tx)
      batches = await storedBatches(tx, this.name)
      for (const batch of batches) this.#add(batch)
      await this.#readMissing(tx, stored)
    }
    try {
      await this.db.write(read, { ...this.options, once: `${this.name}/${ledgerKey}` })
    } catch (error) {
      if (!(error instanceof AlreadyAppliedError)) throw error
      await this.db.write(read, { ...this.options, idempotent: true })
    }
    // Each run renews the ledger. Were its batches pruned meanwhile, their rows would be passed over unchecked.
    if (batches.length > 0) await writeKeys(this.db, renewKeys, this.name, batches, this.options)
  }

  /** Reads what other runs have stored since. `taken` is a batch whose key was found in use. */
  async refresh(taken: readonly RowRange[]): Promise<void> {
    const read = async (tx: Runner): Promise<void> => this.#readMissing(tx, [...(await this.#lock(tx)), ...taken])
    await this.db.write(read, { ...this.options, idempotent: true })
  }

  /** The last step of a batch's transaction. Throws `RowsTaken` if the batch must not commit. */
  async record(tx: Runner, { range, fingerprint, rejected, rejections }: StoredBatch): Promise<void> {
    const stored = await this.#lock(tx)
    if (overlaps(range, stored)) throw new RowsTaken()
    await tx.run(recordBatch, {
      ledger: `${this.name}/${ledgerKey}`,
      key: this.keyOf(range),
      rows: JSON.stringify(withRange(stored, range)),
      fingerprint: fingerprint ?? null,
      rejected: BigInt(rejected),
      rejections: rejected > 0 ? JSON.stringify(rejections) : null,
    })
  }

  committed(range: RowRange): void {
    this.ranges = withRange(this.ranges, range)
  }

  /** The first batch of another run that holds the row at `position`, or a later one. */
  batchFrom(position: number): StoredBatch | undefined {
    return this.#batches[this.#indexFrom(position)]
  }

  #indexFrom(position: number): number {
    let [low, high] = [0, this.#batches.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if ((this.#batches[middle] as StoredBatch).range[1] > position) high = middle
      else low = middle + 1
    }
    return low
  }

  async #lock(tx: Runner): Promise<RowRange[]> {
    const [ledger] = await tx.run<{ token: string; rows: string | null }>(lockLedger, {
      key: `${this.name}/${ledgerKey}`,
    })
    if (!ledger || ledger.token !== (this.#token ?? ledger.token)) {
      throw new CypherwireError(`The keys of the load '${this.name}' were deleted while it ran`)
    }
    this.#token = ledger.token
    return JSON.parse(ledger.rows ?? '[]')
  }

  /** Each batch starts where another ends, so the new ones are found without reading all the keys again. */
  async #readMissing(tx: Runner, stored: readonly RowRange[]): Promise<void> {
    for (const range of stored) {
      for (let [gap] = outside(range, this.ranges); gap; [gap] = outside(range, this.ranges)) {
        const [batch] = await storedBatches(tx, this.name, `${gap[0]}-`)
        // Its key may have been pruned.
        this.#add(batch ?? { range: gap, rejected: 0, rejections: [] })
      }
    }
  }

  #add(batch: StoredBatch): void {
    // Version 0.1.0 could store batches that overlap.
    const parts = overlaps(batch.range, this.ranges)
      ? outside(batch.range, this.ranges).map((range) => ({ range, rejected: 0, rejections: [] }))
      : [batch]
    for (const part of parts) this.#batches.splice(this.#indexFrom(part.range[0]), 0, part)
    this.committed(batch.range)
  }
}

async function storedBatches(tx: Runner, name: string, start = ''): Promise<StoredBatch[]> {
  type Key = { key: string; fingerprint: string | null; rejected: unknown; rejections: string | null }
  const batches: StoredBatch[] = []
  for await (const key of tx.run<Key>(readBatches, { prefix: `${name}/${start}` })) {
    const [, first, end] = batchKey.exec(String(key.key).slice(name.length + 1)) ?? []
    if (!(Number(first) < Number(end))) continue
    batches.push({
      range: [Number(first), Number(end)],
      fingerprint: key.fingerprint ?? undefined,
      rejected: Number(key.rejected ?? 0),
      rejections: JSON.parse(key.rejections ?? '[]'),
    })
  }
  return batches.sort((a, b) => a.range[0] - b.range[0])
}

/** Deletes the keys of a named load. The ledger goes last, so a load that is stopped halfway through still counts as done. */
export async function forgetLoad(db: Database, name: string, options: Options = {}): Promise<void> {
  const batches = await db.write((tx) => storedBatches(tx, name), { ...options, idempotent: true })
  await writeKeys(db, deleteKeys, name, batches, options)
}

/** Runs `text` on the keys of the batches and then on the ledger's, in transactions of a bounded size. */
async function writeKeys(
  db: Database,
  text: string,
  name: string,
  batches: readonly StoredBatch[],
  options: Options,
): Promise<void> {
  const keys = [...batches.map(({ range }) => `${name}/${range.join('-')}`), `${name}/${ledgerKey}`]
  while (keys.length > 0) await db.write(text, { keys: keys.splice(0, 10_000) }, { ...options, idempotent: true })
}
