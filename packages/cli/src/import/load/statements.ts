import { cypher } from 'cypherwire'
import { writeValue } from '../../exact-json.js'
import type { Row } from '../table.js'
import { fitsInteger } from '../types/numbers.js'
import { Conversions } from './conversions.js'
import type { Lookup } from './indexes.js'
import type { End, NodeTarget, RelationshipTarget, Target } from './target.js'

/** Rows that one statement writes. */
export interface Statement {
  readonly text: string
  readonly parameters: Readonly<Record<string, unknown>>
  readonly rows: readonly Row[]
}

/** What a statement for relationships returns for each row that it could not write. */
export interface Unmatched {
  readonly at: bigint
  readonly starts: bigint
  readonly ends: bigint
}

interface Group {
  /** The labels, or the type. */
  readonly names: readonly string[]
  readonly conversions: Conversions
  readonly rows: Row[]
  readonly sent: unknown[]
}

const name = (text: string): string => cypher.name(text).text

/** Labels and types cannot be parameters, so the rows of a batch may need several statements. */
export function statementsFor(target: Target, rows: readonly Row[], converts: boolean): Statement[] {
  const merges = target.kind !== 'query' && target.merges
  // The server takes a quarter less time to make a node from a list than from a map.
  const listed = target.kind === 'nodes' && !merges && !converts ? target.properties : undefined
  const propertiesOf = withoutColumns(listed ? [] : otherColumns(target))
  const groups: Group[] = []
  const open = new Map<string, Group>()
  const lastToWrite = new Map<string, Group | undefined>()
  for (const row of rows) {
    const names = namesOf(target, row)
    const id = names.length === 1 ? (names[0] as string) : names.join('\0')
    // Two rows for one node must be written in their order, whatever their labels.
    const node =
      target.kind === 'nodes' && merges && target.labelColumn && writeValue(target.keys.map((key) => row.fields[key]))
    if (node && lastToWrite.has(node) && lastToWrite.get(node) !== open.get(id)) open.clear()
    const properties = propertiesOf(row.fields)
    let group = open.get(id)
    let sent = converts ? group?.conversions.take(properties) : properties
    if (!group || !sent) {
      group = { names, conversions: new Conversions(merges), rows: [], sent: [] }
      sent = converts ? group.conversions.take(properties) : properties
      groups.push(group)
      open.set(id, group)
    }
    if (node) lastToWrite.set(node, group)
    group.rows.push(row)
    if (listed) group.sent.push(listed.map((key) => (Object.hasOwn(row.fields, key) ? row.fields[key] : null)))
    else
      group.sent.push(
        target.kind === 'relationships' ? [sent, ...target.ends.flatMap((end) => keysOf(end, row))] : sent,
      )
  }
  return groups.map((group) => ({
    text: listed ? listedNodeText(listed, group) : textFor(target, group),
    parameters: { ...(target.kind === 'query' && target.parameters), rows: group.sent },
    rows: group.rows,
  }))
}

/** With `--create-ends`, these run first. An end is made only if no node fits it, by the same rule as finds it. */
export function endStatementsFor(target: Target, rows: readonly Row[]): Statement[] {
  if (target.kind !== 'relationships' || !target.createsEnds || rows.length === 0) return []
  return target.ends.map((end) => {
    const keys = end.keys.map(({ property }, index) => `${name(property)}: item[${index}][0]`)
    const text = `UNWIND $rows AS item ${matchOf(end, 0)}
WITH item, n WHERE n IS NULL MERGE (:${name(end.label)} {${keys.join(', ')}})`
    return { text, parameters: { rows: rows.map((row) => keysOf(end, row)) }, rows }
  })
}

/** Why a row cannot be written, as far as that shows without the server. */
export function faultOf(target: Target, row: Row): string | undefined {
  if (target.kind === 'relationships' && namesOf(target, row).length === 0) return 'the row has no :TYPE'
  const needsLabel = target.kind === 'nodes' && target.merges && target.labels.length === 0
  return needsLabel && namesOf(target, row).length === 0 ? 'the row has no :LABEL to merge it by' : undefined
}

export function describeUnmatched({ ends }: RelationshipTarget, row: Row, found: Unmatched): string {
  const problems = [found.starts, found.ends].flatMap((count, side) => {
    const { label, keys } = ends[side] as End
    const key = keys
      .map(({ property, column }) => `${property} ${writeValue(row.fields[column])} (column '${column}')`)
      .join(' and ')
    const nodes = `${label && `:${label} `}node${count > 1n ? 's have' : ' has'}`
    return count === 1n
      ? []
      : `the ${side === 0 ? 'start' : 'end'} is ${count > 1n ? `unclear: ${count}` : 'missing: no'} ${nodes} ${key}`
  })
  return problems.join('; ')
}

