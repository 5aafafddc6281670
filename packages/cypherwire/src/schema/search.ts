import { checkedOptions, flag, group, option, texts, writeChecks } from '@cypherwire/core/internal'
import {
  type Cypher,
  cypher,
  Node,
  type Queryable,
  Relationship,
  ServerError,
  UsageError,
  type ValueMap,
  Vector,
} from '../index.js'
import type { InDialect } from './catalog.js'
import type { Dialect, Index, SchemaOptions } from './definitions.js'
import { conditionOf } from './search-filter.js'
import { checkedText, explainClauseLimit, hasTooManyClauses } from './search-text.js'

/** The options that every search takes. */
export interface SearchOptions extends SchemaOptions {
  /** Default 10. */
  limit?: number | undefined
  /**
   * Only these are hits: an object of properties with the values that they must have, or a condition on `entity` from
   * the `cypher` tag. There are still `limit` hits if that many pass.
   */
  filter?: Cypher | object | undefined
  /** The only properties to fetch, so that embeddings and long texts stay on the server. */
  properties?: readonly string[] | undefined
}

interface TextOptions extends SearchOptions {
  /** Lets the text use the server's operators. By default it is plain words. */
  syntax?: boolean | undefined
  /** The last word may be unfinished, as while a user types. */
  prefix?: boolean | undefined
}

/** One result of a search. A higher score is a better match. */
export interface Hit<Entity = Node> {
  readonly entity: Entity
  readonly score: number
}

/** One question, put to a full-text index in words and to a vector index as their embedding. */
export interface HybridSearch {
  readonly textIndex: string
  readonly text: string
  readonly vectorIndex: string
  readonly vector: ArrayLike<number> | Vector
}

export interface Searches {
  /** The best matches in a full-text index. `text` is taken as plain words, unless `syntax` allows operators. */
  searchText<Entity extends Node | Relationship = Node>(
    index: string,
    text: string,
    options?: TextOptions,
  ): Promise<Hit<Entity>[]>
  /** The nearest in a vector index, best first. */
  searchVector<Entity extends Node | Relationship = Node>(
    index: string,
    vector: ArrayLike<number> | Vector,
    options?: SearchOptions,
  ): Promise<Hit<Entity>[]>
  /** Both searches, fused by their ranks. A score is the sum of `1 / (60 + rank)` over the two. */
  searchHybrid<Entity extends Node | Relationship = Node>(
    search: HybridSearch,
    options?: TextOptions,
  ): Promise<Hit<Entity>[]>
}

type AnyHit = Hit<Node | Relationship>

const searchChecks = group({
  // These are passed on to each statement.
  ...writeChecks,
  limit: option('a whole number above 0', (value) => Number.isSafeInteger(value) && (value as number) > 0),
  // It has messages of its own.
  filter: () => undefined,
  properties: texts,
  syntax: flag,
  prefix: flag,
})

/** The usual constant of reciprocal rank fusion. It keeps one first place from outweighing two good ones. */
const rankOffset = 60
/** How many of the index's nearest are tried against a filter, for each hit that is wanted. */
const oversampling = [20, 200]
const mostCandidates = 20_000
const everything = 2 ** 31 - 1

/** The indexes that each driver or session saw last, by database and user. */
const remembered = new WeakMap<Queryable, Map<string, readonly Index[]>>()
/** A service may have a database or a user for each tenant. */
const mostRemembered = 1000

export function searchesOf(db: Queryable, inDialect: InDialect<Dialect>): Searches {
  const known = remembered.get(db) ?? new Map<string, readonly Index[]>()
  remembered.set(db, known)

  async function search<Entity>(
    given: TextOptions,
    find: (search: Search) => Promise<AnyHit[]>,
  ): Promise<Hit<Entity>[]> {
    const {
      limit = 10,
      filter,
      properties,
      syntax,
      prefix,
      ...rest
    }: TextOptions = checkedOptions(searchChecks, given, 'a search')
    const hits = inDialect(rest, async (dialect, options) => {
      if (syntax && prefix) throw new UsageError("With 'syntax', write a prefix as word*")
      const settings = { limit, filter: conditionOf(filter), properties, syntax, prefix, options }
      const place = JSON.stringify([options.database, options.impersonate])
      const listed = known.get(place)
      if (listed) {
        try {
          return await find(new Search(db, dialect, listed, settings))
        } catch (error) {
          // Any refusal may come of an index that has changed.
          if (!(error instanceof UsageError || (error instanceof ServerError && !error.retryable))) throw error
        }
      }
      const indexes = await dialect.indexes.list(options)
      if (known.size >= mostRemembered) known.clear()
      if (dialect.checksSearches) known.set(place, indexes)
      return find(new Search(db, dialect, indexes, settings))
    })
    return hits.catch(explainClauseLimit) as Promise<Hit<Entity>[]>
  }

  return {
    searchText: (index, text, options = {}) => search(options, (one) => one.text(index, text)),
    searchVector: (index, vector, options = {}) => search(options, (one) => one.vector(index, vector)),
    searchHybrid: (question, options = {}) => search(options, (one) => one.hybrid(question)),
  }
}

interface Settings extends Pick<TextOptions, 'properties' | 'syntax' | 'prefix'> {
  readonly limit: number
  readonly filter: Cypher | undefined
  readonly options: SchemaOptions
}

/** The statements of one call. */
class Search {
  constructor(
    private readonly db: Queryable,
    private readonly dialect: Dialect,
    private readonly indexes: readonly Index[],
    private readonly settings: Settings,
  ) {}

