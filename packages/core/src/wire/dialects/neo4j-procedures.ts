// From the source of APOC 5.26 and the procedures of Neo4j 4.4 to 2026. Left out are those that open transactions of
// their own: apoc.periodic, apoc.import, apoc.trigger, apoc.cypher.runMany and runTimeboxed, apoc.nodes.delete, and
// apoc.refactor.rename, categorize, extractNode and the clones.

const namesIn = (namespace: string, names: string): string[] => names.split(/\s+/).map((name) => `${namespace}.${name}`)

export const transactionalProcedures: readonly string[] = [
  'tx.*',
  ...namesIn('db', `await* cdc.* constraints create* index* info labels ping propertyKeys relationshipTypes schema*`),
  ...namesIn('dbms', 'components functions info list* procedures queryJmx showCurrentUser'),
  ...namesIn(
    'apoc',
    `algo.* atomic.* coll.* convert.* create.* help load.json* load.xml lock.* math.* merge.* meta.* neighbors.* path.*
    paths.* search.* spatial.* stats.* text.* util.*`,
  ),
  ...namesIn('apoc.graph', 'from fromDB fromData fromDocument fromPath* validateDocument'),
  ...namesIn('apoc.nodes', 'collapse cycles get link rels'),
  ...namesIn(
    'apoc.refactor',
    'collapseNode deleteAndReconnect from invert mergeNodes mergeRelationships normalizeAsBoolean setType to',
  ),
  ...namesIn('apoc.schema', 'nodes properties.* relationships'),
]

const runners = (names: string, positions: readonly number[]) =>
  namesIn('apoc', names).map((name) => [name.toLowerCase(), positions] as const)

export const cypherRunners: ReadonlyMap<string, readonly number[]> = new Map([
  ...runners('cypher.run cypher.doIt cypher.runWrite graph.fromCypher', [0]),
  ...runners('cypher.runFirstColumn cypher.runFirstColumnMany cypher.runFirstColumnSingle', [0]),
  ...runners('when do.when', [1, 2]),
  ...runners('case do.case', [0, 1]),
])
