const source = Symbol('bookmarks')

// One getter for all attempts: a closure for each would make every property of its options slow to read.
const fixedOnFirstRead = {
  enumerable: true,
  get(this: { [source]: Bookmarks | readonly string[] }): readonly string[] {
    if (this[source] instanceof Bookmarks) this[source] = this[source].current
    return this[source]
  },
}

/** The bookmarks that later work must wait for. */
export class Bookmarks {
  readonly #all: Set<string>
  /** Made only when asked for: a copy at each commit would make a burst of concurrent writes quadratic. */
  #snapshot: readonly string[] | undefined
  readonly #replaced = new WeakSet<readonly string[]>()

  constructor(initial: Iterable<string> = []) {
    this.#all = new Set(initial)
  }

  /** A snapshot: it never changes afterwards. */
  get current(): readonly string[] {
    this.#snapshot ??= [...this.#all]
    return this.#snapshot
  }

  /**
   * Gives an attempt's options their `bookmarks`, which are those of the moment when they are first read. A commit
   * replaces only those that it sent, so were they taken before the wait for a connection, each queued write would add
   * one to the set.
   */
  addTo<Options extends object>(options: Options): Options & { readonly bookmarks: readonly string[] } {
    ;(options as { [source]?: Bookmarks })[source] = this
    return Object.defineProperty(options, 'bookmarks', fixedOnFirstRead) as Options & { bookmarks: readonly string[] }
  }

  /** A commit stands only for the bookmarks that it waited for; those of concurrent commits must stay. */
  replace(sent: readonly string[], received: readonly string[]): void {
    // Concurrent reads all bring the bookmark that is already here.
    const isKnown = received.length === 1 && this.#all.size === 1 && this.#all.has(received[0] as string)
    if (received.length === 0 || isKnown) return
    // What one commit has replaced is gone for the others that sent the same snapshot.
    if (!this.#replaced.has(sent)) for (const bookmark of sent) this.#all.delete(bookmark)
    if (sent.length > 1) this.#replaced.add(sent)
    for (const bookmark of received) this.#all.add(bookmark)
    this.#snapshot = undefined
  }
}
