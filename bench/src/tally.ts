import type { Row, Workload } from './workloads.js'

/** Counts and sums the rows of one run. */
export class Tally {
  rows = 0
  checksum = 0
  parseCpu = 0
  readonly #digest: Workload['digest']
  readonly #pauseEvery: number

  constructor(workload: Workload) {
    this.#digest = workload.digest
    this.#pauseEvery = workload.pauseEvery ?? 0
  }

  /** True when a slow reader should now pause. */
  add(row: Row): boolean {
    this.checksum += this.#digest(row)
    this.rows++
    return this.#pauseEvery > 0 && this.rows % this.#pauseEvery === 0
  }
}

export function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 1))
}
