// The history is made of nodes, so a migration that says `MATCH (n)` reaches it. It is copied before each step, and put
// back if the step has changed it.
import { type Cypher, cypher, type Executor, type Node, type Relationship } from '../index.js'

/** The history's nodes and relationships, as JSON. A relationship names its ends by their places among the nodes. */
export type HistoryCopy = string

interface Parsed {
  readonly nodes: readonly { readonly properties: object }[]
  readonly links: readonly { readonly type: string }[]
}

interface CopyRow {
  m: Node
  degree: number | bigint
  link: Relationship | null
  at: string | null
  took: string | null
}

const ownNodes = cypher`MATCH (m:__Neo4jMigration) WHERE m.migrationTarget IS NULL`

// Times travel as text, which every wire carries inside a list of maps.
const copyQuery = cypher`${ownNodes}
  OPTIONAL MATCH (m)-[link:MIGRATED_TO|REPEATED]->(:__Neo4jMigration)
  RETURN m, size([(m)-[any]-() | 1]) AS degree, link, toStringOrNull(link.at) AS at, toStringOrNull(link.in) AS took`

export async function copyHistory(tx: Executor): Promise<HistoryCopy> {
  const rows = await tx.run<CopyRow>(copyQuery)
  const byNode = new Map(rows.map((row) => [row.m.elementId, row]))
  const places = new Map([...byNode.keys()].map((id, place) => [id, place]))
  const nodes = [...byNode.values()].map(({ m: { labels, properties }, degree }) => ({ labels, properties, degree }))
  const links = rows.flatMap(({ link, at, took }) => {
    if (!link) return []
    const [from, to] = [link.startNodeElementId, link.endNodeElementId].map((id) => places.get(id))
    return { type: link.type, from, to, properties: { ...link.properties, at, in: took } }
  })
  return JSON.stringify({ nodes, links }, (_, value) => (typeof value === 'bigint' ? Number(value) : value))
}

/**
 * The statements that make the history as it was copied: none if it still is. If more nodes have its label now, some may
 * be the application's own, which must not be deleted, so there is no way back.
 */
export async function restoreHistory(tx: Executor, copy: HistoryCopy): Promise<Cypher[] | undefined> {
  const present = await copyHistory(tx)
  if (present === copy) return []
  const { nodes, links } = parse(copy)
  if (parse(present).nodes.length > nodes.length) return undefined
  const create = (type: string): Cypher =>
    cypher`CALL { WITH made UNWIND ${links.filter((link) => link.type === type)} AS link
      WITH link, made[link.from] AS before, made[link.to] AS after
      CREATE (before)-[run:${cypher.name(type)}]->(after)
      SET run = link.properties, run.at = datetime(link.properties.at), run.in = duration(link.properties.in) }`
  return [
    cypher`${ownNodes} DETACH DELETE m`,
    cypher`UNWIND ${nodes.map(({ properties }) => properties)} AS properties
      CREATE (m:__Neo4jMigration) SET m = properties
      WITH collect(m) AS made ${create('MIGRATED_TO')} ${create('REPEATED')}`,
  ]
}

function parse(copy: HistoryCopy): Parsed {
  return JSON.parse(copy, (_, value) => (Number.isInteger(value) ? BigInt(value) : value))
}
