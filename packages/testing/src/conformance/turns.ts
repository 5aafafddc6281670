/** Starts work in the order of the calls: side by side, except for the work that must run alone. */
export class Turns {
  readonly #unfinished = new Set<Promise<unknown>>()
  #lastAlone: Promise<unknown> = Promise.resolve()

  together(work: () => Promise<void>): Promise<void> {
    const done = this.#lastAlone.then(work)
    const ended: Promise<void> = done.catch(() => {}).finally(() => this.#unfinished.delete(ended))
    this.#unfinished.add(ended)
    return done
  }

  alone(work: () => Promise<void>): Promise<void> {
    const done = Promise.all([this.#lastAlone, ...this.#unfinished]).then(work)
    this.#lastAlone = done.catch(() => {})
    return done
  }
}
