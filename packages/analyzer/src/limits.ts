/** The longest query, in UTF-16 code units. */
export const maxLength = 100_000

/** How deep expressions, patterns, types and subqueries may nest. */
export const maxDepth = 64

/** The steps of inference that one query may take. Loops within loops multiply them. */
const maxSteps = 1_000_000

export class LimitExceeded extends Error {}

/** Counts work rather than time, so that a query gets the same answer on every machine. */
export class Budget {
  #left = maxSteps

  refill(): void {
    this.#left = maxSteps
  }

  spend(steps: number): void {
    this.#left -= steps
    if (this.#left < 0) throw new LimitExceeded('The query is too complex to analyze.')
  }
}
