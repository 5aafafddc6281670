// The server's own `createStatement` does not serve: that of 4.4 names index types and providers that later versions lack.
import { type Queryable, stringify, type Value } from '../index.js'
import { propertiesOf, quote } from '../schema/fragments.js'
import { constraintType, type Listed } from '../schema/neo4j.js'
import { type GraphCounts, refusal } from './graph.js'
import type { CallOptions } from './options.js'
import { whyRefused } from './trial.js'
import { idIndex } from './unfinished.js'

/** An index or a constraint, as a dump stores it. */
export interface SchemaItem {
  readonly kind: 'index' | 'constraint'
  readonly name: string
  /** As in `cypherwire/schema`. */
  readonly type: string
  readonly isOfNodes: boolean
  readonly labelsOrTypes: readonly string[]
  readonly properties: readonly string[]
  /** The command that makes it, unless it is there. */
  readonly statement: string
  /** For a vector index: without its tuning, whose settings differ between versions. */
  readonly untunedStatement?: string | undefined
}

type Definition = Omit<SchemaItem, 'statement' | 'untunedStatement'>

interface ListedInFull extends Listed {
  options: { indexConfig?: Record<string, Value> } | null
  propertyType?: string | null
  owningConstraint?: string | null
  uniqueness?: string
}

export async function readSchema(db: Queryable, call: CallOptions): Promise<SchemaItem[]> {
  const list = async (kind: SchemaItem['kind']): Promise<SchemaItem[]> => {
    const rows = await db.read<ListedInFull>({ text: `SHOW ${kind} YIELD *` }, call)
    // The index of a constraint comes with it.
    const own = rows.filter((row) => !row.owningConstraint && row.uniqueness !== 'UNIQUE' && row.name !== idIndex)
    return own.sort((a, b) => (a.name < b.name ? -1 : 1)).map((row) => itemOf(kind, row))
  }
  return (await Promise.all([list('constraint'), list('index')])).flat()
}

export function countsOf(schema: readonly SchemaItem[]): Pick<GraphCounts, 'indexes' | 'constraints'> {
  const indexes = schema.filter(({ kind }) => kind === 'index').length
  return { indexes, constraints: schema.length - indexes }
}

/** Finds out, before anything is stored, which items the server can have. Gives the others as phrases. */
export async function fitSchema(
  db: Queryable,
  wanted: readonly SchemaItem[],
  call: CallOptions,
): Promise<{ fitting: SchemaItem[]; unsupported: string[]; warnings: string[] }> {
  const present = await readSchema(db, call)
  const editions = await db.read({ text: 'CALL dbms.components() YIELD edition' }, call).values()
  const [fitting, unsupported, warnings] = [[] as SchemaItem[], [] as string[], [] as string[]]
  for (const item of wanted) {
    const { kind, name, type, statement, untunedStatement } = item
    if (present.some((other) => other.name === name && shapeOf(other) !== shapeOf(item))) {
      throw refusal(`The dump has the ${kind} ${name}, and here something else has that name. Drop that first`)
    }
    const needsEnterprise = kind === 'constraint' && type !== 'unique' && editions.includes('community')
    // An index is built only after its commit, and a constraint at once.
    const trial = kind === 'index' ? statement : `EXPLAIN ${statement}`
    const reason = needsEnterprise ? 'it needs Enterprise' : await whyRefused(db, { text: trial }, call)
    if (!reason) fitting.push(item)
    else if (untunedStatement && !(await whyRefused(db, { text: untunedStatement }, call))) {
      fitting.push({ ...item, statement: untunedStatement })
      warnings.push(`The index ${name} has this server's default tuning, since it has other settings than the source`)
    } else unsupported.push(`the ${kind} ${name}: ${reason}`)
  }
  return { fitting, unsupported, warnings }
}

function shapeOf({ kind, type, isOfNodes, labelsOrTypes, properties }: Definition): string {
  return JSON.stringify([kind, type, isOfNodes, labelsOrTypes, properties])
}

function itemOf(kind: SchemaItem['kind'], row: ListedInFull): SchemaItem {
  const item: Definition = {
    kind,
    name: row.name,
    type: kind === 'constraint' ? constraintType(row.type) : row.type === 'BTREE' ? 'range' : row.type.toLowerCase(),
    isOfNodes: row.entityType === 'NODE',
    labelsOrTypes: row.labelsOrTypes ?? [],
    properties: row.properties ?? [],
  }
  const statement = kind === 'index' ? indexStatement(item, row) : constraintStatement(item, row)
  if (!statement) throw refusal(`The ${kind} ${row.name} is of the type ${row.type}, which a dump cannot hold`)
  if (item.type !== 'vector') return { ...item, statement }
  const essential = Object.entries(row.options?.indexConfig ?? {}).filter(([key]) => /dimensions|similarity/.test(key))
  const untunedStatement = indexStatement(item, { ...row, options: { indexConfig: Object.fromEntries(essential) } })
  return { ...item, statement, untunedStatement }
}

function indexStatement(item: Definition, { options }: ListedInFull): string | undefined {
  const { type, isOfNodes, labelsOrTypes, properties } = item
  const keys = propertiesOf('e', properties)
  const settings = Object.entries(options?.indexConfig ?? {}).filter(([, value]) => value !== null)
  const config = settings.sort().map(([key, value]) => `${quote(key)}: ${stringify(value)}`)
  const create = `CREATE ${type.toUpperCase()} INDEX ${subjectOf(item)}`
  const configured = config.length > 0 ? ` OPTIONS {indexConfig: {${config.join(', ')}}}` : ''
  switch (type) {
    // With no word for its type, each version makes the one that its planner uses.
    case 'range':
      return `CREATE INDEX ${subjectOf(item)} ON (${keys})`
    case 'lookup':
      return `${create} ON EACH ${isOfNodes ? 'labels' : 'type'}(e)`
    case 'text':
    case 'point':
      return `${create} ON (${keys})${configured}`
    case 'fulltext':
      return `${create} ON EACH [${keys}]${configured}`
    case 'vector': {
      const filters = properties.length > 1 ? ` WITH [${propertiesOf('e', properties.slice(1))}]` : ''
      const language = filters || labelsOrTypes.length > 1 ? 'CYPHER 25 ' : ''
      return `${language}${create} ON (${propertiesOf('e', properties.slice(0, 1))})${filters}${configured}`
    }
    default:
      return undefined
  }
}

function constraintStatement(item: Definition, { propertyType }: ListedInFull): string | undefined {
  const requirements: Record<string, string> = {
    unique: 'IS UNIQUE',
    exists: 'IS NOT NULL',
    key: `IS ${item.isOfNodes ? 'NODE' : 'RELATIONSHIP'} KEY`,
  }
  const requirement = propertyType ? `IS :: ${propertyType}` : requirements[item.type]
  return (
    requirement && `CREATE CONSTRAINT ${subjectOf(item)} REQUIRE (${propertiesOf('e', item.properties)}) ${requirement}`
  )
}

function subjectOf({ name, isOfNodes, labelsOrTypes }: Definition): string {
  const element = labelsOrTypes.length > 0 ? `e:${labelsOrTypes.map(quote).join('|')}` : 'e'
  return `${quote(name)} IF NOT EXISTS FOR ${isOfNodes ? `(${element})` : `()-[${element}]-()`}`
}
