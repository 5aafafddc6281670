import { type CypherType, type Field, parseSchema, printSchema, type Schema, unionOf } from '@cypherwire/analyzer'
import type { Driver, Node, Relationship } from 'cypherwire'
import { kindOf } from './values.js'

function typeOf(value: unknown): CypherType {
  return Array.isArray(value)
    ? { kind: 'list', element: unionOf(value.map(typeOf)) }
    : ({ kind: kindOf(value) } as CypherType)
}

function propertiesOf(elements: (Node | Relationship)[]): Field[] {
  return [...new Set(elements.flatMap(({ properties }) => Object.keys(properties)))].map((name) => {
    const values = elements
      .filter(({ properties }) => Object.hasOwn(properties, name))
      .map(({ properties }) => properties[name])
    return { name, type: unionOf(values.map(typeOf)), optional: values.length < elements.length }
  })
}

/** The narrowest schema that a small database fits, as it reads after a trip through a schema file. */
export async function schemaOf(db: Driver): Promise<Schema> {
  const nodes = (await db.read<{ n: Node }>('MATCH (n) RETURN n')).map(({ n }) => n)
  const hops = await db.read<{ a: Node; r: Relationship; b: Node }>('MATCH (a)-[r]->(b) RETURN a, r, b')
  const labelsOf = ({ labels }: Node): readonly (string | null)[] => (labels.length > 0 ? labels : [null])
  const schema: Schema = {
    nodes: [...new Set(nodes.flatMap(labelsOf))].map((label) => ({
      label,
      implies: [],
      properties: propertiesOf(nodes.filter((node) => labelsOf(node).includes(label))),
    })),
    relationships: [...new Set(hops.map(({ r }) => r.type))].map((type) => {
      const own = hops.filter(({ r }) => r.type === type)
      const ends = own.flatMap(({ a, b }) => labelsOf(a).flatMap((from) => labelsOf(b).map((to) => ({ from, to }))))
      const distinct = new Map(ends.map((pair) => [JSON.stringify(pair), pair]))
      return { type, ends: [...distinct.values()], properties: propertiesOf(own.map(({ r }) => r)) }
    }),
    procedures: [],
    functions: [],
  }
  return parseSchema(printSchema(schema))
}
