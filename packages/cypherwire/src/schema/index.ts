import { entriesOf } from '@cypherwire/core/internal'
import { ClientError, CypherwireError, cypher, type Node, type Queryable, UsageError } from '../index.js'
import { type Catalog, catalog, type InDialect } from './catalog.js'
import type { Constraint, ConstraintSpec, Dialect, Index, IndexSpec, SchemaOptions } from './definitions.js'
import { commandsFor, type TokenQueries } from './dialect.js'
import { mapLiteral } from './fragments.js'
import { type Searches, searchesOf } from './search.js'
import { type Survey, type SurveyOptions, surveyDatabase } from './survey/index.js'

export type { Catalog } from './catalog.js'
export type {
  Constraint,
  ConstraintSpec,
  ConstraintType,
  Index,
  IndexSpec,
  IndexType,
  SchemaOptions,
} from './definitions.js'
export type { Hit, HybridSearch, SearchOptions } from './search.js'
export { escapeSearchText } from './search-text.js'
export type { Survey, SurveyOptions, SurveyProgress } from './survey/index.js'

/** A node to find by its key, or to create if there is none. */
export interface UniqueNode {
  readonly label: string
  /** The properties that identify the node. A uniqueness constraint on them is made if there is none. */
  readonly key: object
  /** Set only when the node is created. */
  readonly properties?: object | undefined
}

/** Lists and changes a database's indexes and constraints, and searches the indexes. */
export interface Schema extends Searches {
  labels(options?: SchemaOptions): Promise<string[]>
  relationshipTypes(options?: SchemaOptions): Promise<string[]>
  propertyKeys(options?: SchemaOptions): Promise<string[]>
  /** Reads the data, to find the properties of each label and type, and the labels that each type joins. */
  survey(options?: SurveyOptions): Promise<Survey>
  readonly indexes: Catalog<IndexSpec, Index>
  readonly constraints: Catalog<ConstraintSpec, Constraint>
  /** Waits until the named indexes, or all of them, are online. It rejects if one has failed or is missing. */
  waitForIndexes(names?: readonly string[], options?: SchemaOptions): Promise<void>
  getOrCreate(node: UniqueNode, options?: SchemaOptions): Promise<{ node: Node; created: boolean }>
  /** Rejects with the server's constraint violation if a node has this key. */
  createOrFail(node: UniqueNode, options?: SchemaOptions): Promise<Node>
}

const pollInterval = 100

/** By driver or session, since a service often calls `schemaOf` for each request. */
const dialects = new WeakMap<Queryable, Dialect & TokenQueries>()

/** Schema helpers for a driver or a session. Keep the object: it remembers the constraints it has seen. */
export function schemaOf(db: Queryable): Schema {
  const knownConstraints = new Set<string>()

  const inDialect: InDialect<Dialect & TokenQueries> = async (given, work) => {
    const options = withOneDeadline(given)
    const dialect = dialects.get(db) ?? commandsFor(db, await db.verify(options))
    dialects.set(db, dialect)
    return work(dialect, options)
  }

  const names = (kind: keyof TokenQueries) => (given?: SchemaOptions) =>
    inDialect(given, async (dialect, options) => (await db.read(dialect[kind], {}, options).values<string>()).sort())

  const constraints = catalog<ConstraintSpec, Constraint>(['unique', 'exists', 'key'], (given, work) =>
    inDialect(given, (dialect, options) => work(dialect.constraints, options)),
  )

  /** Without the constraint, two callers could each find nothing, and each create the node. */
  async function ensureUnique({ label, key }: UniqueNode, options: SchemaOptions): Promise<void> {
    const entries = entriesOf(key)
    const properties = entries.map(([name]) => name)
    if (entries.length === 0 || entries.some(([, value]) => value === null || value === undefined)) {
      throw new UsageError('key needs at least one property, and none of them may be null or undefined')
    }
    const id = JSON.stringify([options.database, options.impersonate, label, properties])
    if (knownConstraints.has(id)) return
    const keyed = await constraints.has({ type: 'key', label, properties }, options)
    if (!keyed) await constraints.create({ label, properties }, options)
    knownConstraints.add(id)
  }

  return {
    labels: names('labels'),
    relationshipTypes: names('relationshipTypes'),
    propertyKeys: names('propertyKeys'),
    survey: async (given) => surveyDatabase(db, withOneDeadline(given)),
    indexes: catalog<IndexSpec, Index>(['range', 'text', 'point', 'fulltext', 'vector'], (given, work) =>
      inDialect(given, (dialect, options) => work(dialect.indexes, options)),
    ),
    constraints: {
      ...constraints,
      drop: (which, given) => constraints.drop(which, given).finally(() => knownConstraints.clear()),
    },

    waitForIndexes: (names, given) =>
      inDialect(given, async (dialect, options) => {
        if (names !== undefined && !Array.isArray(names))
          throw new UsageError('waitForIndexes() takes an array of names first')
        while (!areOnline(await dialect.indexes.list(options), names)) {
          await new Promise((resolve) => setTimeout(resolve, pollInterval))
        }
      }),

    ...searchesOf(db, inDialect),

    getOrCreate: (unique, given) =>
      inDialect(given, async (_, options) => {
        await ensureUnique(unique, options)
        const query = cypher`MERGE (n:${cypher.name(unique.label)} ${mapLiteral(unique.key)})
          ON CREATE SET n += ${mapLiteral(unique.properties, unique.key)} RETURN n`
        const merge = async (): Promise<{ node: Node; created: boolean }> => {
          const result = db.write(query, options)
          return { node: await result.value<Node>(), created: (await result.consume()).counters.nodesCreated > 0 }
        }
        // Where MERGE takes no lock, the loser of a race fails at commit, and then finds the winner's node.
        return merge().catch((error) =>
          error instanceof ClientError && error.label === unique.label ? merge() : Promise.reject(error),
        )
      }),

    createOrFail: (unique, given) =>
      inDialect(given, async (_, options) => {
        await ensureUnique(unique, options)
        const properties = mapLiteral(unique.properties, unique.key)
        return db.write(cypher`CREATE (n:${cypher.name(unique.label)} ${properties}) RETURN n`, options).value<Node>()
      }),
  }
}

function withOneDeadline({ timeout, ...options }: SchemaOptions = {}): SchemaOptions {
  if (timeout === undefined || timeout === Number.POSITIVE_INFINITY) return options
  if (!(timeout >= 0)) throw new UsageError('timeout must be a number of milliseconds')
  const expiry = AbortSignal.timeout(Math.ceil(timeout))
  if (!options.signal) return { ...options, signal: expiry }
  // Node collects a timeout signal that only `AbortSignal.any` refers to, and it then never fires.
  expiry.addEventListener('abort', () => {})
  return { ...options, signal: AbortSignal.any([options.signal, expiry]) }
}

function areOnline(all: readonly Index[], names: readonly string[] | undefined): boolean {
  const missing = names?.find((name) => !all.some((index) => index.name === name))
  if (missing !== undefined) throw new UsageError(`There is no index named '${missing}'`)
  const awaited = all.filter(({ name }) => !names || names.includes(name as string))
  const failed = awaited.find(({ state }) => state === 'failed')
  if (failed)
    throw new CypherwireError(`The index '${failed.name}' has failed: ${failed.failure}`, {
      code: 'Cypherwire.IndexFailed',
    })
  return awaited.every(({ state }) => state === 'online')
}
