import { UsageError } from '../index.js'
import {
  type CatalogDialect,
  definitionOf,
  differencesFrom,
  type SchemaObject,
  type SchemaOptions,
  type Subject,
} from './definitions.js'

/** The indexes or the constraints of a database. One is picked by its name, or by what it is on. */
export interface Catalog<Spec, Item> {
  list(options?: SchemaOptions): Promise<Item[]>
  /** A spec's `dimensions`, `similarity` and `analyzer` must match too, where it names them. */
  has(which: string | Spec, options?: SchemaOptions): Promise<boolean>
  /** Gives the new object, or null if an equivalent one existed, under any name. One with other options is an error. */
  create(spec: Spec, options?: SchemaOptions): Promise<Item | null>
  /** False if there was nothing to drop. */
  drop(which: string | Spec, options?: SchemaOptions): Promise<boolean>
}

/** Runs a helper's several statements in the server's dialect, under one deadline. */
export type InDialect<D> = <T>(
  options: SchemaOptions | undefined,
  work: (dialect: D, options: SchemaOptions) => Promise<T>,
) => Promise<T>

export function catalog<Spec extends Subject & { type?: string | undefined }, Item extends SchemaObject<string>>(
  types: readonly string[],
  inDialect: InDialect<CatalogDialect<Spec, Item>>,
): Catalog<Spec, Item> {
  async function find(
    dialect: CatalogDialect<Spec, Item>,
    which: string | Spec,
    options: SchemaOptions,
  ): Promise<Item | undefined> {
    if (typeof which === 'string') return (await dialect.list(options)).find(({ name }) => name === which)
    const wanted = definitionOf(which, types)
    const anyName = wanted.name === undefined || dialect.isNameless(wanted)
    return (await dialect.list(options)).find(
      (item) => isEquivalent(item, wanted) && (anyName || item.name === wanted.name),
    )
  }

  return {
    list: (given) => inDialect(given, (dialect, options) => dialect.list(options)),
    has: (which, given) =>
      inDialect(given, async (dialect, options) => {
        const item = await find(dialect, which, options)
        return item !== undefined && (typeof which === 'string' || differencesFrom(which, item).length === 0)
      }),
    create: (spec, given) =>
      inDialect(given, async (dialect, options) => {
        const wanted = definitionOf(spec, types)
        const equivalent = async (): Promise<Item | undefined> => {
          const item = await find(dialect, { ...spec, name: undefined }, options)
          const differences = item ? differencesFrom(spec, item) : []
          if (differences.length === 0) return item
          const message = `The index '${item?.name}' is on the same properties, but has ${differences.join(', and ')}. Drop it first`
          throw new UsageError(message, { code: 'Cypherwire.IndexMismatch' })
        }
        if (await equivalent()) return null
        const made = await dialect.create(wanted, spec, options)
        const item = await equivalent()
        if (item) return made ? item : null
        // The server says nothing when `IF NOT EXISTS` meets only the name.
        const taken = wanted.name === undefined ? 'Its place' : `The name '${wanted.name}'`
        throw new UsageError(`${taken} is taken by a different index or constraint, so this one was not created`)
      }),
    drop: (which, given) =>
      inDialect(given, async (dialect, options) => {
        const item = await find(dialect, which, options)
        return item !== undefined && dialect.drop(item, options)
      }),
  }
}

function isEquivalent(item: SchemaObject<string>, wanted: SchemaObject<string>): boolean {
  // Only in a range index does the order of the properties change what it can do.
  const shape = ({ type, entity, labelsOrTypes, properties }: SchemaObject<string>): string =>
    JSON.stringify([type, entity, labelsOrTypes.toSorted(), type === 'range' ? properties : properties.toSorted()])
  return shape(item) === shape(wanted)
}
