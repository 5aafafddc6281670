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
import { choices, type Objection } from '../problems.js'
import type { View } from '../visible.js'

export function checkReach({ matched, skipping, reads }: Reach, view: View): Objection[] {
  const { hidden, names } = view
  const unnamed = matched.filter(
    (source) => hidden.names[source.kind].size > 0 && !surelyHas(source, (label) => names[source.kind].has(label)),
  )
  const hidesNodes = hidden.names.node.size > 0
  return [
    ...unnamed.map((source): Objection => {
      const [noun, plural] = source.kind === 'node' ? ['label', 'labels'] : ['type', 'relationship types']
      const hint = `Give ${nameFor(source)} a ${noun} in the pattern. ${choices(plural, names[source.kind].keys())}`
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
        hint: 'Write out each hop, or repeat a labelled one: (a:A) ((:A)-[:TYPE]->(:A)){1,3} (b:A).',
        span,
      }),
    ),
    ...reads.flatMap((read) => checkRead(read, view) ?? []),
  ]
}

function checkRead({ tree: span, key, owners }: PropertyRead, { hidden, names }: View): Objection | undefined {
  const atStake = hidden.properties.filter((property) => key === undefined || property.key === key)
  // While it repeats a hop, the server may test a condition before the labels, and fail on what it should not see.
  const isTestedEarly = owners.some(({ repeatedIn }) => repeatedIn && contains(repeatedIn, span))
  if (isTestedEarly && (hidden.names.node.size > 0 || atStake.length > 0)) {
    const hint = 'Match the path first, and test its properties after a WITH.'
    return {
      code: 'too-broad',
      message: 'A MATCH cannot test the properties of a repeated node or relationship.',
      hint,
      span,
    }
  }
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

const contains = (outer: Tree, inner: Tree): boolean => outer.start <= inner.start && inner.end <= outer.end

function nameFor({ kind, tree }: Source): string {
  const variable = child(tree, 'variable')
  return variable ? quoteName(nameOf(variable)) : `this ${kind}`
}
