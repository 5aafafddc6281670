/** A seeded source of choices (xorshift). */
export class Random {
  #state: number

  constructor(seed: number) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1) || 1
    for (let round = 0; round < 8; round++) this.#next()
  }

  #next(): number {
    this.#state ^= this.#state << 13
    this.#state ^= this.#state >>> 17
    this.#state ^= this.#state << 5
    return (this.#state >>> 0) / 2 ** 32
  }

  chance(probability: number): boolean {
    return this.#next() < probability
  }

  /** Both bounds are included. */
  between(min: number, max: number): number {
    return min + Math.floor(this.#next() * (max - min + 1))
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)] as Item
  }

  /** Tries the choices in a random order, until one gives something. */
  first<Item>(choices: readonly (() => Item | undefined | false)[]): Item {
    const left = [...choices]
    while (left.length > 0) {
      const result = left.splice(this.between(0, left.length - 1), 1)[0]?.()
      if (result !== undefined && result !== false) return result
    }
    throw new Error('No choice applies')
  }

  some<Item>(items: readonly Item[], probability: number): Item[] {
    return items.filter(() => this.chance(probability))
  }

  times<Item>(min: number, max: number, make: () => Item): Item[] {
    return Array.from({ length: this.between(min, max) }, make)
  }
}
