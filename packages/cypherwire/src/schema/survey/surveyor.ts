// Reads the data itself. `db.schema.nodeTypeProperties` is vague about lists, and `db.schema.visualization` joins
// labels that no relationship joins.
import { escapeName } from '@cypherwire/core/internal'
import { ClientError, type Queryable, type Value } from '../../index.js'
import type { SchemaOptions } from '../definitions.js'
import { typeNameOf } from './type-names.js'

/** The nodes of a label, those without one, or the relationships of a type. */
export type Subject =
  { readonly kind: 'node'; readonly name: string | null } | { readonly kind: 'relationship'; readonly name: string }

/** Elements whose labels are the same, or for relationships those at their ends. */
export interface Group {
  /** Of a node, or of a relationship's start. */
  readonly labels: readonly string[]
  readonly endLabels: readonly string[]
  count: number
  readonly properties: Map<string, { readonly types: Set<string>; count: number }>
}

export type SubjectSurvey = Subject & {
  readonly count: number
  /** How many were read, if not all. */
  readonly sampled: number | undefined
  readonly groups: readonly Group[]
  /** The properties that an index or a constraint names and no element has. Empty if there are no elements. */
  readonly unusedProperties: readonly string[]
}

type Labels = { labels: string[]; endLabels: string[] }

// Multiplying ids by the golden ratio of a prime spreads a sample evenly over old and new elements, whatever the
// pattern in which they were created. Unlike `rand()`, it picks the same ones each time.
const prime = 1_000_003
const inSample = `id(e) % ${prime} * 618036 % ${prime} < $threshold`

/** `valueType` gives a byte array this name too. */
const ambiguousType = 'LIST<INTEGER NOT NULL> NOT NULL'

/** Finds the labels and properties that a database's elements have. */
export class Surveyor {
  readonly #db: Queryable
  readonly #options: SchemaOptions
  readonly #sampleSize: number
  #hasValueType: Promise<boolean> | undefined

  constructor(db: Queryable, sampleSize: number, options: SchemaOptions) {
    this.#db = db
    this.#sampleSize = sampleSize
    this.#options = options
  }

  async subjects(): Promise<Subject[]> {
    const names = (text: string) => this.#db.read(text, {}, this.#options).values<string>()
    // One at a time, so that a wrong password counts once towards the server's lockout.
    const labels = await names('CALL db.labels()')
    const types = await names('CALL db.relationshipTypes()')
    return [
      ...[...labels, null].map((name): Subject => ({ kind: 'node', name })),
      ...types.map((name): Subject => ({ kind: 'relationship', name })),
    ]
  }

  /** `declared` are the properties that the subject's indexes and constraints name. */
  async survey(subject: Subject, declared: readonly string[]): Promise<SubjectSurvey> {
    const match = matchOf(subject)
    const total = Number(await this.#db.read(`${match} RETURN count(e)`, {}, this.#options).value())
    if (total === 0) return { ...subject, count: 0, sampled: undefined, groups: [], unusedProperties: [] }

    const isSampled = total > this.#sampleSize
    const labels =
      subject.kind === 'node'
        ? 'labels(e) AS labels, [] AS endLabels'
        : 'labels(startNode(e)) AS labels, labels(endNode(e)) AS endLabels'
    const elements = `${match} ${isSampled ? `WITH e WHERE ${inSample}` : ''} WITH e, ${labels}`
    const groups = await this.#groupsOf(
      elements,
      isSampled ? BigInt(Math.ceil((prime * this.#sampleSize) / total)) : 0n,
    )
    const read = groups.reduce((sum, { count }) => sum + count, 0)
    const unusedProperties: string[] = []
    for (const key of declared.filter((it) => !groups.some(({ properties }) => properties.has(it)))) {
      // A sample may miss a rare property, which its index then finds.
      const probe = `${match} WHERE e.${escapeName(key)} IS NOT NULL RETURN 1 LIMIT 1`
      if (!isSampled || !(await this.#db.read(probe, {}, this.#options).first())) unusedProperties.push(key)
    }
    return {
      ...subject,
      count: isSampled ? total : read,
      sampled: isSampled ? read : undefined,
      groups,
      unusedProperties,
    }
  }

  /** The server names the types where it can, so that most values are never sent. */
  async #groupsOf(elements: string, threshold: bigint): Promise<Group[]> {
    const groups = new Map<string, Group>()
    const groupOf = (row: Labels): Group => {
      const [labels, endLabels] = [row.labels.sort(), row.endLabels.sort()]
      const key = JSON.stringify([labels, endLabels])
      if (!groups.has(key)) groups.set(key, { labels, endLabels, count: 0, properties: new Map() })
      return groups.get(key) as Group
    }
    const add = (group: Group, key: string, type: string | null, count: number): void => {
      const property = group.properties.get(key) ?? { types: new Set(), count: 0 }
      group.properties.set(key, property)
      property.count += count
      // A value that was removed between `keys` and the read of it is named NULL.
      if (type !== null && type !== 'NULL') property.types.add(type)
    }

    // The null key counts the elements in the same pass as their properties, so the counts agree while others write.
    const typeOfValue = (await this.#canNameTypes()) ? 'valueType(e[key])' : 'null'
    const counts = await this.#db.read<Labels & { key: string | null; type: string | null; count: number | bigint }>(
      `${elements} UNWIND keys(e) + [null] AS key RETURN labels, endLabels, key, ${typeOfValue} AS type, count(*) AS count`,
      { threshold },
      this.#options,
    )
    const unnamed = new Set<string>()
    for (const { key, type, count, ...labels } of counts) {
      const group = groupOf(labels)
      if (key === null) group.count += Number(count)
      else if (type === null || type === ambiguousType) {
        unnamed.add(key)
        add(group, key, null, Number(count))
      } else add(group, key, type, Number(count))
    }
    if (unnamed.size === 0) return [...groups.values()]

    const values = this.#db.read<Labels & { values: Value[] }>(
      `${elements} RETURN labels, endLabels, [key IN $keys | e[key]] AS values`,
      { threshold, keys: [...unnamed] },
      this.#options,
    )
    const keys = [...unnamed]
    const hasBigInts = typeof counts[0]?.count === 'bigint'
    for await (const row of values) {
      const group = groupOf(row)
      row.values.forEach((value, index) => {
        if (value !== null) add(group, keys[index] as string, typeNameOf(value, hasBigInts), 0)
      })
    }
    return [...groups.values()]
  }

  /** `valueType` came with Neo4j 5.13. */
  #canNameTypes(): Promise<boolean> {
    this.#hasValueType ??= this.#db
      .read('RETURN valueType(1)', {}, this.#options)
      .value()
      .then(
        (name) => name === 'INTEGER NOT NULL',
        (error) => (error instanceof ClientError ? false : Promise.reject(error)),
      )
    return this.#hasValueType
  }
}

function matchOf({ kind, name }: Subject): string {
  if (name === null) return 'MATCH (e) WHERE size(labels(e)) = 0'
  return kind === 'node' ? `MATCH (e:${escapeName(name)})` : `MATCH ()-[e:${escapeName(name)}]->()`
}
