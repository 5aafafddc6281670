import { type ElementSchema, inferSchema, type Schema, withoutBookkeeping } from '@cypherwire/analyzer'
import { loadSettings, readSchemaFile, shownPath } from '@cypherwire/project'
import Table from 'cli-table3'
import { mermaid } from '../output/diagram.js'
import { print, say, type Terminal } from '../terminal.js'
import type { ProjectFlags } from '../typed/flags.js'
import type { LiveFlags } from './flags.js'
import { readDatabase } from './live.js'
import { nameText, nodeText } from './notation.js'
import { typeName } from './value-types.js'

export interface ShowFlags extends ProjectFlags, LiveFlags {
  format: 'table' | 'mermaid'
  live?: true
}

export async function showSchema(folder: string | undefined, flags: ShowFlags, terminal: Terminal): Promise<void> {
  const isLive = flags.live || flags.url !== undefined || flags.database !== undefined
  const file = isLive ? undefined : readSchemaFile(loadSettings(folder, flags))
  const schema = file?.schema ?? inferSchema(await readDatabase(flags, terminal, 'all'))
  const { nodes, relationships } = withoutBookkeeping(schema)
  const graph = {
    nodes: sorted(nodes, ({ label }) => label ?? ''),
    relationships: sorted(relationships, ({ type }) => type),
  }
  await print(terminal, flags.format === 'mermaid' ? diagram(graph) : tables(graph))
  if (file) say(terminal, `From ${shownPath(file.path)}, with the counts of its last pull. --live reads the database.`)
}

type Graph = Pick<Schema, 'nodes' | 'relationships'>

function sorted<Item>(items: readonly Item[], key: (item: Item) => string): Item[] {
  return items.toSorted((a, b) => (key(a) < key(b) ? -1 : 1))
}

const labelText = (label: string | null): string => (label === null ? '(no label)' : nameText(label))

function propertyLines({ properties }: ElementSchema): string[] {
  return sorted(properties, ({ name }) => name).map(
    ({ name, type, optional }) => `${nameText(name)}${optional ? '?' : ''}: ${typeName(type)}`,
  )
}

function countCell({ count, sampled }: ElementSchema): Table.Cell {
  const lines = [
    count?.toLocaleString('en'),
    sampled === undefined ? undefined : `${sampled.toLocaleString('en')} read`,
  ]
  return { content: lines.filter(Boolean).join('\n'), hAlign: 'right' }
}

function tables({ nodes, relationships }: Graph): string {
  const draw = (head: string[], rows: Table.Cell[][]): string => {
    const table = new Table({ head, style: { head: [], border: [] } })
    table.push(...rows)
    return `${table.toString()}\n`
  }
  const nodeRows = nodes.map((node) => [
    [labelText(node.label), ...node.implies.map((label) => `also ${nameText(label)}`)].join('\n'),
    countCell(node),
    propertyLines(node).join('\n'),
  ])
  const relationshipRows = relationships.map((relationship) => [
    nameText(relationship.type),
    countCell(relationship),
    relationship.ends
      .map(({ from, to }) => `${nodeText(from)}-->${nodeText(to)}`)
      .sort()
      .join('\n'),
    propertyLines(relationship).join('\n'),
  ])
  return (
    draw(['Label', 'Nodes', 'Properties'], nodeRows) +
    (relationships.length > 0 ? draw(['Type', 'Relationships', 'Between', 'Properties'], relationshipRows) : '')
  )
}

function diagram({ nodes, relationships }: Graph): string {
  const ids = new Map<string | null, string>()
  let text = mermaid.start
  const declare = (label: string | null, lines: readonly string[]): string => {
    if (!ids.has(label)) {
      text += mermaid.node(`n${ids.size}`, lines)
      ids.set(label, `n${ids.size}`)
    }
    return ids.get(label) as string
  }
  for (const node of nodes) declare(node.label, [labelText(node.label), ...propertyLines(node)])
  for (const { type, ends } of relationships) {
    for (const { from, to } of ends) {
      const [start, end] = [declare(from, [labelText(from)]), declare(to, [labelText(to)])]
      text += mermaid.arrow(start, end, nameText(type))
    }
  }
  return text + mermaid.end
}
