/** A fault of the backend or of a request, as opposed to an error of the driver. */
export class BackendError extends Error {}

let lastId = 0

/** The objects of one kind that TestKit refers to by id. */
export class Registry<T> {
  readonly #kind: string
  readonly #items = new Map<string, T>()

  constructor(kind: string) {
    this.#kind = kind
  }

  /** `create` gets the new id, for an object that must name itself to TestKit. */
  create(create: (id: string) => T): string {
    const id = String(++lastId)
    this.#items.set(id, create(id))
    return id
  }

  add(item: T): string {
    return this.create(() => item)
  }

  get(id: string): T {
    if (!this.#items.has(id)) throw new BackendError(`No ${this.#kind} has the id ${id}`)
    return this.#items.get(id) as T
  }

  values(): T[] {
    return [...this.#items.values()]
  }
}
