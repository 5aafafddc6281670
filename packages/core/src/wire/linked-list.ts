/** An item's place in a `LinkedList`. */
export class Link<T> {
  previous: Link<T> = this
  next: Link<T> = this

  constructor(readonly item: T) {}

  get isListed(): boolean {
    return this.next !== this
  }

  /** Answers false if it had already been removed. */
  remove(): boolean {
    if (!this.isListed) return false
    this.previous.next = this.next
    this.next.previous = this.previous
    this.previous = this.next = this
    return true
  }
}

/**
 * For what comes and goes with every query. A `Set` would not do: in V8 each of its outgrown tables keeps the next one
 * alive, so the items that have left it survive the young generation, and collecting them costs a sixth of a query.
 */
export class LinkedList<T> {
  readonly #ends = new Link(undefined as T)

  get isEmpty(): boolean {
    return !this.#ends.isListed
  }

  add(item: T): Link<T> {
    const link = new Link(item)
    link.previous = this.#ends.previous
    link.next = this.#ends
    link.previous.next = link.next.previous = link
    return link
  }

  /** Removes the oldest item, and gives it. */
  shift(): T | undefined {
    const { next } = this.#ends
    next.remove()
    return next.item
  }

  /** Oldest first. */
  toArray(): T[] {
    const items: T[] = []
    for (let link = this.#ends.next; link !== this.#ends; link = link.next) items.push(link.item)
    return items
  }
}
