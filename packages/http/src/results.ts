import type { Batch, Cursor, Summary, TransportTx, Value } from '@cypherwire/core'

const readAheadBytes = 64 * 1024
const noColumns: readonly string[] = []

type Owner = Pick<TransportTx, 'database' | 'rollback'>

/** The cursors of statements that were sent together, and the backpressure that they share. */
export class Results {
  readonly cursors: HttpCursor[]
  #unreadBytes = 0
  #isPaced = true
  #resume: (() => void) | undefined

  constructor(count: number, owner: Owner) {
    const onTaken = (): void => this.#makeRoom()
    this.cursors = Array.from({ length: count }, () => new HttpCursor(owner, onTaken))
  }

  /** Called after each chunk, with the cursor that it ended in. It gives a promise while too much lies unread. */
  pace(cursor: HttpCursor | undefined, bytes: number): Promise<void> | undefined {
    if (!cursor?.hasRows) return undefined
    this.#unreadBytes += bytes
    const wasAwaited = cursor.wake()
    if (wasAwaited || !this.#isPaced || this.#unreadBytes < readAheadBytes) return undefined
    return new Promise((resolve) => {
      this.#resume = resolve
    })
  }

  /** Lets the reply run to its end, which is the only place that tells what became of the work. */
  stopPacing(): void {
    this.#isPaced = false
    this.#makeRoom()
  }

  /** From now on the cursors take neither rows nor a summary, and wait for their failure. */
  abandon(): void {
    for (const cursor of this.cursors) cursor.abandon()
  }

  fail(error: unknown): void {
    for (const cursor of this.cursors) cursor.fail(error)
  }

  #makeRoom(): void {
    this.#unreadBytes = 0
    this.#resume?.()
    this.#resume = undefined
  }
}

/** A mailbox between the reply and core. Rows that came before a failure are handed over before it. */
export class HttpCursor implements Cursor {
  readonly #owner: Owner
  readonly #onTaken: () => void
  #columns: readonly string[] | undefined
  #rows: Value[][] = []
  #skipsRows = false
  #isDoomed = false
  #summary: Summary | undefined
  #failure: { readonly error: unknown } | undefined
  #waiters: (() => void)[] = []

  constructor(owner: Owner, onTaken: () => void) {
    this.#owner = owner
    this.#onTaken = onTaken
  }

  get database(): string | undefined {
    return this.#owner.database
  }

  get hasRows(): boolean {
    return this.#rows.length > 0
  }

  async read(): Promise<Batch> {
    while (!this.hasRows && !this.#summary) await this.#change()
    const rows = this.#rows
    this.#rows = []
    this.#onTaken()
    return { columns: this.#columns ?? noColumns, rows, summary: this.#summary }
  }

  async discard(): Promise<Summary> {
    this.#skipRows()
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

  abandon(): void {
    if (this.#summary) return
    this.#isDoomed = true
    this.#skipRows()
  }

  #skipRows(): void {
    this.#skipsRows = true
    this.#rows = []
    this.#onTaken()
  }

  start(columns: readonly string[]): void {
    this.#columns = columns
    this.wake()
  }

  add(row: Value[]): void {
    if (!this.#skipsRows) this.#rows.push(row)
  }

  finish(summary: Summary): void {
    if (!this.#isDoomed) this.#summary = summary
    this.wake()
  }

  fail(error: unknown): void {
    if (this.#summary) return
    this.#failure ??= { error }
    this.#isDoomed = true
    this.#skipsRows = true
    this.wake()
  }

  /** Answers whether anybody was waiting. */
  wake(): boolean {
    if (this.#waiters.length === 0) return false
    for (const waiter of this.#waiters.splice(0)) waiter()
    return true
  }

  #change(): Promise<void> {
    if (this.#failure) throw this.#failure.error
    return new Promise((resolve) => this.#waiters.push(resolve))
  }
}