  text(name: string, text: string, limit = this.settings.limit): Promise<AnyHit[]> {
    const { filter, syntax, prefix } = this.settings
    const index = this.#index('fulltext', name)
    const query = { text: checkedText(text), syntax, prefix }
    const find = (inPieces: boolean): Promise<AnyHit[]> =>
      this.#best(index, this.dialect.searchText(index, { ...query, inPieces }, filter ? everything : limit), limit)
    // Only the index's analyzer knows how many words there are.
    return find(false).catch((error) => (hasTooManyClauses(error) && !syntax ? find(true) : Promise.reject(error)))
  }

  /**
   * An index cannot filter, so it is asked for more than is wanted. Its last candidates are its least reliable, so they
   * must hold twice the hits that are needed. A filter that lets too few through is cheap to score in full.
   */
  async vector(name: string, given: HybridSearch['vector'], limit = this.settings.limit): Promise<AnyHit[]> {
    const { dialect } = this
    const { filter } = this.settings
    const index = this.#index('vector', name)
    const numbers: ArrayLike<number | bigint> = given instanceof Vector ? given.values : given
    const vector = Float64Array.from(numbers, Number)
    if (vector.length !== (index.dimensions ?? vector.length)) {
      throw new UsageError(`The vector has ${vector.length} numbers, and the index '${name}' takes ${index.dimensions}`)
    }
    if (!filter) return this.#best(index, dialect.searchVector(index, vector, limit), limit)

    for (const candidates of oversampling.map((factor) => factor * limit).filter((count) => count <= mostCandidates)) {
      const hits = await this.#best(index, dialect.searchVector(index, vector, candidates), 2 * limit)
      if (hits.length === 2 * limit) return hits.slice(0, limit)
    }
    if (!dialect.scanVectors)
      return this.#best(index, dialect.searchVector(index, vector, await this.#size(index)), limit)

    // A scan does not use the index, so the server cannot notice a change. The index is looked up alongside.
    const [hits, indexes] = await Promise.all([
      this.#best(index, dialect.scanVectors(index, vector, filter), limit),
      dialect.indexes.list(this.settings.options),
    ])
    if (indexes.some((other) => definitionOf(other) === definitionOf(index))) return hits
    throw new UsageError(`The index '${name}' was changed during the search`)
  }

  async hybrid({ textIndex, text, vectorIndex, vector }: HybridSearch): Promise<AnyHit[]> {
    if (this.#index('fulltext', textIndex).entity !== this.#index('vector', vectorIndex).entity) {
      throw new UsageError('The two indexes of a hybrid search must both be on nodes, or both on relationships')
    }
    // A hit that is in both lists can win from far down each.
    const depth = this.settings.limit + rankOffset
    const rankings = await Promise.all([this.text(textIndex, text, depth), this.vector(vectorIndex, vector, depth)])
    const fused = new Map<string, AnyHit>()
    for (const ranking of rankings) {
      for (const [place, { entity }] of ranking.entries()) {
        const score = (fused.get(entity.elementId)?.score ?? 0) + 1 / (rankOffset + place + 1)
        fused.set(entity.elementId, { entity, score })
      }
    }
    return [...fused.values()].sort((a, b) => b.score - a.score).slice(0, this.settings.limit)
  }

  #index(type: 'fulltext' | 'vector', name: string): Index {
    const index = this.indexes.find((index) => index.name === name && index.type === type)
    if (!index) throw new UsageError(`There is no ${type} index named '${name}'`)
    return index
  }

  async #size({ entity, labelsOrTypes: [name = ''] }: Index): Promise<number> {
    const pattern = entity === 'node' ? cypher`(:${cypher.name(name)})` : cypher`()-[:${cypher.name(name)}]->()`
    return Number(await this.db.read(cypher`MATCH ${pattern} RETURN count(*) + 1`, this.settings.options).value())
  }

  /** The best of what `source` finds that passes the filter. */
  async #best(index: Index, source: Cypher, limit: number): Promise<AnyHit[]> {
    const { filter, properties, options } = this.settings
    const hits = cypher`${source} WITH entity, score ${filter ? cypher`WHERE ${filter}` : cypher``}
      WITH entity, score ORDER BY score DESC LIMIT ${BigInt(limit)}`
    if (!properties) return this.db.read<AnyHit>(cypher`${hits} RETURN entity, score`, options)

    const idOf = (of: Cypher): Cypher =>
      this.dialect.hasElementIds ? cypher`elementId(${of})` : cypher`toString(id(${of}))`
    const identity =
      index.entity === 'node'
        ? cypher`labels(entity)`
        : cypher`[type(entity), ${idOf(cypher`startNode(entity)`)}, ${idOf(cypher`endNode(entity)`)}]`
    const values = cypher.join(properties.map((key) => cypher`${cypher.name(key)}: entity.${cypher.name(key)}`))
    const query = cypher`${hits} RETURN ${idOf(cypher`entity`)} AS id, ${identity} AS names, {${values}} AS chosen, score`
    const rows = await this.db.read<{ id: string; names: string[]; chosen: ValueMap; score: number }>(query, options)
    return rows.map(({ id, names, chosen, score }) => {
      // The map is changed in place, since a copy would not remember which of its numbers are floats.
      for (const key of properties) if (chosen[key] === null) Reflect.deleteProperty(chosen, key)
      const [type = '', start = '', end = ''] = names
      return {
        entity: index.entity === 'node' ? new Node(id, names, chosen) : new Relationship(id, type, start, end, chosen),
        score,
      }
    })
  }
}

function definitionOf({ state: _state, failure: _failure, ...definition }: Index): string {
  return JSON.stringify(definition)
}
