// What a server declares: constraints, indexes, procedures and functions.
import { type CypherType, type Field, parseType, type Schema } from '@cypherwire/analyzer'
import { ClientError, type Queryable } from 'cypherwire'
import { isRefusedLogin, messageOf } from '../failure.js'

/** A property that a constraint or an index names. */
export interface Declaration {
  readonly kind: 'node' | 'relationship'
  readonly name: string
  readonly property: string
  readonly required: boolean
  readonly type: CypherType | undefined
}

export interface Catalog extends Pick<Schema, 'procedures' | 'functions'> {
  readonly declarations: readonly Declaration[]
}

/** A row of `SHOW CONSTRAINTS` or `SHOW INDEXES`. */
export interface Rule {
  readonly type: string
  readonly entityType: string
  readonly labelsOrTypes: readonly string[] | null
  readonly properties: readonly string[] | null
  readonly propertyType?: string | null
}

interface Described {
  readonly name: string
  readonly type: string
  readonly default?: string
}

interface Routine {
  readonly name: string
  readonly argumentDescription: readonly Described[]
}

export const emptyCatalog: Catalog = { declarations: [], procedures: [], functions: [] }

/** What the server refuses to list, for want of a privilege or of the command, is left out with a note. */
export async function readCatalog(db: Queryable, signal: AbortSignal, note: (text: string) => void): Promise<Catalog> {
  async function show<Row>(what: string, columns: string): Promise<Row[]> {
    try {
      return await db.read<Row>(`SHOW ${what} YIELD ${columns}`, {}, { signal })
    } catch (error) {
      if (!(error instanceof ClientError) || isRefusedLogin(error)) throw error
      note(`The ${what.toLowerCase()} are left out, since the server does not list them: ${messageOf(error)}`)
      return []
    }
  }
  const [constraints, indexes, procedures, functions] = await Promise.all([
    // Which columns there are depends on the version.
    show<Rule>('CONSTRAINTS', '*'),
    show<Rule>('INDEXES', 'type, entityType, labelsOrTypes, properties'),
    show<Routine & { mode: string; returnDescription: Described[] }>(
      'PROCEDURES',
      'name, mode, argumentDescription, returnDescription',
    ),
    show<Routine & { aggregating: boolean; returnDescription: string }>(
      'USER DEFINED FUNCTIONS',
      'name, aggregating, argumentDescription, returnDescription',
    ),
  ])
  return {
    declarations: [...constraints, ...indexes].flatMap(declarationsOf),
    procedures: procedures.map(({ name, mode, argumentDescription, returnDescription }) => ({
      name,
      arguments: argumentDescription.map(fieldOf),
      columns: returnDescription.map(fieldOf),
      writes: mode === 'WRITE' || mode === 'SCHEMA',
    })),
    functions: functions.map(({ name, aggregating, argumentDescription, returnDescription }) => ({
      name,
      arguments: argumentDescription.map(fieldOf),
      returns: parseType(returnDescription),
      aggregating,
    })),
  }
}

export function declarationsOf({ type, entityType, labelsOrTypes, properties, propertyType }: Rule): Declaration[] {
  // A full-text index over several labels does not say which of them has which property.
  const [name, ...others] = labelsOrTypes ?? []
  if (name === undefined || others.length > 0) return []
  return (properties ?? []).map((property) => ({
    kind: entityType === 'NODE' ? 'node' : 'relationship',
    name,
    property,
    required: /(?:_KEY|_PROPERTY_EXISTENCE)$/.test(type),
    type: propertyType ? parseType(propertyType) : undefined,
  }))
}

function fieldOf({ name, type, default: fallback }: Described): Field {
  return { name, type: parseType(type), optional: fallback !== undefined }
}
