import { runLoad } from '../bulk/loader.js'
import { BulkError } from '../bulk/progress.js'
import { type Cypher, cypher, type Driver } from '../index.js'
import { schemaOf } from '../schema/index.js'
import { type GraphNode, type GraphRelationship, type NodeId, refusal } from './graph.js'
import type { RestoreOptions } from './options.js'
import { asParameter } from './properties.js'
import type { Dump } from './reader.js'
import { checkStillLoading, idIndex, idKey, restoredLabel, stateKey, type Unfinished } from './unfinished.js'

const restored = cypher.name(restoredLabel)
const id = cypher.name(idKey)

/** Neo4j locks the ends of a new relationship only at its commit, so one batch commits while the next find their nodes. */
const concurrency = 3

/** Stores the nodes and relationships that no earlier run has, and checks their counts. */
export async function loadGraph(db: Driver, dump: Dump, state: Unfinished, options: RestoreOptions): Promise<void> {
  const { database, signal, onProgress } = options
  const call = { database, signal }

  async function load<Row>(
    stage: 'nodes' | 'relationships',
    batches: AsyncGenerator<Row[]>,
    statementsOf: (rows: readonly Row[]) => Cypher[],
  ): Promise<void> {
    await runLoad(db, batches, {
      name: `${stateKey}/${stage}`,
      concurrency,
      options: call,
      async write(tx, rows) {
        const [, results] = await Promise.all([checkStillLoading(tx, state), tx.batch(statementsOf(rows))])
        return { counters: results.map(({ summary }) => summary.counters) }
      },
      onBatch(_, { committedRows }) {
        const done = committedRows.reduce((sum, [start, end]) => sum + end - start, 0)
        onProgress?.({ stage, done, total: dump[stage] })
      },
    }).catch((error) => Promise.reject(error instanceof BulkError ? error.cause : error))
  }

  await load('nodes', dump.nodeBatches(), createNodes)
  if (dump.relationships > 0) {
    // An index is built faster over all its nodes than node by node.
    const schema = schemaOf(db)
    await schema.indexes.create({ name: idIndex, label: restoredLabel, properties: [idKey] }, call)
    await schema.waitForIndexes([idIndex], call)
    await load('relationships', dump.relationshipBatches(), createRelationships)
  }

  const count = async (pattern: Cypher): Promise<number> =>
    Number(await db.read(cypher`MATCH ${pattern} RETURN count(*)`, call).value())
  // The state has the label too.
  const [nodes, relationships] = [(await count(cypher`(:${restored})`)) - 1, await count(cypher`(:${restored})-->()`)]
  if (nodes !== dump.nodes || relationships !== dump.relationships) {
    throw refusal(
      `The dump has ${dump.nodes} nodes and ${dump.relationships} relationships, but ${nodes} and ${relationships} of it are stored: something else has changed them`,
    )
  }
}

/** A label cannot be a parameter, so there is a statement for each set of them. */
function createNodes(nodes: readonly GraphNode[]): Cypher[] {
  return groupsOf(nodes, ([, labels]) => JSON.stringify(labels)).map((group) => {
    const labels = (group[0] as GraphNode)[1]
    const names = cypher.join([restored, ...labels.map((label) => cypher.name(label))], cypher`:`)
    const rows = group.map(([source, , properties]) => {
      const row = asParameter(properties)
      row[idKey] = idParameter(source)
      return row
    })
    // A database that is added to may know the same `once` key. That one gets no id, so an undo spares it.
    const isOnceKey = labels.includes('CypherwireOnce') && group.every(([, , { key }]) => key !== undefined)
    const create = isOnceKey
      ? cypher`MERGE (n:CypherwireOnce {key: row.key}) ON CREATE SET n += row SET n:${names}`
      : cypher`CREATE (n:${names}) SET n += row`
    return cypher`UNWIND ${rows} AS row ${create}`
  })
}

function createRelationships(relationships: readonly GraphRelationship[]): Cypher[] {
  return groupsOf(relationships, ([, , type]) => type).map((group) => {
    const rows = group.map(([start, end, , properties]) => [
      idParameter(start),
      idParameter(end),
      asParameter(properties),
    ])
    return cypher`UNWIND ${rows} AS row
      MATCH (a:${restored} {${id}: row[0]}) USING INDEX a:${restored}(${id})
      MATCH (b:${restored} {${id}: row[1]}) USING INDEX b:${restored}(${id})
      CREATE (a)-[r:${cypher.name((group[0] as GraphRelationship)[2])}]->(b) SET r += row[2]`
  })
}

function idParameter(source: NodeId): bigint | string {
  return typeof source === 'number' ? BigInt(source) : source
}

function groupsOf<Row>(rows: readonly Row[], keyOf: (row: Row) => string): Row[][] {
  const groups = new Map<string, Row[]>()
  for (const row of rows) {
    const key = keyOf(row)
    if (!groups.get(key)?.push(row)) groups.set(key, [row])
  }
  return [...groups.values()]
}
