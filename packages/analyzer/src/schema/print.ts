import type { ElementSchema, Field, NodeSchema, RelationshipSchema, Schema } from '../api.js'
import { quoteDotted, quoteName } from '../syntax/quote.js'
import { fromPublic } from '../types/convert.js'
import { printType, writeType } from '../types/notation.js'
import { orNull } from '../types/type.js'
import { formatVersion, storedType } from './format.js'

/** Writes a schema file. Everything in it is sorted, so the same schema always gives the same text. */
export function printSchema(schema: Schema): string {
  const elements = [
    ...sorted(schema.nodes, ({ label }) => label ?? '').map(printNode),
    ...sorted(schema.relationships, ({ type }) => type).map(printRelationship),
  ]
  const procedures = sorted(schema.procedures, ({ name }) => name).map((procedure) => {
    const tag = procedure.writes ? '@writing-procedure' : '@procedure'
    const columns = procedure.columns.length > 0 ? ` :: ${printFields(procedure.columns)}` : ''
    return `// ${tag} ${quoteDotted(procedure.name)}${printFields(procedure.arguments)}${columns}\n`
  })
  const functions = sorted(schema.functions, ({ name }) => name).map((signature) => {
    const tag = signature.aggregating ? '@aggregating-function' : '@function'
    return `// ${tag} ${quoteDotted(signature.name)}${printFields(signature.arguments)} :: ${printType(signature.returns)}\n`
  })
  const body = elements.length > 0 ? `\n${elements.join(',\n\n')}\n` : ''
  const header = [
    `// cypherwire schema, version ${formatVersion}`,
    '// Do not run this file. It only describes a database, and on Enterprise Edition it would replace all constraints.',
    ...(schema.neo4jVersion ? [`// @neo4j ${schema.neo4jVersion}`] : []),
  ]
  const graphType = `${header.join('\n')}\nALTER CURRENT GRAPH TYPE SET {${body}}\n`
  return [graphType, procedures.join(''), functions.join('')].filter(Boolean).join('\n')
}

function printNode(node: NodeSchema): string {
  const implied = node.implies.length > 0 ? ` :${[...node.implies].sort().map(quoteName).join('&')}` : ''
  const comment = printCount(node, 'node', node.label === null ? ' without a label' : '')
  return `${comment}  (:${quoteName(node.label ?? '')} =>${implied}${printProperties(node)})`
}

function printRelationship(relationship: RelationshipSchema): string {
  const end = (label: string | null): string => (label === null ? '()' : `(:${quoteName(label)})`)
  const ends = relationship.ends.length > 0 ? relationship.ends : [{ from: null, to: null }]
  const lines = sorted(ends, ({ from, to }) => `${from ?? ''}\0${to ?? ''}`).map(({ from, to }, index) => {
    const properties = index === 0 ? printProperties(relationship) : ''
    return `  ${end(from)}-[:${quoteName(relationship.type)} =>${properties}]->${end(to)}`
  })
  return printCount(relationship, 'relationship') + lines.join(',\n')
}

function printCount({ count, sampled }: ElementSchema, noun: string, detail = ''): string {
  if (count === undefined) return ''
  return `  // ${count} ${noun}${count === 1 ? '' : 's'}${detail}${sampled === undefined ? '' : `, ${sampled} sampled`}\n`
}

function printProperties({ properties }: ElementSchema): string {
  if (properties.length === 0) return ''
  const lines = sorted(properties, ({ name }) => name).map(({ name, type, optional }) => {
    const present = storedType(fromPublic(type))
    return `    ${quoteName(name)} :: ${writeType(optional ? orNull(present) : present)}`
  })
  return ` {\n${lines.join(',\n')}\n  }`
}

function printFields(fields: readonly Field[]): string {
  const printed = fields.map(
    ({ name, type, optional }) => `${quoteName(name)} :: ${printType(type)}${optional ? ' = default' : ''}`,
  )
  return `(${printed.join(', ')})`
}

function sorted<Item>(items: readonly Item[], key: (item: Item) => string): Item[] {
  return [...items].sort((a, b) => (key(a) < key(b) ? -1 : Number(key(a) > key(b))))
}
