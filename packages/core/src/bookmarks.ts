/** The bookmarks that later work must wait for. */
export class Bookmarks {
  #current: readonly string[]

  constructor(initial: Iterable<string> = []) {
    this.#current = [...new Set(initial)]
  }

  /** A snapshot: it never changes afterwards. */
  get current(): readonly string[] {
    return this.#current
  }

  /** A commit stands only for the bookmarks that it waited for; those of concurrent commits must stay. */
  replace(sent: readonly string[], received: readonly string[]): void {
    // Concurrent reads all bring the bookmark that is already here.
    const isKnown = received.length === 1 && this.#current.length === 1 && received[0] === this.#current[0]
    if (received.length === 0 || isKnown) return
    if (sent === this.#current) {
      this.#current = received
      return
    }
    const next = new Set(this.#current)
    for (const bookmark of sent) next.delete(bookmark)
    for (const bookmark of received) next.add(bookmark)
    this.#current = [...next]
  }
}
