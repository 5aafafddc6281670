// Refuses a query that might touch something hidden. Only what the query itself says counts as proof: which labels a
// relationship joins can change, and a refusal that depended on it would tell of the hidden data.
import {
  child,
  nameOf,
  type PropertyRead,
  quoteName,
  type Reach,
  type Source,
  surelyHas,
  type Tree,
} from '@cypherwire/analyzer/internal'
import { hidesAnything } from '../hidden.js'
import { choices, type Objection } from '../problems.js'
import type { View } from '../visible.js'
import { earlyConditions, fallibleConditions, startsFromLabels } from './early-conditions.js'

export function checkReach(
  statement: Tree,
  { matched, skipping, reads }: Reach,
  view: View,
  defersFailures: boolean,
): Objection[] {
  const { hidden, names } = view
  const unnamed = matched.filter(
    (source) => hidden.names[source.kind].size > 0 && !surelyHas(source, (label) => names[source.kind].has(label)),
  )
  const hidesNodes = hidden.names.node.size > 0
  return [
    ...unnamed.map((source): Objection => {
      const [noun, plural] = source.kind === 'node' ? ['label', 'labels'] : ['type', 'relationship types']
      const forms = source.kind === 'node' ? '(n:A), or several, as in (n:A|B)' : '[r:A], or several, as in [r:A|B]'
      const hint = `Give ${nameFor(source)} a ${noun} in the pattern, as in ${forms}. ${choices(plural, names[source.kind].keys())}`
      return {
        code: 'too-broad',
        message: `Every ${source.kind} in a pattern needs a ${noun}.`,
        hint,
        span: source.tree,
      }
    }),
    ...(hidesNodes ? skipping : []).map(
      (span): Objection => ({
        code: 'too-broad',
        message: 'The nodes inside this path have no label.',
        hint: 'Write out each hop, or repeat a labelled one: (a:A) ((:A)-[:TYPE]->(:A)){1,3} (b:A). For a shortest path: p = ANY SHORTEST (a:A) ((:A|B)-[:TYPE]-(:A|B))+ (b:B).',
        span,
      }),
    ),
    ...reads.flatMap((read) => checkRead(read, view) ?? []),
    ...(hidesAnything(hidden) ? checkEarlyConditions(statement, reads, view, defersFailures) : []),
  ]
}

export const mayRead = (read: PropertyRead, key: string): boolean => read.key === undefined || read.key === key

function checkRead(read: PropertyRead, { hidden, names }: View): Objection | undefined {
  const { tree: span, key, owners } = read
  const atStake = hidden.properties.filter((property) => mayRead(read, property.key))
  const carrier = owners.find((source) =>
    atStake.some(
      ({ kind, carriers }) =>
        kind === source.kind && !surelyHas(source, (label) => names[kind].has(label) && !carriers.has(label)),
    ),
  )
  if (!carrier) return undefined
  if (key === undefined) {
    const hint = `Name each property, as in n.name or n {.name}, or return the whole ${carrier.kind}.`
    return { code: 'too-broad', message: `The properties of ${nameFor(carrier)} can be read only by name.`, hint, span }
  }
  const hint = `Give ${nameFor(carrier)} a ${carrier.kind === 'node' ? 'label' : 'type'} that has it, and read it from that variable.`
  return { code: 'too-broad', message: `${quoteName(key)} cannot be read from just any ${carrier.kind}.`, hint, span }
}

function checkEarlyConditions(
  statement: Tree,
  reads: readonly PropertyRead[],
  { hidden, hasLabelIndex }: View,
  defersFailures: boolean,
): Objection[] {
  // A search by id finds a relationship of any type, and tests the type later.
  const hidesElements = hidden.names.node.size + hidden.names.relationship.size > 0
  const risky = reads.filter((read) => hidden.properties.some(({ key }) => mayRead(read, key)))
  const hint = 'Compute it after the MATCH, as in WITH *, … AS passes WHERE passes.'
  const meetsHidden = risky.length > 0 || (hidesElements && !(hasLabelIndex && startsFromLabels(statement)))
  const fallible = !defersFailures && meetsHidden ? fallibleConditions(statement) : []
  if (fallible.length > 0) {
    const message = 'A condition in this query can only compare properties and values.'
    return fallible.map((span) => ({ code: 'too-broad', message, hint, span }))
  }
  return earlyConditions(statement)
    .filter(({ tree, cannotFail }) => !cannotFail && (hidesElements || risky.some((read) => contains(tree, read.tree))))
    .map(({ tree }) => ({
      code: 'too-broad',
      message: 'A condition on a repeated path, and a subquery in a condition, can only compare properties and values.',
      hint,
      span: tree,
    }))
}

const contains = (outer: Tree, inner: Tree): boolean => outer.start <= inner.start && inner.end <= outer.end

export function nameFor({ kind, tree }: Source): string {
  const variable = child(tree, 'variable')
  return variable ? quoteName(nameOf(variable)) : `this ${kind}`
}
