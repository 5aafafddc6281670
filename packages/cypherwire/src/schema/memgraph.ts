import { cypher, type Queryable, UsageError } from '../index.js'
import {
  type Constraint,
  type Dialect,
  type Index,
  type IndexSpec,
  type SchemaObject,
  type SchemaOptions,
  vectorSettings,
} from './definitions.js'
import { propertiesOf, quote } from './fragments.js'

type Keys = string | string[] | null

const similarities: Readonly<Record<string, string>> = { cos: 'cosine', l2sq: 'euclidean' }

// A vector index grows past this as it fills.
const initialVectorCapacity = 1000

/** Memgraph takes schema commands only in auto-commit, and answers a repeat with a notification. */
export function memgraphDialect(db: Queryable): Dialect {
  async function change(text: string, options: SchemaOptions): Promise<boolean> {
    const { notifications } = await db.run(text, {}, options).consume()
    return !notifications.some(({ code }) => /AlreadyExists|DoesNotExist/.test(code))
  }

  async function listIndexes(options: SchemaOptions): Promise<Index[]> {
    const rows = await db.run<{ 'index type': string; label: string | null; property: Keys }>(
      'SHOW INDEX INFO',
      {},
      options,
    )
    const indexes = rows.map((row) => indexOf(row['index type'], row.label, row.property))
    if (!indexes.some(({ type }) => type === 'vector')) return indexes
    // Only this command gives their names.
    type VectorRow = {
      index_name: string
      index_type: string
      label: string
      property: string
      dimension?: number
      metric?: string
    }
    const vectors = await db.run<VectorRow>('SHOW VECTOR INDEX INFO', {}, options)
    return [
      ...indexes.filter(({ type }) => type !== 'vector'),
      ...vectors.map((row) => ({
        ...indexOf(row.index_type, row.label, row.property),
        name: row.index_name,
        ...(row.dimension !== undefined && { dimensions: Number(row.dimension) }),
        ...(row.metric !== undefined && { similarity: similarities[row.metric] ?? row.metric }),
      })),
    ]
  }

  return {
    indexes: {
      list: listIndexes,
      create: (wanted, spec, options) => change(`CREATE ${indexClause(wanted)}${indexConfig(spec)}`, options),
      drop: (index, options) =>
        change(
          index.name === undefined
            ? `DROP ${indexClause(index)}`
            : `DROP ${namedKind(index)} INDEX ${quote(index.name)}`,
          options,
        ),
      isNameless: ({ type }) => type !== 'fulltext' && type !== 'vector',
    },
    constraints: {
      async list(options) {
        const rows = await db.run<{ 'constraint type': string; label: string; properties: Keys }>(
          'SHOW CONSTRAINT INFO',
          {},
          options,
        )
        return rows.map(
          (row): Constraint => ({
            name: undefined,
            type: row['constraint type'],
            entity: 'node',
            labelsOrTypes: [row.label],
            properties: [row.properties ?? []].flat(),
          }),
        )
      },
      create: (wanted, _, options) => change(`CREATE ${constraintClause(wanted)}`, options),
      drop: (constraint, options) => change(`DROP ${constraintClause(constraint)}`, options),
      isNameless: () => true,
    },
    searchText({ entity, name }, { text, syntax, prefix }, limit) {
      if (prefix) throw new UsageError("Memgraph's text search has no option 'prefix'")
      // Its one analyzer splits at all but letters and digits, and its parser takes a term of several words as a phrase.
      const query = syntax
        ? text
        : (text.match(/[\p{Alphabetic}\p{N}]+/gu) ?? ['']).map((word) => `"${word}"`).join(' ')
      const hits =
        entity === 'node'
          ? cypher`CALL text_search.search_all(${name}, ${query}) YIELD node, score WITH node AS entity, score`
          : cypher`CALL text_search.search_all_edges(${name}, ${query}) YIELD edge, score WITH edge AS entity, score`
      return cypher`${hits} ORDER BY score DESC LIMIT ${BigInt(limit)}`
    },
    searchVector: ({ entity, name }, vector, limit) =>
      entity === 'node'
        ? cypher`CALL vector_search.search(${name}, ${BigInt(limit)}, ${vector}) YIELD node, similarity
            WITH node AS entity, similarity AS score`
        : cypher`CALL vector_search.search_edges(${name}, ${BigInt(limit)}, ${vector}) YIELD edge, similarity
            WITH edge AS entity, similarity AS score`,
  }
}

/** `kind` is such as `label+property`, `edge-type+property_vector`, `point` or `label_text (name: titles)`. */
function indexOf(kind: string, label: string | null, keys: Keys): Index {
  const name = /\(name: (.*)\)$/s.exec(kind)?.[1]
  const plain = kind === 'point' ? 'point' : kind.endsWith('vector') ? 'vector' : 'range'
  return {
    name,
    type: name === undefined ? plain : 'fulltext',
    entity: kind.startsWith('edge') ? 'relationship' : 'node',
    labelsOrTypes: label ? [label.replace(/^:/, '')] : [],
    properties: [keys ?? []].flat(),
    state: 'online',
    failure: undefined,
  }
}

function namedKind({ type }: SchemaObject<string>): string {
  return type === 'vector' ? 'VECTOR' : 'TEXT'
}

function indexClause(index: SchemaObject<string>): string {
  const { type, entity, labelsOrTypes, properties } = index
  const [label] = labelsOrTypes
  if (type === 'text') throw new UsageError("Memgraph has no text index: use 'range', or 'fulltext' for search")
  if (label === undefined || labelsOrTypes.length > 1)
    throw new UsageError('On Memgraph an index has one label or type')
  const edge = entity === 'relationship' ? 'EDGE ' : ''
  const on = `ON :${quote(label)}${properties.length > 0 ? `(${properties.map(quote).join(', ')})` : ''}`
  if (type === 'range') return `${edge}INDEX ${on}`
  if (type === 'point') return `POINT ${edge}INDEX ${on}`
  return `${namedKind(index)} ${edge}INDEX ${quote(index.name ?? [label, ...properties, type].join('_'))} ${on}`
}

function indexConfig(spec: IndexSpec): string {
  if (spec.analyzer !== undefined) throw new UsageError('Memgraph has no choice of analyzer')
  if (spec.type !== 'vector') return ''
  const { dimensions, similarity } = vectorSettings(spec)
  const metric = similarity === 'cosine' ? 'cos' : 'l2sq'
  return ` WITH CONFIG {"dimension": ${dimensions}, "capacity": ${initialVectorCapacity}, "metric": "${metric}"}`
}

function constraintClause({ type, entity, labelsOrTypes, properties }: SchemaObject<string>): string {
  if (entity !== 'node' || (type !== 'unique' && type !== 'exists')) {
    throw new UsageError("On Memgraph this module handles the constraints 'unique' and 'exists', on nodes")
  }
  const keys = propertiesOf('n', properties)
  const assertion = type === 'unique' ? `${keys} IS UNIQUE` : `EXISTS (${keys})`
  return `CONSTRAINT ON (n:${quote(labelsOrTypes[0] as string)}) ASSERT ${assertion}`
}
