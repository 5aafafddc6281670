// Prints the graph of a result in Graphviz's language. Pipe it to `dot -Tsvg` to draw it.
import { connect } from 'cypherwire'
import { toGraph, toNodeLink } from 'cypherwire/graph'

const db = connect()
const tx = db.begin()
await tx.run(
  "CREATE (a:Stop {name: 'Oslo'})-[:TRAIN]->(:Stop {name: 'Myrdal'})-[:TRAIN]->(:Stop {name: 'Bergen'})-[:PLANE]->(a)",
)
const { nodes, links } = toNodeLink(await toGraph(tx.run('MATCH path = (:Stop)-[*1..2]->(:Stop) RETURN path')))
await tx.rollback()
await db.close()

const quote = JSON.stringify
console.log('digraph {')
for (const { id, properties } of nodes) console.log(`  ${quote(id)} [label=${quote(properties.name)}]`)
for (const { source, target, type } of links)
  console.log(`  ${quote(source)} -> ${quote(target)} [label=${quote(type)}]`)
console.log('}')
