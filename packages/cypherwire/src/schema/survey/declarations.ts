// What a server declares: constraints, indexes, procedures and functions.
import { ClientError, type Queryable } from '../../index.js'
import type { SchemaOptions } from '../definitions.js'
import type { Subject } from './surveyor.js'

/** A row of `SHOW CONSTRAINTS` or `SHOW INDEXES`. */
export interface Rule {
  readonly name: string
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

export interface Declarations {
  /** Such as `5.26`. Undefined for another server. */
  readonly neo4jVersion?: string | undefined
  readonly constraints: readonly Rule[]
  readonly indexes: readonly Rule[]
  readonly procedures: readonly (Routine & { mode: string; returnDescription: readonly Described[] })[]
  /** Those of plugins. */
  readonly functions: readonly (Routine & { aggregating: boolean; returnDescription: string })[]
  /** The lists that are empty because the server refused them, for want of a privilege or of the command. */
  readonly refused: readonly { readonly list: string; readonly error: ClientError }[]
}

export const noDeclarations: Declarations = { constraints: [], indexes: [], procedures: [], functions: [], refused: [] }

export async function readDeclarations(db: Queryable, options: SchemaOptions): Promise<Declarations> {
  const refused: Declarations['refused'][number][] = []
  async function show<Row>(list: string, columns: string): Promise<Row[]> {
    try {
      return await db.read<Row>(`SHOW ${list.toUpperCase()} YIELD ${columns}`, {}, options)
    } catch (error) {
      const isUnlisted =
        error instanceof ClientError && !/\.Security\.(?!Forbidden)/.test(error.standardCode ?? error.code)
      if (!isUnlisted) throw error
      refused.push({ list, error })
      return []
    }
  }
  const [server, constraints, indexes, procedures, functions] = await Promise.all([
    db.verify(options),
    // Which columns there are depends on the version.
    show<Rule>('constraints', '*'),
    show<Rule>('indexes', 'name, type, entityType, labelsOrTypes, properties'),
    show<Declarations['procedures'][number]>('procedures', 'name, mode, argumentDescription, returnDescription'),
    show<Declarations['functions'][number]>(
      'user defined functions',
      'name, aggregating, argumentDescription, returnDescription',
    ),
  ])
  const isNeo4j = (server.dialectName ?? server.dialect) === 'neo4j'
  const neo4jVersion = isNeo4j ? /^Neo4j\/(\d+\.\d+)/.exec(server.agent ?? '')?.[1] : undefined
  return { neo4jVersion, constraints, indexes, procedures, functions, refused }
}

export function propertiesNamedBy({ constraints, indexes }: Declarations, { kind, name }: Subject): string[] {
  const own = [...constraints, ...indexes].filter(
    ({ entityType, labelsOrTypes }) =>
      entityType.toLowerCase() === kind && labelsOrTypes?.length === 1 && labelsOrTypes[0] === name,
  )
  return [...new Set(own.flatMap(({ properties }) => properties ?? []))]
}
