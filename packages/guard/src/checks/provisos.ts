// What a query's text cannot prove, and the data can change at any time. The server is asked each time that it matters.
import type { Uses } from '@cypherwire/analyzer'
import { quoteName, type Reach } from '@cypherwire/analyzer/internal'
import type { Objection } from '../problems.js'
import { isSearchable, kindOf, type View } from '../visible.js'
import { mayRead } from './reach.js'

/** An answer is given only if no node has all of these labels. */
export interface Proviso {
  readonly labels: readonly string[]
  /** What is said in its place. */
  readonly objection: Objection
}

/** The checks trust a visible label to keep hidden data out, which it does only while no node has both. */
export function overlapProvisos(uses: Uses, { reads }: Reach, { hidden, names, indexes }: View): Proviso[] {
  const searched = indexes
    .filter((index) => uses.procedures.length > 0 && isSearchable(index) && kindOf(index) === 'node')
    .flatMap(({ labelsOrTypes }) => labelsOrTypes ?? [])
  const atStake = hidden.properties.filter(
    ({ kind, key }) => kind === 'node' && reads.some((read) => mayRead(read, key)),
  )
  return [...new Set([...uses.labels.names, ...searched])]
    .filter((label) => names.node.has(label))
    .flatMap((label) => {
      const owners = atStake.filter(({ carriers }) => !carriers.has(label)).map(({ owner }) => owner)
      const objection: Objection = {
        code: 'failed',
        message: `Nodes with the label ${quoteName(label)} cannot be read, since the graph has changed.`,
        hint: 'No query can mend this. The service must set up its guard again.',
      }
      return [...new Set([...hidden.names.node, ...owners])].map((other) => ({ labels: [label, other], objection }))
    })
}