function namesOf(target: Target, { fields }: Row): readonly string[] {
  if (target.kind === 'query') return []
  if (target.kind === 'nodes') {
    const own = target.labelColumn && (fields[target.labelColumn] as string[] | undefined)
    // APOC's export writes `:Person:Actor`.
    const split = (label: string): string[] => (label.startsWith(':') ? label.slice(1).split(':') : [label])
    return own ? [...new Set([...target.labels, ...own.flatMap(split)])] : target.labels
  }
  const type = (target.typeColumn && (fields[target.typeColumn] as string | undefined)?.trim()) || target.type
  return type === undefined ? [] : [type]
}

/** The columns that do not become properties. */
function otherColumns(target: Target): string[] {
  if (target.kind === 'query') return []
  if (target.kind === 'nodes') return target.labelColumn ? [target.labelColumn] : []
  const ofEnds = target.ends.flatMap(({ keys }) => keys.map(({ column }) => column))
  return [
    ...ofEnds.filter((column) => !target.keys.includes(column)),
    ...(target.typeColumn ? [target.typeColumn] : []),
  ]
}

function withoutColumns(columns: readonly string[]): (fields: Row['fields']) => Row['fields'] {
  if (columns.length === 0) return (fields) => fields
  return (fields) => Object.fromEntries(Object.entries(fields).filter(([column]) => !columns.includes(column)))
}

/** For each key of an end, the values to look for. Text of no stated type also finds the integer that it spells. */
function keysOf({ keys }: End, { fields }: Row): unknown[][] {
  return keys.map(({ column, isTyped }) => {
    const value = fields[column]
    const digits = !isTyped && typeof value === 'string' && /^\s*(-?[1-9]\d{0,18}|0)(?:\.0+)?\s*$/.exec(value)?.[1]
    return digits && fitsInteger(BigInt(digits)) ? [value, BigInt(digits)] : [value]
  })
}

export function lookupsFor(target: Target, rows: readonly Row[]): Lookup[] {
  if (target.kind === 'relationships') {
    return target.ends.map((end) => ({ label: end.label, properties: end.keys.map(({ property }) => property) }))
  }
  if (target.kind === 'query' || target.keys.length === 0) return []
  const labels = new Set(rows.map((row) => target.labels[0] ?? namesOf(target, row)[0]))
  return [...labels].flatMap((label) => (label ? { label, properties: target.keys } : []))
}

function textFor(target: Target, group: Group): string {
  if (target.kind === 'nodes') return nodeText(target, group)
  if (target.kind === 'relationships') return relationshipText(target, group)
  // A name that the user's query will not want.
  const sent = '`raw row`'
  const row = group.conversions.restored(sent)
  return `UNWIND $rows AS ${row === sent ? 'row' : `${sent} WITH ${row} AS row`}\n${target.text}`
}

function nodeText({ merges, keys }: NodeTarget, { names, conversions }: Group): string {
  const labels = names.map((label) => `:${name(label)}`)
  if (!merges) return `UNWIND $rows AS row CREATE (n${labels.join('')}) SET n = ${conversions.restored('row')}`
  const others = labels.length > 1 ? `, n${labels.slice(1).join('')}` : ''
  return `UNWIND $rows AS row MERGE (n${labels[0]}${identity(keys, conversions)})
SET n += ${conversions.restored('row', 'n')}${others}`
}

function listedNodeText(properties: readonly string[], { names }: Group): string {
  const fields = properties.map((key, index) => `${name(key)}: row[${index}]`)
  return `UNWIND $rows AS row CREATE (${names.map((label) => `:${name(label)}`).join('')} {${fields.join(', ')}})`
}

function identity(keys: readonly string[], conversions: Conversions): string {
  const fields = keys.map((key) => `${name(key)}: (${conversions.restored('row')}).${name(key)}`)
  return keys.length === 0 ? '' : ` {${fields.join(', ')}}`
}

function matchOf({ label, keys }: End, firstIndex: number): string {
  const conditions = keys.map(({ property }, index) => `n.${name(property)} IN item[${firstIndex + index}]`)
  return `OPTIONAL MATCH (n${label && `:${name(label)}`}) WHERE ${conditions.join(' AND ')}`
}

/** Each item of `$rows` is the properties, and then the values for each key of each end. */
function relationshipText({ ends, merges, keys }: RelationshipTarget, { names, conversions }: Group): string {
  const pattern = `(a)-[r:${name(names[0] as string)}${identity(keys, conversions)}]->(b)`
  const write = merges
    ? `MERGE ${pattern} SET r += ${conversions.restored('row', 'r')}`
    : `CREATE ${pattern} SET r = ${conversions.restored('row')}`
  return `UNWIND range(0, size($rows) - 1) AS at
WITH at, $rows[at] AS item ${matchOf(ends[0], 1)}
WITH at, collect(n) AS starts
WITH at, starts, $rows[at] AS item ${matchOf(ends[1], 1 + ends[0].keys.length)}
WITH at, starts, collect(n) AS ends
WITH at, starts, ends, starts[0] AS a, ends[0] AS b, $rows[at][0] AS row, size(starts) = 1 AND size(ends) = 1 AS found
ORDER BY at
FOREACH (_ IN CASE WHEN found THEN [1] ELSE [] END | ${write})
WITH at, starts, ends, found WHERE NOT found
RETURN at, size(starts) AS starts, size(ends) AS ends`
}
