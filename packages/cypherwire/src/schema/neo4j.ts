import { ClientError, cypher, type Queryable, UsageError } from '../index.js'
import {
  type Constraint,
  type Dialect,
  type Index,
  type IndexSpec,
  type SchemaObject,
  type SchemaOptions,
  vectorSettings,
} from './definitions.js'
import { propertiesOf, quote } from './fragments.js'
import { hasVectorClause, scanVectors, searchText, vectorClause, vectorProcedure } from './neo4j-search.js'

/** A row of `SHOW INDEXES` or `SHOW CONSTRAINTS`. */
export interface Listed {
  name: string
  type: string
  entityType: string
  labelsOrTypes: string[] | null
  properties: string[] | null
}

type ListedOptions = { indexConfig?: Record<string, unknown> } | null

const listedColumns = 'name, type, entityType, labelsOrTypes, properties'
const requirements: Readonly<Record<string, string>> = { unique: 'IS UNIQUE', exists: 'IS NOT NULL' }

// `IF NOT EXISTS` and `IF EXISTS` are checked before the schema lock is taken, so the loser of a race still fails.
const lostRace = /\.Schema\.(EquivalentSchemaRuleAlreadyExists|(Index|Constraint)(WithName)?AlreadyExists)$/
const alreadyGone = /\.Schema\.(Index|Constraint)(NotFound|DropFailed)$/

export function neo4jDialect(db: Queryable, agent: string | undefined): Dialect {
  async function change(text: string, options: SchemaOptions): Promise<boolean> {
    try {
      const { counters } = await db.write(text, {}, options).consume()
      return (
        counters.indexesAdded + counters.indexesRemoved + counters.constraintsAdded + counters.constraintsRemoved > 0
      )
    } catch (error) {
      if (error instanceof ClientError && lostRace.test(error.code)) return false
      throw error
    }
  }

  async function drop(kind: 'INDEX' | 'CONSTRAINT', name: string, options: SchemaOptions): Promise<boolean> {
    try {
      return await change(`DROP ${kind} ${quote(name)} IF EXISTS`, options)
    } catch (error) {
      if (!alreadyGone.test((error as ClientError)?.code)) throw error
      // The same code also refuses to drop the index of a constraint.
      const show = `SHOW ${kind} YIELD name WHERE name = $name`
      if (await db.read(show, { name }, options).first()) throw error
      return false
    }
  }

  return {
    indexes: {
      async list(options) {
        const text = `SHOW INDEXES YIELD ${listedColumns}, state, failureMessage, options`
        const rows = await db.read<Listed & { state: string; failureMessage: string; options: ListedOptions }>(
          text,
          {},
          options,
        )
        return rows.map((row) => ({
          // Neo4j 4.4 has B-tree indexes where later versions have range ones.
          ...described(row, row.type === 'BTREE' ? 'range' : row.type.toLowerCase()),
          state: row.state.toLowerCase() as Index['state'],
          failure: row.failureMessage || undefined,
          ...listedOptions(row.options),
        }))
      },
      create(wanted, spec, options) {
        const kind = wanted.type === 'range' ? '' : `${wanted.type.toUpperCase()} `
        const keys = propertiesOf('e', wanted.properties)
        const on = wanted.type === 'fulltext' ? `EACH [${keys}]` : `(${keys})`
        return change(`CREATE ${kind}INDEX ${head(wanted)} ON ${on}${indexOptions(spec)}`, options)
      },
      drop: (index, options) => drop('INDEX', index.name as string, options),
      isNameless: () => false,
    },
    constraints: {
      async list(options) {
        const rows = await db.read<Listed>(`SHOW CONSTRAINTS YIELD ${listedColumns}`, {}, options)
        return rows.map((row) => described(row, constraintType(row.type)))
      },
      create(wanted, _, options) {
        const requirement = wanted.type === 'key' ? `IS ${wanted.entity.toUpperCase()} KEY` : requirements[wanted.type]
        return change(
          `CREATE CONSTRAINT ${head(wanted)} REQUIRE (${propertiesOf('e', wanted.properties)}) ${requirement}`,
          options,
        )
      },
      drop: (constraint, options) => drop('CONSTRAINT', constraint.name as string, options),
      isNameless: () => false,
    },
    searchText,
    ...(hasVectorClause(agent)
      ? { searchVector: vectorClause, scanVectors: (...given) => cypher`CYPHER 25 ${scanVectors(...given)}` }
      : { searchVector: vectorProcedure, scanVectors }),
    checksSearches: true,
  }
}

function listedOptions(options: ListedOptions): Pick<Index, 'dimensions' | 'similarity' | 'analyzer'> {
  const config = options?.indexConfig ?? {}
  const {
    'vector.dimensions': dimensions,
    'vector.similarity_function': similarity,
    'fulltext.analyzer': analyzer,
  } = config
  return {
    ...(dimensions != null && { dimensions: Number(dimensions) }),
    ...(typeof similarity === 'string' && { similarity: similarity.toLowerCase() }),
    ...(typeof analyzer === 'string' && { analyzer }),
  }
}

function described(row: Listed, type: string): SchemaObject<never> {
  const entity = row.entityType === 'NODE' ? 'node' : 'relationship'
  return { name: row.name, type, entity, labelsOrTypes: row.labelsOrTypes ?? [], properties: row.properties ?? [] }
}

/** The words differ by version and entity: `UNIQUENESS`, `NODE_PROPERTY_UNIQUENESS`, `RELATIONSHIP_KEY`, and so on. */
export function constraintType(listed: string): Constraint['type'] {
  if (listed.endsWith('UNIQUENESS')) return 'unique'
  if (listed.endsWith('PROPERTY_EXISTENCE')) return 'exists'
  return listed.endsWith('_KEY') ? 'key' : listed.toLowerCase()
}

function head({ name, entity, labelsOrTypes }: SchemaObject<string>): string {
  const subject = `e:${labelsOrTypes.map(quote).join('|')}`
  return `${name === undefined ? '' : `${quote(name)} `}IF NOT EXISTS FOR ${entity === 'node' ? `(${subject})` : `()-[${subject}]-()`}`
}

function indexOptions(spec: IndexSpec): string {
  if (spec.type === 'vector') {
    const { dimensions, similarity } = vectorSettings(spec)
    return ` OPTIONS {indexConfig: {\`vector.dimensions\`: ${dimensions}, \`vector.similarity_function\`: '${similarity}'}}`
  }
  if (spec.analyzer === undefined) return ''
  if (!/^[\w.-]+$/.test(spec.analyzer))
    throw new UsageError("An analyzer's name has only letters, digits, '_', '.' and '-'")
  return ` OPTIONS {indexConfig: {\`fulltext.analyzer\`: '${spec.analyzer}'}}`
}
