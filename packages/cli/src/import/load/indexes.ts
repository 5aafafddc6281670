import { type Driver, ServerError } from 'cypherwire'
import { type Schema, schemaOf } from 'cypherwire/schema'

/** A label, and the properties by which rows look up its nodes. */
export interface Lookup {
  readonly label: string
  readonly properties: readonly string[]
}

/** Sees to it, once for each lookup, that it has an index or that the user knows it has none. */
export class Indexes {
  readonly #schema: Schema
  readonly #seen = new Set<string>()

  constructor(
    db: Driver,
    private readonly createsConstraints: boolean,
    private readonly signal: AbortSignal,
    private readonly note: (message: string) => void,
  ) {
    this.#schema = schemaOf(db)
  }

  async prepare(lookups: readonly Lookup[]): Promise<void> {
    for (const lookup of lookups) await this.#prepare(lookup)
  }

  async #prepare({ label, properties }: Lookup): Promise<void> {
    const name = `:${label}(${properties.join(', ')})`
    if (this.#seen.has(name)) return
    const { signal } = this
    if (label === '') this.note('With no label, each row scans every node. Name one with --from and --to')
    else if (this.createsConstraints) {
      const made = await this.#schema.constraints.create({ label, properties }, { signal })
      if (made) this.note(`Made a uniqueness constraint on ${name}`)
    } else if (await this.#lacksIndex({ label, properties })) {
      this.note(`There is no index on ${name}, so each row scans the label. --create-constraint makes one`)
    }
    this.#seen.add(name)
  }

  async #lacksIndex({ label, properties }: Lookup): Promise<boolean> {
    try {
      return !(await this.#schema.indexes.list({ signal: this.signal })).some(
        (index) =>
          index.entity === 'node' &&
          index.type === 'range' &&
          index.state !== 'failed' &&
          index.labelsOrTypes[0] === label &&
          index.properties.length > 0 &&
          index.properties.every((property) => properties.includes(property)),
      )
    } catch (error) {
      // A user who may write need not be allowed to list indexes.
      if (error instanceof ServerError) return false
      throw error
    }
  }
}
