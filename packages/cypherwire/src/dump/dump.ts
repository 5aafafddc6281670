import type { FileHandle } from 'node:fs/promises'
import {
  ClientError,
  type CypherwireError,
  cypher,
  type Driver,
  Node,
  Path,
  type Queryable,
  Relationship,
  type ServerInfo,
  type ValueMap,
} from '../index.js'
import { isMapOrPlain } from '../schema/fragments.js'
import { plainPath, replacing } from './files.js'
import { type DumpResult, type GraphSink, type NodeId, refusal } from './graph.js'
import { IdSet, idOf } from './id-set.js'
import { type CallOptions, checkDumpOptions, checkServer, type DumpOptions } from './options.js'
import { storedForm } from './properties.js'
import { readSchema } from './schema.js'
import { readUnfinished, stateKey } from './unfinished.js'
import { DumpWriter } from './writer.js'

type Id = number | bigint

const lockLabels = ['__Neo4jMigrationsLock', '__CypherwireMigrationLease']
const endsPerQuery = 10_000

/**
 * Writes the nodes, relationships, indexes and constraints of a running database to a file. It rejects if the database
 * changed meanwhile, and a file that was there is then left as it was.
 */
export async function dump(db: Driver, file: string | URL, options: DumpOptions = {}): Promise<DumpResult> {
  checkDumpOptions(options)
  return replacing(await plainPath(file), (handle) => writeDump(db, handle, options))
}

export async function writeDump(db: Driver, file: FileHandle, options: DumpOptions): Promise<DumpResult> {
  const { database, signal, query, allowChanges } = options
  const call = { database, signal }
  const server = await checkServer(db, call)
  const before = await lastTransaction(db, call)
  const accept = 'pass --allow-changes, or allowChanges: true in code'
  if (!before && !allowChanges) {
    const cause =
      before === undefined
        ? 'this database or user is read-only, and the check is an empty write. Use one that may write'
        : 'this server gives no bookmark over this wire. Use a bolt:// URL'
    throw refusal(`Cannot check that nothing changes during the dump: ${cause}. Or, if nobody is writing, ${accept}`)
  }
  // In a cluster, the member that is read must have that transaction. An idle session holds nothing, and needs no closing.
  const session = db.session({ bookmarks: before ? [before] : db.bookmarks() })
  if (await readUnfinished(session, call)) throw refusal('A restore into this database is unfinished')

  const schema = await readSchema(session, call)
  const writer = new DumpWriter(file, options)
  const source = new Source(session, call, server, writer)
  await (query === undefined ? source.readAll() : source.readSubgraph(query))

  const warnings = []
  if (!before || before !== (await lastTransaction(db, call))) {
    const changed = `The database ${before ? 'changed' : 'may have changed'} during the dump, so the dump may hold part of a transaction`
    if (!allowChanges) throw refusal(`${changed}. Stop its writers or, to take the dump anyway, ${accept}`)
    warnings.push(changed)
  }
  if (source.withoutEnd > 0) {
    warnings.push(
      `Relationships left out, since an end is a lock or was made or deleted meanwhile: ${source.withoutEnd}`,
    )
  }
  return { ...(await writer.finish(schema)), warnings }
}

/** The bookmark of an empty write names the last transaction of the database. It is `undefined` if the write is refused. */
async function lastTransaction(db: Driver, { database, signal }: CallOptions): Promise<string | undefined> {
  const session = db.session({ database, bookmarks: [] })
  try {
    await session.write({ text: 'RETURN 1' }, { signal, idempotent: true })
    return session.bookmarks().join()
  } catch (error) {
    // In a cluster, a read-only database may have no writer.
    if (error instanceof ClientError || (error as CypherwireError)?.code === 'Cypherwire.NoWriter') return undefined
    throw error
  } finally {
    await session.close()
  }
}

/** Reads a database into a sink, each node and relationship once. */
class Source {
  withoutEnd = 0
  readonly #nodes = new IdSet()
  readonly #stored: ReturnType<typeof storedForm>

