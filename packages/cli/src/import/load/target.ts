import { type Driver, UsageError } from 'cypherwire'
import { schemaOf } from 'cypherwire/schema'
import { parametersOf } from '../../arguments.js'
import type { EndFlag, ImportFlags } from '../flags.js'
import type { Role } from '../header.js'
import { fitting } from '../names.js'
import { quoted } from '../source.js'
import type { Table } from '../table.js'

/** What the rows become. */
export type Target = QueryTarget | NodeTarget | RelationshipTarget

export interface QueryTarget {
  readonly kind: 'query'
  readonly text: string
  readonly parameters: Readonly<Record<string, unknown>>
}

export interface NodeTarget {
  readonly kind: 'nodes'
  /** Those of every row. The first label of a row is the one by which it is merged. */
  readonly labels: readonly string[]
  readonly labelColumn: string | undefined
  /** Every property that a row can have, if a header tells. */
  readonly properties: readonly string[] | undefined
  /** What identifies a node. */
  readonly keys: readonly string[]
  readonly merges: boolean
}

export interface RelationshipTarget {
  readonly kind: 'relationships'
  /** For rows that name none. */
  readonly type: string | undefined
  readonly typeColumn: string | undefined
  readonly ends: readonly [from: End, to: End]
  readonly createsEnds: boolean
  /** What tells apart the relationships between two nodes. */
  readonly keys: readonly string[]
  readonly merges: boolean
}

export interface End {
  /** Empty for any node. */
  readonly label: string
  readonly keys: readonly { readonly property: string; readonly column: string; readonly isTyped: boolean }[]
}

export const noTarget = 'Say what to do with the rows: --label, --relationship with --from and --to, or --query'

/** Throws for flags that do not go together with each other or with the header. It needs no server. */
export function kindOfTarget(flags: ImportFlags, table: Table): Target['kind'] {
  const has = (role: Role): boolean => table.withRole(role).length > 0
  if (flags.query !== undefined) return 'query'
  if (
    flags.label === undefined &&
    (flags.relationship !== undefined || flags.from || flags.to || flags.createEnds || has('START_ID'))
  ) {
    if (flags.relationship === undefined && !has('TYPE')) throw new UsageError('Name their type with --relationship')
    for (const [flag, role] of [
      ['from', 'START_ID'],
      ['to', 'END_ID'],
    ] as const) {
      const labels = new Set(flags[flag]?.map(({ label }) => label))
      if (labels.size === 0 && !has(role))
        throw new UsageError(`A relationship needs --${flag}, as in --${flag} Person.id=column`)
      if (labels.size > 1) throw new UsageError(`Each --${flag} must name the same label`)
    }
    return 'relationships'
  }
  const ids = table.withRole('ID')
  if (flags.label === undefined && !has('LABEL') && !ids[0]?.heading.label) throw new UsageError(noTarget)
  if ((flags.merge || flags.createConstraint) && !flags.key && ids.length === 0) {
    throw new UsageError(
      `${flags.merge ? '--merge' : '--create-constraint'} needs to know what identifies a node: add --key`,
    )
  }
  return 'nodes'
}

export async function targetOf(
  flags: ImportFlags,
  table: Table,
  db: Driver,
  signal: AbortSignal,
  note: (message: string) => void,
): Promise<Target> {
  const kind = kindOfTarget(flags, table)
  if (kind === 'query') return { kind, text: flags.query as string, parameters: parametersOf(flags.param) }
  const keys = flags.key?.map((key) => table.nameOf(key))
  const merges = flags.merge === true || keys !== undefined
  if (kind === 'nodes') {
    const ids = table.withRole('ID')
    const labels = [flags.label, ids[0]?.heading.label].filter((label) => label !== undefined)
    const labelColumn = table.withRole('LABEL')[0]?.name
    const stored = table.columns.filter(({ name, heading }) => name !== labelColumn && heading.role !== 'IGNORE')
    const properties = table.format !== 'json' ? stored.map(({ name }) => name) : undefined
    return { kind, labels, labelColumn, properties, keys: keys ?? ids.map(({ name }) => name), merges }
  }
  const endOf = async (flag: 'from' | 'to', role: Role): Promise<End> => {
    const given = flags[flag] ?? [await likelyEnd(table.withRole(role)[0]?.heading.idSpace, db, signal)]
    const { label, property } = given[0] as EndFlag
    if (!flags[flag]) {
      note(
        `:${role} is taken for the ${property} of ${label ? `a :${label}` : 'any node'}. For another, add --${flag} Label.property`,
      )
    }
    const keyOf = (end: EndFlag): End['keys'][number] => {
      const column = table.nameOfEnd(end, role)
      return {
        property: end.property,
        column,
        isTyped: table.columns.some(({ name, type }) => name === column && type),
      }
    }
    return { label, keys: given.map(keyOf) }
  }
  const ends = [await endOf('from', 'START_ID'), await endOf('to', 'END_ID')] as const
  const createsEnds = flags.createEnds === true
  if (createsEnds) checkCreatable(ends, table)
  return {
    kind,
    createsEnds,
    type: flags.relationship,
    typeColumn: table.withRole('TYPE')[0]?.name,
    ends,
    keys: keys ?? [],
    merges,
  }
}

/** A key that is text at one end and an integer at the other would give two nodes. */
function checkCreatable([from, to]: readonly [End, End], table: Table): void {
  if (!from.label || !to.label)
    throw new UsageError('--create-ends needs the label of each end, as in --from Person.id=a')
  const typeOf = (column: string): string => table.columns.find(({ name }) => name === column)?.type?.name ?? 'string'
  for (const { property, column } of from.label === to.label ? from.keys : []) {
    const other = to.keys.find((key) => key.property === property)?.column ?? column
    if (typeOf(column) !== typeOf(other))
      throw new UsageError(`With --create-ends, give '${column}' and '${other}' the same --type`)
  }
}

/** An id space is not stored, but is mostly named after a label, as in `:START_ID(Person)` or `:END_ID(Movie-ID)`. */
async function likelyEnd(idSpace: string | undefined, db: Driver, signal: AbortSignal): Promise<EndFlag> {
  const anyNode = { label: '', property: 'id', column: undefined }
  if (!idSpace) return anyNode
  const schema = schemaOf(db)
  const labels = await schema.labels({ signal })
  const [label, other] =
    [idSpace, idSpace.replace(/[-_ ]?id$/i, '')].map((name) => fitting(name, labels)).find(([one]) => one) ?? []
  if (label === undefined || other !== undefined) {
    throw new UsageError(
      `No label fits the id space ${quoted(idSpace)}. Name the ends with --from and --to, as in --from Person.id`,
    )
  }
  const [unique, second] = (await schema.constraints.list({ signal })).filter(
    ({ type, entity, labelsOrTypes, properties }) =>
      (type === 'unique' || type === 'key') &&
      entity === 'node' &&
      labelsOrTypes[0] === label &&
      properties.length === 1,
  )
  return { ...anyNode, label, property: (second ? undefined : unique?.properties[0]) ?? 'id' }
}
