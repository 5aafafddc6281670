import type { Cypher, WaitOptions } from '../index.js'
import { UsageError } from '../index.js'

/** The kinds of index that can be created. */
export type IndexType = 'range' | 'text' | 'point' | 'fulltext' | 'vector'
/** What a constraint demands: unique values, a value at all, or both (`key`). */
export type ConstraintType = 'unique' | 'exists' | 'key'

/** What an index or a constraint is on. Only a full-text index can have several labels or types. */
export type Subject = (
  | { readonly label: string | readonly string[]; readonly relationshipType?: undefined }
  | { readonly relationshipType: string | readonly string[]; readonly label?: undefined }
) & {
  /** By default the server chooses one. */
  readonly name?: string | undefined
  readonly properties: readonly string[]
}

/** An index to create. */
export type IndexSpec = Subject & {
  /** Default `range`, which is a composite index when it has several properties. */
  readonly type?: IndexType | undefined
  /** For a vector index, where it is required. */
  readonly dimensions?: number | undefined
  /** For a vector index. Default `cosine`. */
  readonly similarity?: 'cosine' | 'euclidean' | undefined
  /** For a full-text index on Neo4j. */
  readonly analyzer?: string | undefined
}

/** A constraint to create. */
export type ConstraintSpec = Subject & {
  /** Default `unique`. Neo4j has the other two only in its Enterprise edition. */
  readonly type?: ConstraintType | undefined
}

export interface SchemaObject<Type extends string> {
  /** Memgraph names only full-text and vector indexes. */
  readonly name: string | undefined
  /** One that cannot be made through this module keeps the server's word, in lower case, such as `lookup`. */
  readonly type: Type | (string & {})
  readonly entity: 'node' | 'relationship'
  readonly labelsOrTypes: readonly string[]
  readonly properties: readonly string[]
}

/** An index that the database has, and whether it is ready. */
export interface Index extends SchemaObject<IndexType> {
  readonly state: 'online' | 'populating' | 'failed'
  /** Why the state is `failed`. */
  readonly failure: string | undefined
  /** Of a vector index. */
  readonly dimensions?: number | undefined
  /** Of a vector index. */
  readonly similarity?: 'cosine' | 'euclidean' | (string & {}) | undefined
  /** Of a full-text index on Neo4j. */
  readonly analyzer?: string | undefined
}

/** A constraint that the database has. */
export type Constraint = SchemaObject<ConstraintType>

/** The options that every schema call takes. */
export interface SchemaOptions extends WaitOptions {
  database?: string | undefined
  impersonate?: string | undefined
}

/** The Cypher for one kind of schema object on one kind of server. */
export interface CatalogDialect<Spec, Item> {
  list(options: SchemaOptions): Promise<Item[]>
  /** Says whether the server made something. */
  create(wanted: SchemaObject<string>, spec: Spec, options: SchemaOptions): Promise<boolean>
  /** Says whether the server dropped something. */
  drop(item: Item, options: SchemaOptions): Promise<boolean>
  /** The server keeps no name for such an object. */
  isNameless(wanted: SchemaObject<string>): boolean
}

export interface TextQuery {
  readonly text: string
  /** The text is in the server's own syntax. */
  readonly syntax: boolean | undefined
  /** Its last word may be unfinished. */
  readonly prefix: boolean | undefined
  /** It has more words than the server takes in one query. */
  readonly inPieces?: boolean
}

export interface Dialect {
  readonly indexes: CatalogDialect<IndexSpec, Index>
  readonly constraints: CatalogDialect<ConstraintSpec, Constraint>
  /** Each search gives clauses that bind `entity` and `score`. A match for any word of a plain text is a hit. */
  searchText(index: Index, query: TextQuery, limit: number): Cypher
  searchVector(index: Index, vector: Float64Array, limit: number): Cypher
  /** Scores everything that passes the filter, without the index. Absent where the server has no function for it. */
  scanVectors?(index: Index, vector: Float64Array, filter: Cypher): Cypher
  /** Whether a search of an index that has since changed is right or else fails, so that indexes can be remembered. */
  readonly checksSearches?: boolean
  readonly hasElementIds?: boolean
}

const subjectFields = ['name', 'type', 'label', 'relationshipType', 'properties']
const ownFields: Readonly<Record<string, readonly string[]>> = {
  vector: ['dimensions', 'similarity'],
  fulltext: ['analyzer'],
}

/** The options that a spec names and an existing index has otherwise, each as a phrase. */
export function differencesFrom(spec: object, item: SchemaObject<string>): string[] {
  return (ownFields[item.type] ?? []).flatMap((name) => {
    const [wanted, found] = [spec, item].map((side) => (side as Record<string, unknown>)[name])
    return wanted === undefined || found === undefined || wanted === found ? [] : [`${name} ${found}, not ${wanted}`]
  })
}

/** Checks a spec, and gives it the shape in which servers list it. The first of `types` is the default. */
export function definitionOf(
  spec: Subject & { type?: string | undefined },
  types: readonly string[],
): SchemaObject<string> {
  const type = spec?.type ?? (types[0] as string)
  if (!types.includes(type)) throw new UsageError(`The type must be one of ${types.join(', ')}, not '${type}'`)
  const fields = [...subjectFields, ...(ownFields[type] ?? [])]
  const stray = Object.entries(spec ?? {}).find(([field, value]) => value !== undefined && !fields.includes(field))
  if (stray) throw new UsageError(`The type '${type}' has no field '${stray[0]}'. It has ${fields.join(', ')}`)
  if ((spec?.label === undefined) === (spec?.relationshipType === undefined)) {
    throw new UsageError('Give either a label or a relationshipType')
  }
  const labelsOrTypes = [spec.label ?? spec.relationshipType].flat()
  if (labelsOrTypes.length === 0 || (labelsOrTypes.length > 1 && type !== 'fulltext')) {
    throw new UsageError('Give one label or relationship type; only a full-text index can have several')
  }
  if (!Array.isArray(spec.properties) || spec.properties.length === 0) {
    throw new UsageError('properties must be an array of at least one property key')
  }
  const entity = spec.label === undefined ? 'relationship' : 'node'
  return { name: spec.name, type, entity, labelsOrTypes, properties: spec.properties }
}

export function vectorSettings({ dimensions, similarity = 'cosine' }: IndexSpec): {
  dimensions: number
  similarity: string
} {
  if (dimensions === undefined || !Number.isSafeInteger(dimensions) || dimensions < 1) {
    throw new UsageError('A vector index needs dimensions, a whole number above 0')
  }
  if (similarity !== 'cosine' && similarity !== 'euclidean')
    throw new UsageError("similarity is 'cosine' or 'euclidean'")
  return { dimensions, similarity }
}
