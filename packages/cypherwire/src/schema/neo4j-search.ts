import { type Cypher, cypher, float } from '../index.js'
import type { Index, TextQuery } from './definitions.js'
import { asPrefixes, asTerm, piecesOf } from './search-text.js'

/** Lucene takes 1,024 clauses in a query, and each word makes one for each property of the index. */
const maxClauses = 1024

/** From here on, a number is infinite as the 32-bit float that a vector index holds. */
const floatOverflow = 2 ** 128 - 2 ** 103

export function searchText({ entity, name, properties }: Index, query: TextQuery, limit: number): Cypher {
  const { text, syntax, prefix, inPieces } = query
  const hitsOf = (lucene: unknown): Cypher =>
    entity === 'node'
      ? cypher`CALL db.index.fulltext.queryNodes(${name}, ${lucene}) YIELD node AS entity, score`
      : cypher`CALL db.index.fulltext.queryRelationships(${name}, ${lucene}) YIELD relationship AS entity, score`
  const prefixes = prefix ? asPrefixes(text) : []
  if (!inPieces) {
    const lucene = syntax ? text : [asTerm(text), ...prefixes].join(' ')
    return cypher`${hitsOf(lucene)} WITH entity, score LIMIT ${BigInt(limit)}`
  }
  const pieces = piecesOf(text, Math.max(1, Math.floor(maxClauses / properties.length))).map(asTerm)
  // A score is the sum over the words, so the pieces add up to what one query would give.
  return cypher`UNWIND ${[...pieces, ...prefixes]} AS piece ${hitsOf(cypher`piece`)}
    WITH entity, sum(score) AS score ORDER BY score DESC LIMIT ${BigInt(limit)}`
}

export function vectorProcedure({ entity, name }: Index, vector: Float64Array, limit: number): Cypher {
  const given = cypher`${name}, ${BigInt(limit)}, ${vector}`
  return entity === 'node'
    ? cypher`CALL db.index.vector.queryNodes(${given}) YIELD node AS entity, score`
    : cypher`CALL db.index.vector.queryRelationships(${given}) YIELD relationship AS entity, score`
}

/** It names no label, so it stays right if the index is made again on others. */
export function vectorClause({ entity, name = '' }: Index, vector: Float64Array, limit: number): Cypher {
  return cypher`CYPHER 25 MATCH ${entity === 'node' ? cypher`(entity)` : cypher`()-[entity]->()`}
    SEARCH entity IN (VECTOR INDEX ${cypher.name(name)} FOR ${vector} LIMIT ${BigInt(limit)}) SCORE AS score`
}

/** Neo4j 2026.04 deprecates the procedures. */
export function hasVectorClause(agent: string | undefined): boolean {
  const [, year, month] = /^Neo4j\/(\d{4})\.(\d+)/.exec(agent ?? '') ?? []
  return Number(year) * 100 + Number(month) >= 202604
}

export function scanVectors(index: Index, vector: Float64Array, filter: Cypher): Cypher {
  const label = cypher.join(
    index.labelsOrTypes.map((name) => cypher.name(name)),
    cypher`|`,
  )
  const stored = cypher`entity.${cypher.name(index.properties[0] as string)}`
  const isEuclidean = index.similarity === 'euclidean'
  // The index leaves out what it cannot score, where the function would fail. NaN is below no number.
  const fits = cypher.and([
    cypher`size(${stored}) = ${vector.length}`,
    cypher`all(x IN toFloatList(${stored}) WHERE abs(x) < ${float(floatOverflow)})`,
    !isEuclidean && cypher`any(x IN toFloatList(${stored}) WHERE x * x > 0)`,
  ])
  return cypher`MATCH ${index.entity === 'node' ? cypher`(entity:${label})` : cypher`()-[entity:${label}]->()`}
    WHERE ${filter}
    WITH entity WHERE CASE WHEN valueType(${stored}) =~ '(LIST<(FLOAT|INTEGER)|VECTOR).*' THEN ${fits} END
    WITH entity, vector.similarity.${isEuclidean ? cypher`euclidean` : cypher`cosine`}(${stored}, ${vector}) AS score`
}
