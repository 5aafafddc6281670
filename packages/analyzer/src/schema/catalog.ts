import type { ElementSchema, FunctionSignature, ProcedureSignature, RelationshipSchema, Schema } from '../api.js'
import { fromPublic } from '../types/convert.js'
import * as T from '../types/type.js'
import { withoutBookkeeping } from './bookkeeping.js'

/** The labels of nodes, or the types of relationships, with their properties. */
export class LabelCatalog {
  /** Null stands for no label. A property's type holds null if it can be absent. */
  readonly #properties = new Map<string | null, Map<string, T.Type>>()
  readonly #implies = new Map<string, readonly string[]>()
  readonly #anywhere = new Map<string, T.Type>()

  constructor(elements: readonly (ElementSchema & { label: string | null; implies?: readonly string[] })[]) {
    for (const { label, implies = [], properties } of elements) {
      const types = properties.map(({ name, type, optional }): [string, T.Type] => [
        name,
        optional ? T.orNull(fromPublic(type)) : T.notNull(fromPublic(type)),
      ])
      this.#properties.set(label, new Map(types))
      if (label !== null && implies.length > 0) this.#implies.set(label, implies)
      for (const implied of implies) if (!this.has(implied)) this.#properties.set(implied, new Map())
      for (const [name, type] of types) this.#anywhere.set(name, T.union(this.#anywhere.get(name) ?? T.nothing, type))
    }
    const all = [...this.#properties.values()]
    for (const [name, type] of this.#anywhere) {
      if (!all.every((properties) => properties.has(name))) this.#anywhere.set(name, T.orNull(type))
    }
  }

  has(label: string): boolean {
    return this.#properties.has(label)
  }

  get labels(): string[] {
    return [...this.#properties.keys()].filter((label) => label !== null)
  }

  /** These labels and all that they imply. */
  closure(labels: readonly string[]): string[] {
    const all = new Set(labels)
    for (const label of all) for (const implied of this.#implies.get(label) ?? []) all.add(implied)
    return [...all]
  }

  /** The labels that the schema gives a reason to expect on one node with these. */
  related(labels: readonly string[]): string[] {
    const narrower = [...this.#implies]
      .filter(([label]) => this.closure([label]).some((it) => labels.includes(it)))
      .map(([label]) => label)
    return this.closure([...labels, ...narrower])
  }

  /** The property as these labels declare it, or with no labels, as any does. */
  declared(labels: readonly string[], key: string): T.Type | undefined {
    if (labels.length === 0) return this.#anywhere.get(key)
    const types = this.closure(labels).flatMap((label) => this.#properties.get(label)?.get(key) ?? [])
    return types.length > 0 ? types.reduce(T.intersect) : undefined
  }

  keys(labels: readonly string[]): string[] {
    if (labels.length === 0) return [...this.#anywhere.keys()]
    return [...new Set(this.closure(labels).flatMap((label) => [...(this.#properties.get(label)?.keys() ?? [])]))]
  }

  ownersOf(key: string): string[] {
    return this.labels.filter((label) => this.#properties.get(label)?.has(key))
  }
}

/** A schema, arranged for looking names up. */
export interface Catalog {
  /** Of Neo4j. Versions that are named after their year count as later than 5. */
  readonly majorVersion: number
  readonly nodes: LabelCatalog
  readonly relationships: LabelCatalog
  /** The names that hints may offer: not those of the driver's own nodes. */
  readonly hints: Pick<Catalog, 'nodes' | 'relationships'>
  readonly ends: ReadonlyMap<string, RelationshipSchema['ends']>
  readonly procedures: ReadonlyMap<string, ProcedureSignature>
  /** By name in lower case. */
  readonly functions: ReadonlyMap<string, FunctionSignature>
}

const catalogs = new WeakMap<Schema, Catalog>()

export function catalogOf(schema: Schema): Catalog {
  const known = catalogs.get(schema)
  if (known) return known
  const anyEnds = [{ from: null, to: null }]
  const catalog: Catalog = {
    majorVersion: Number.parseInt(schema.neo4jVersion ?? '5', 10),
    ...labelCatalogsOf(schema),
    hints: labelCatalogsOf(withoutBookkeeping(schema)),
    ends: new Map(schema.relationships.map(({ type, ends }) => [type, ends.length > 0 ? ends : anyEnds])),
    procedures: new Map(schema.procedures.map((procedure) => [procedure.name, procedure])),
    functions: new Map(schema.functions.map((signature) => [signature.name.toLowerCase(), signature])),
  }
  catalogs.set(schema, catalog)
  return catalog
}

function labelCatalogsOf({ nodes, relationships }: Schema): Catalog['hints'] {
  const listed = new Set(nodes.map(({ label }) => label))
  const onlyAtEnds = relationships
    .flatMap(({ ends }) => ends.flatMap(({ from, to }) => [from, to]))
    .filter((label) => label !== null && !listed.has(label))
  return {
    nodes: new LabelCatalog([...nodes, ...onlyAtEnds.map((label) => ({ label, properties: [] }))]),
    relationships: new LabelCatalog(relationships.map(({ type, properties }) => ({ label: type, properties }))),
  }
}
