/**
 * How many batches may be in flight. Batches that lock the same nodes deadlock, and one at a time is then faster. So a
 * rerun brings the limit down to one, and it is raised again after a run of clean commits, which is longer each time.
 */
export class ConcurrencyLimit {
  value: number
  #cleanCommits = 0
  #commitsToRaise = 4

  constructor(private readonly most: number) {
    this.value = most
  }

  onRerun(): void {
    if (this.value > 1) this.#commitsToRaise *= 4
    this.value = 1
    this.#cleanCommits = 0
  }

  onCommit(): void {
    if (++this.#cleanCommits < this.#commitsToRaise) return
    this.value = Math.min(this.value * 2, this.most)
    this.#cleanCommits = 0
  }
}
