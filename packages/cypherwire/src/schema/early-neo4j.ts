import { type Queryable, ServerError, UsageError } from '../index.js'
import type { Constraint, Dialect, Index, SchemaObject, SchemaOptions } from './definitions.js'
import { propertiesOf, quote } from './fragments.js'
import { searchText } from './neo4j-search.js'

interface ListedIndex {
  name: string
  type: string
  entityType: string
  labelsOrTypes: string[]
  properties: string[]
  state: string
  failureMessage: string
  indexConfig?: Record<string, unknown>
}

const listIndexes = {
  // In 3.5 the type is such as `node_unique_property` or `relationship_fulltext`.
  'neo4j 3.5': `CALL db.indexes() YIELD indexName AS name, type, tokenNames AS labelsOrTypes, properties, state, failureMessage
    RETURN name, type, type AS entityType, labelsOrTypes, properties, state, failureMessage`,
  'neo4j 4.0': `CALL db.indexes() YIELD name CALL db.indexDetails(name)
    YIELD type, entityType, labelsOrTypes, properties, state, failureMessage, indexConfig RETURN *`,
}

// There is no `IF NOT EXISTS` or `IF EXISTS`, so the loser of a race fails.
const lostRace = /\.Schema\.(EquivalentSchemaRuleAlreadyExists|(Index|Constraint)(WithName)?AlreadyExists)$/
const alreadyGone = /no such (\w+ )*(index|constraint)/i

/** Neo4j before 4.4, where procedures list the schema and constraints are written `ON … ASSERT`. */
export function earlyNeo4jDialect(db: Queryable, syntax: keyof typeof listIndexes): Dialect {
  const hasNames = syntax !== 'neo4j 3.5'
  const nameOf = ({ name }: SchemaObject<string>): string => (hasNames && name !== undefined ? `${quote(name)} ` : '')

  async function change(text: string, options: SchemaOptions, parameters = {}): Promise<boolean> {
    try {
      const { counters } = await db.write(text, parameters, options).consume()
      // A procedure's changes are not counted, but it fails if it makes none.
      return counters.containsUpdates || text.startsWith('CALL')
    } catch (error) {
      if (error instanceof ServerError && (lostRace.test(error.code) || alreadyGone.test(error.message))) return false
      throw error
    }
  }

  return {
    indexes: {
      async list(options) {
        const rows = await db.read<ListedIndex>(listIndexes[syntax], {}, options)
        return rows.map((row) => indexOf(row, hasNames))
      },
      create(wanted, { analyzer }, options) {
        const { name, type, entity, labelsOrTypes, properties } = wanted
        if (type === 'fulltext') {
          const procedure = entity === 'node' ? 'createNodeIndex' : 'createRelationshipIndex'
          return change(`CALL db.index.fulltext.${procedure}($name, $labelsOrTypes, $properties, $config)`, options, {
            name: name ?? [...labelsOrTypes, ...properties, type].join('_'),
            labelsOrTypes,
            properties,
            config: { analyzer },
          })
        }
        const on = hasNames
          ? `${nameOf(wanted)}FOR ${patternOf(wanted)} ON (${propertiesOf('e', properties)})`
          : onLabel(wanted)
        return change(`CREATE INDEX ${on}`, options)
      },
      drop: (index, options) =>
        hasNames || index.type !== 'fulltext'
          ? change(`DROP INDEX ${nameOf(index) || onLabel(index)}`, options)
          : change('CALL db.index.fulltext.drop($name)', options, { name: index.name }),
      isNameless: ({ type }) => !hasNames && type !== 'fulltext',
    },
    constraints: {
      async list(options) {
        const rows = await db.read<{ name?: string; description: string }>('CALL db.constraints()', {}, options)
        return rows.map(({ name, description }) => constraintOf(name, description))
      },
      create: (wanted, _, options) => change(`CREATE CONSTRAINT ${nameOf(wanted)}${assertionOf(wanted)}`, options),
      drop: (constraint, options) =>
        change(`DROP CONSTRAINT ${nameOf(constraint) || assertionOf(constraint)}`, options),
      isNameless: () => !hasNames,
    },
    searchText,
    searchVector() {
      throw new UsageError('This version of Neo4j has no vector index')
    },
  }
}

function indexOf(row: ListedIndex, hasNames: boolean): Index {
  const type = /fulltext|lookup/.exec(row.type.toLowerCase())?.[0] ?? 'range'
  const analyzer = row.indexConfig?.['fulltext.analyzer']
  return {
    name: hasNames || type === 'fulltext' ? row.name : undefined,
    type,
    entity: /^node/i.test(row.entityType) ? 'node' : 'relationship',
    labelsOrTypes: row.labelsOrTypes,
    properties: row.properties,
    state: row.state.toLowerCase() as Index['state'],
    failure: row.failureMessage || undefined,
    ...(typeof analyzer === 'string' && { analyzer }),
  }
}

/**
 * Reads such as `CONSTRAINT ON ( person:Person ) ASSERT (person.name) IS UNIQUE`. Only a name with a colon is quoted, but
 * the variable is the label in lower case, which shows where each name begins and ends.
 */
function constraintOf(name: string | undefined, description: string): Constraint {
  const [, node, relationship, assertion = ''] =
    /^CONSTRAINT ON (?:\( (.+) \)|\(\)-\[ (.+) \]-\(\)) ASSERT (.+)$/s.exec(description) ?? []
  const [, variable = '', label = ''] = /^(`.+`|[^:]+):(.+)$/s.exec(node ?? relationship ?? '') ?? []
  const type = assertion.endsWith(' IS UNIQUE') ? 'unique' : assertion.endsWith(' IS NODE KEY') ? 'key' : 'exists'
  const keys = assertion.replace(/ IS (UNIQUE|NODE KEY|NOT NULL)$/, '').replace(/^(?:exists)?\((.+)\)$/s, '$1')
  return {
    name,
    type,
    entity: node === undefined ? 'relationship' : 'node',
    labelsOrTypes: [unquoted(label)],
    properties: `, ${keys}`.split(`, ${variable}.`).slice(1).map(unquoted),
  }
}

function unquoted(name: string): string {
  return name.replace(/^`(.*:.*)`$/s, '$1')
}

function patternOf({ entity, labelsOrTypes: [label = ''] }: SchemaObject<string>): string {
  return entity === 'node' ? `(e:${quote(label)})` : `()-[e:${quote(label)}]-()`
}

function onLabel({ labelsOrTypes: [label = ''], properties }: SchemaObject<string>): string {
  return `ON :${quote(label)}(${properties.map(quote).join(', ')})`
}

function assertionOf(constraint: SchemaObject<string>): string {
  const { type, entity, properties } = constraint
  if (type !== 'exists' && entity !== 'node') {
    throw new UsageError(`This version of Neo4j has no '${type}' constraint on relationships`)
  }
  if (type !== 'key' && properties.length > 1) {
    throw new UsageError(`This version of Neo4j has no '${type}' constraint on several properties`)
  }
  const keys = `(${propertiesOf('e', properties)})`
  const assertion = type === 'exists' ? `exists${keys}` : `${keys} IS ${type === 'key' ? 'NODE KEY' : 'UNIQUE'}`
  return `ON ${patternOf(constraint)} ASSERT ${assertion}`
}
