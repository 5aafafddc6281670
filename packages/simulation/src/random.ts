import { seededRandom } from '../../testing/src/proxy/random.js'

/** Choices that depend only on the seed. */
export class Random {
  /** A number in [0, 1). */
  readonly next: () => number

  constructor(seed: number) {
    this.next = seededRandom(seed)
  }

  /** A whole number, with both ends included. */
  between(least: number, most: number): number {
    return least + Math.floor(this.next() * (most - least + 1))
  }

  chance(probability: number): boolean {
    return this.next() < probability
  }

  /** Repeat a choice to make it more likely. */
  pick<const T>(choices: readonly T[]): T {
    return choices[Math.floor(this.next() * choices.length)] as T
  }

  /** `value` with the given probability. */
  maybe<const T>(probability: number, value: T): T | undefined {
    return this.chance(probability) ? value : undefined
  }

  list<T>(length: number, make: (index: number) => T): T[] {
    return Array.from({ length }, (_, index) => make(index))
  }

  /** Milliseconds up to `most`, where each order of magnitude is about as likely as the next. */
  duration(most: number): number {
    return Math.floor((most + 1) ** this.next())
  }
}
