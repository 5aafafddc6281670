import { dialectOf, type Queryable, type ServerDialect, type ServerInfo, UsageError } from '../index.js'
import type { CatalogDialect, Dialect } from './definitions.js'
import { earlyNeo4jDialect } from './early-neo4j.js'
import { memgraphDialect } from './memgraph.js'
import { neo4jDialect } from './neo4j.js'

export interface TokenQueries {
  readonly labels: string
  readonly relationshipTypes: string
  readonly propertyKeys: string
}

const listed: TokenQueries = {
  labels: 'CALL db.labels()',
  relationshipTypes: 'CALL db.relationshipTypes()',
  propertyKeys: 'CALL db.propertyKeys()',
}

const scanned: TokenQueries = {
  labels: 'MATCH (n) UNWIND labels(n) AS label RETURN DISTINCT label',
  relationshipTypes: 'MATCH ()-[r]->() RETURN DISTINCT type(r)',
  propertyKeys: 'MATCH (e) UNWIND keys(e) AS key RETURN key UNION MATCH ()-[e]->() UNWIND keys(e) AS key RETURN key',
}

/** The commands that a server's dialect names. */
export function commandsFor(db: Queryable, info: ServerInfo): Dialect & TokenQueries {
  const server = dialectOf(info)
  const { listsTokens, missingIndexTypes = [] } = server.schema
  const commands = inSyntax(db, server, info.agent)
  const create: Dialect['indexes']['create'] = (wanted, spec, options) => {
    const missing = [wanted.type, `${wanted.entity} ${wanted.type}`].find((type) => missingIndexTypes.includes(type))
    if (missing) throw new UsageError(`This server (${server.name}) has no ${missing} index`)
    return commands.indexes.create(wanted, spec, options)
  }
  const hasElementIds = !/^Neo4j\/[34]\./.test(info.agent ?? '')
  return { ...commands, hasElementIds, ...(listsTokens ? listed : scanned), indexes: { ...commands.indexes, create } }
}

function inSyntax(db: Queryable, { name, schema: { syntax } }: ServerDialect, agent: string | undefined): Dialect {
  if (syntax === 'neo4j 4.4') return neo4jDialect(db, agent)
  if (syntax === 'memgraph') return memgraphDialect(db)
  if (syntax !== 'none') return earlyNeo4jDialect(db, syntax)

  const refuse = (): never => {
    throw new UsageError(`This server (${name}) has no indexes or constraints that a client can make`)
  }
  const empty: CatalogDialect<unknown, never> = {
    list: async () => [],
    create: refuse,
    drop: refuse,
    isNameless: () => true,
  }
  return { indexes: empty, constraints: empty, searchText: refuse, searchVector: refuse }
}
