import { entriesOf } from '@cypherwire/core/internal'
import { type Cypher, cypher, UsageError } from '../index.js'
import { isMapOrPlain } from './fragments.js'

const example = 'cypher`entity.year > 2000`'

/** A search's `filter`, as a condition on `entity`. */
export function conditionOf(filter: Cypher | object | undefined): Cypher | undefined {
  if (filter === undefined) return undefined
  if (filter instanceof cypher``.constructor) return cypher.and([filter as Cypher])
  // Anything else, such as a promise that was not awaited, may show no keys, and would let everything pass.
  if (!isMapOrPlain(filter)) throw new UsageError(`filter must be a plain object, or a condition such as ${example}`)
  const equalities = entriesOf(filter).map(([key, value]) => {
    // Dropping a key whose value is missing, as a tenant's may be, would show the caller everything.
    if (value === undefined) throw new UsageError(`filter.${key} is undefined: leave the key out, or give null`)
    if (/^\$(?:or|and|nor|not)$/.test(key) || !isStorable(value)) {
      throw new UsageError(
        `filter.${key} is no value that a property can equal. An object tests equality only: for operators, give a condition such as ${example}`,
      )
    }
    const property = cypher`entity.${cypher.name(key)}`
    return value === null ? cypher`${property} IS NULL` : cypher`${property} = ${value}`
  })
  return cypher.and(equalities)
}

/** No property holds a map, a null in a list, or a list in a list. */
function isStorable(value: unknown): boolean {
  if (!Array.isArray(value)) return !isMapOrPlain(value)
  return value.every((item) => item !== null && !Array.isArray(item) && !isMapOrPlain(item))
}
