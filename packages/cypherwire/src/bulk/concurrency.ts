/**
 * How many batches may write at once. Batches that lock the same nodes deadlock, and taking turns is then faster. So the
 * limit starts at two, where a deadlock wastes one batch, and doubles after each run of clean commits. A rerun brings it
 * down to one, and makes those runs longer.
 */
export class ConcurrencyLimit {
  #writers: number
  #writing = 0
  readonly #waiting: (() => void)[] = []
  #cleanCommits = 0
  #commitsToRaise = 4

  constructor(private readonly most: number) {
    this.#writers = Math.min(2, most)
  }

  /** One more than may write: a batch that is committing has its locks, so the next can only wait for it. */
  get inFlight(): number {
    return Math.min(this.#writers + 1, this.most)
  }

  async inTurn<T>(write: () => Promise<T>): Promise<T> {
    while (this.#writing >= this.#writers) await new Promise<void>((resolve) => this.#waiting.push(resolve))
    this.#writing++
    try {
      return await write()
    } finally {
      this.#writing--
      for (const wake of this.#waiting.splice(0)) wake()
    }
  }

  onRerun(): void {
    if (this.#writers > 1) this.#commitsToRaise = Math.max(64, this.#commitsToRaise * 4)
    this.#writers = 1
    this.#cleanCommits = 0
  }

  onCommit(): void {
    if (++this.#cleanCommits < this.#commitsToRaise) return
    this.#writers = Math.min(this.#writers * 2, this.most)
    this.#cleanCommits = 0
  }
}
