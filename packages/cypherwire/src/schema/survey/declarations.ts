// What a server declares: constraints, indexes, procedures and functions.
import { ClientError, type Queryable } from '../../index.js'
import type { SchemaOptions } from '../definitions.js'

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
  const [constraints, indexes, procedures, functions] = await Promise.all([
    // Which columns there are depends on the version.
    show<Rule>('constraints', '*'),
    show<Rule>('indexes', 'name, type, entityType, labelsOrTypes, properties'),
    show<Declarations['procedures'][number]>('procedures', 'name, mode, argumentDescription, returnDescription'),
    show<Declarations['functions'][number]>(
      'user defined functions',
      'name, aggregating, argumentDescription, returnDescription',
    ),
  ])
  return { constraints, indexes, procedures, functions, refused }
}
