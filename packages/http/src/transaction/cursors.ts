import type { Batch, Cursor, ServerInfo, Summary, TransportTx, Value } from '@cypherwire/core'
import {
  Condition,
  clock,
  type Floats,
  isBufferFull,
  Queue,
  ResultFloats,
  type StopTimer,
  timing,
} from '@cypherwire/core/internal'

const batchBytes = 64 * 1024
// The server drops a reply that it has not been able to write to for `httpIdleLimit`. The buffers between it and the
// driver hold megabytes, and it can write again only once much of that has been read.
const readAheadBytes = 4 * 1024 * 1024
const readAheadPeriod = timing.httpIdleLimit / 3
const noColumns: readonly string[] = []

type Owner = Pick<TransportTx, 'database' | 'server' | 'rollback'>

/** The cursors of statements that were sent together, and the backpressure that they share. */
export class CursorGroup {
  readonly cursors: HttpCursor[]
  readonly #maxRows: number
  readonly #hasRoom = new Condition()
  #isPaced = true
  #unreadBytes = 0
  #bytesInPeriod = 0
  /** What must still be read for the server's sake, whatever the reader does. */
  #owedBytes = 0
  #stopPeriod: StopTimer | undefined

  constructor(count: number, owner: Owner, maxRows: number) {
    const onEmpty = (): void => this.#makeRoom()
    this.cursors = Array.from({ length: count }, () => new HttpCursor(owner, onEmpty))
    this.#maxRows = maxRows
  }

  get hasUnreadRows(): boolean {
    return this.cursors.some((cursor) => cursor.unreadRows > 0)
  }

  /** Called after each chunk, with the cursor that it ended in. It gives a promise while too much lies unread. */
  pace(cursor: HttpCursor | undefined, bytes: number): Promise<void> | undefined {
    this.#bytesInPeriod += bytes
    this.#owedBytes -= bytes
    cursor?.addBytes(bytes)
    if (!cursor?.unreadRows) return undefined
    this.#unreadBytes += bytes
    if (cursor.wake() || this.#unreadBytes < batchBytes) return undefined
    cursor.endBatch()
    if (!this.#isPaced) return undefined
    if (this.#owedBytes > 0 && cursor.unreadRows < this.#maxRows && !isBufferFull(cursor.unreadBytes)) return undefined
    if (!this.#stopPeriod) this.#startPeriod()
    return this.#hasRoom.wait()
  }

  /** Lets the reply run to its end, which is the only place that tells what became of the work. */
  stopPacing(): void {
    this.#isPaced = false
    this.#stopPeriod?.()
    this.#makeRoom()
  }

  /** From now on the cursors take neither rows nor a summary, and wait for their failure. */
  abandon(): void {
    for (const cursor of this.cursors) cursor.abandon()
  }

  fail(error: unknown): void {
    for (const cursor of this.cursors) cursor.fail(error)
  }

  #startPeriod(): void {
    const readWhatIsOwed = (): void => {
      this.#stopPeriod = undefined
      this.#owedBytes = readAheadBytes - this.#bytesInPeriod
      this.#hasRoom.notify()
    }
    this.#bytesInPeriod = 0
    this.#stopPeriod = clock.after(readAheadPeriod, readWhatIsOwed, 'background')
  }

  #makeRoom(): void {
    this.#unreadBytes = 0
    this.#hasRoom.notify()
  }
}

/** Holds one statement's rows between the reply and core. Rows that came before a failure are handed over before it. */
export class HttpCursor implements Cursor {
  unreadRows = 0
  unreadBytes = 0
  readonly #owner: Owner
  readonly #onEmpty: () => void
  readonly #changed = new Condition()
  #columns: readonly string[] | undefined
  /** Rows that were read ahead are handed over a batch at a time, so that core's own limit on rows still holds. */
  readonly #fullBatches = new Queue<{ readonly rows: Value[][]; readonly bytes: number }>()
  #batch: Value[][] = []
  #batchBytes = 0
  readonly #floats = new ResultFloats()
  /** `skipping` drops rows, and `abandoned` the summary too. */
  #state: 'reading' | 'skipping' | 'abandoned' = 'reading'
  #summary: Summary | undefined
  #failure: { readonly error: unknown } | undefined

  constructor(owner: Owner, onEmpty: () => void) {
    this.#owner = owner
    this.#onEmpty = onEmpty
  }

  get database(): string | undefined {
    return this.#owner.database
  }

  get server(): ServerInfo | undefined {
    return this.#owner.server
  }

  async read(): Promise<Batch> {
    while (this.unreadRows === 0 && !this.#summary) await this.#change()
    if (this.#fullBatches.length === 0) this.endBatch()
    const { rows, bytes } = this.#fullBatches.shift() ?? { rows: [], bytes: 0 }
    this.unreadBytes -= bytes
    this.unreadRows -= rows.length
    if (this.unreadRows === 0) this.#onEmpty()
    const summary = this.unreadRows === 0 ? this.#summary : undefined
    return { columns: this.#columns ?? noColumns, rows, bytes, floats: this.#floats, summary }
  }

  async discard(): Promise<Summary> {
    if (this.#state === 'reading') this.#state = 'skipping'
    this.#dropRows()
    while (!this.#summary) await this.#change()
    return this.#summary
  }

  async columns(): Promise<readonly string[]> {
    while (!this.#columns) await this.#change()
    return this.#columns
  }

  cancel(): Promise<void> {
    return this.#owner.rollback()
  }

  start(columns: readonly string[]): void {
    this.#columns = columns
    this.wake()
  }

  add(row: Value[], floats: Floats): void {
    if (this.#state !== 'reading') return
    this.#batch[this.#batch.length] = this.#floats.note(row, floats)
    this.unreadRows++
  }

  /** The bytes of a row that is still arriving count toward the batch that it will be in. */
  addBytes(bytes: number): void {
    this.#batchBytes += bytes
    this.unreadBytes += bytes
  }

  endBatch(): void {
    if (this.#batch.length === 0) return
    this.#fullBatches.push({ rows: this.#batch, bytes: this.#batchBytes })
    this.#batch = []
    this.#batchBytes = 0
  }

  finish(summary: Summary): void {
    if (this.#state !== 'abandoned') this.#summary = summary
    this.wake()
  }

  abandon(): void {
    if (this.#summary) return
    this.#state = 'abandoned'
    this.#dropRows()
  }

  fail(error: unknown): void {
    if (this.#summary) return
    this.#failure ??= { error }
    this.#state = 'abandoned'
    this.wake()
  }

  /** Answers whether anybody was waiting. */
  wake(): boolean {
    return this.#changed.notify()
  }

  #dropRows(): void {
    this.#fullBatches.truncate(0)
    this.#batch = []
    this.unreadRows = this.unreadBytes = this.#batchBytes = 0
    this.#onEmpty()
  }

  #change(): Promise<void> {
    if (this.#failure) throw this.#failure.error
    return this.#changed.wait()
  }
}