  constructor(
    private readonly db: Queryable,
    private readonly call: CallOptions,
    private readonly server: ServerInfo,
    private readonly sink: GraphSink,
  ) {
    this.#stored = storedForm(server)
  }

  /** Whole nodes and relationships would bring their element ids, which are often longer than their properties. */
  async readAll(): Promise<void> {
    await this.#read<[Id, string[], ValueMap]>(
      { text: 'MATCH (n) RETURN id(n), labels(n), properties(n)' },
      ([id, labels, properties]) => this.#add(Number(id), labels, properties),
    )
    await this.#read<[Id, Id, string, ValueMap]>(
      { text: 'MATCH (a)-[r]->(b) RETURN id(a), id(b), type(r), properties(r)' },
      ([from, to, type, properties]) => {
        const [start, end] = [Number(from), Number(to)]
        if (!this.#nodes.has(start) || !this.#nodes.has(end)) this.withoutEnd++
        else this.sink.addRelationship([start, end, type, this.#stored(properties)])
      },
    )
  }

  async readSubgraph(query: NonNullable<DumpOptions['query']>): Promise<void> {
    const relationships = new IdSet()
    const missing = new Set<string>()
    let [hasRows, hasGraph] = [false, false]
    const visit = (value: unknown): void => {
      if (value instanceof Node) {
        hasGraph = true
        this.#addNode(value)
        missing.delete(value.elementId)
      } else if (value instanceof Relationship) {
        hasGraph = true
        if (!relationships.add(shortId(value.elementId))) return
        this.#addRelationship(value)
        for (const end of [value.startNodeElementId, value.endNodeElementId]) if (!this.#has(end)) missing.add(end)
      } else if (value instanceof Path) visit([value.nodes, value.relationships])
      else if (Array.isArray(value)) value.forEach(visit)
      else if (isMapOrPlain(value)) Object.values(value as object).forEach(visit)
    }
    await this.#read(typeof query === 'string' ? { text: query } : query, (row) => {
      hasRows = true
      visit(row)
    })
    if (hasRows && !hasGraph)
      throw refusal('The query returns no node, relationship or path. Return those, not their properties')

    const ends = [...missing]
    for (let at = 0; at < ends.length; at += endsPerQuery) {
      const ids = ends.slice(at, at + endsPerQuery)
      const isWanted = this.server.agent?.startsWith('Neo4j/4.')
        ? cypher`id(n) IN ${ids.map(BigInt)}`
        : cypher`elementId(n) IN ${ids}`
      await this.#read<[Node]>(cypher`MATCH (n) WHERE ${isWanted} RETURN n`, ([node]) => this.#addNode(node))
    }
    if (!ends.every((end) => this.#has(end))) {
      throw refusal('The query returns a relationship whose end is a lock, is virtual, or has been deleted')
    }
  }

  async #read<Columns>(
    query: Exclude<DumpOptions['query'], string | undefined>,
    take: (row: Columns) => void,
  ): Promise<void> {
    for await (const rows of this.db.read(query, this.call).arrays().batches()) {
      for (const row of rows) take(row as Columns)
      await this.sink.drain()
    }
  }

  #has(elementId: string): boolean {
    return this.#nodes.has(shortId(elementId))
  }

  #addNode({ elementId, labels, properties }: Node): void {
    this.#add(shortId(elementId), labels, properties)
  }

  #add(id: NodeId, labels: readonly string[], properties: ValueMap): void {
    // A restore that was undone by hand leaves keys, which the next would take for its own.
    const isOfRestore = labels.includes('CypherwireOnce') && String(properties.key).startsWith(stateKey)
    if (isOfRestore || labels.some((label) => lockLabels.includes(label)) || !this.#nodes.add(id)) return
    this.sink.addNode([id, labels, this.#stored(properties)])
  }

  #addRelationship({ startNodeElementId: start, endNodeElementId: end, type, properties }: Relationship): void {
    this.sink.addRelationship([shortId(start), shortId(end), type, this.#stored(properties)])
  }
}

/** Within one database, element ids differ only in the number at their end. */
function shortId(elementId: string): NodeId {
  return idOf(elementId.slice(elementId.lastIndexOf(':') + 1))
}
