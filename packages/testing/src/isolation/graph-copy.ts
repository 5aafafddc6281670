// A small graph, held whole so that it can be stored again in a few statements. A restore from a dump takes longer,
// since it makes an index to find the ends of relationships.
import { escapeName } from '@cypherwire/core/internal'
import type { Driver, Value, ValueMap } from 'cypherwire'

/** Nodes are grouped by their labels, and relationships by their type, since a statement must spell those out. */
export interface GraphCopy {
  nodes: { labels: string[]; items: { id: Value; properties: ValueMap }[] }[]
  relationships: { type: string; items: { from: Value; to: Value; properties: ValueMap }[] }[]
}

/** `db` must read integers as `bigint`, so that every value keeps its type. */
export async function copyGraph(db: Driver): Promise<GraphCopy> {
  return {
    nodes: await db.read<GraphCopy['nodes'][number]>(
      'MATCH (n) RETURN labels(n) AS labels, collect({id: id(n), properties: properties(n)}) AS items',
    ),
    relationships: await db.read<GraphCopy['relationships'][number]>(
      `MATCH (a)-[r]->(b)
       RETURN type(r) AS type, collect({from: id(a), to: id(b), properties: properties(r)}) AS items`,
    ),
  }
}

export async function storeGraph(db: Driver, { nodes, relationships }: GraphCopy): Promise<void> {
  if (nodes.length === 0) return
  // The statements of each step are sent together, and not one after the other's reply.
  await db.write(async (tx) => {
    const created = await Promise.all(
      nodes.map(({ labels, items }) =>
        tx.run<{ was: Value; is: Value }>(
          `UNWIND $items AS item CREATE (n${labels.map((label) => `:${escapeName(label)}`).join('')})
           SET n = item.properties RETURN item.id AS was, id(n) AS is`,
          { items },
        ),
      ),
    )
    const ids = new Map(created.flat().map(({ was, is }) => [was, is]))
    await Promise.all(
      relationships.map(({ type, items }) =>
        tx.run(
          `UNWIND $items AS item MATCH (a) WHERE id(a) = item.from MATCH (b) WHERE id(b) = item.to
           CREATE (a)-[r:${escapeName(type)}]->(b) SET r = item.properties`,
          { items: items.map(({ from, to, properties }) => ({ from: ids.get(from), to: ids.get(to), properties })) },
        ),
      ),
    )
  })
}
