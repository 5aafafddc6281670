import type { Analysis, Uses } from '../api.js'
import { LimitExceeded } from '../limits.js'
import { labelParts } from '../syntax/labels.js'
import { nameOf, type Tree, walk } from '../syntax/tree.js'
import { type Reach, reachOf, surelyHas } from './reach.js'

const open = { names: [], open: true }
export const unknownUses: Uses = { labels: open, types: open, properties: open, functions: [], procedures: [] }

export function usesOf(statement: Tree, access: Analysis['access']): Uses {
  const named = namesIn(statement)
  const reach = reachWithinLimits(statement)
  // A write, a procedure or a plugin's function can reach what no pattern shows.
  const isOpen = !reach || access !== 'read' || named.procedures.size > 0 || named.hasComputedLabel
  const matchesAny = (kind: string): boolean =>
    reach?.matched.some((source) => source.kind === kind && !surelyHas(source, () => true)) ?? true
  const reads = reach?.reads ?? []
  const calls = (name: string): boolean => [...named.functions].some((it) => it.toLowerCase() === name)
  return {
    labels: {
      names: sorted(named.labels),
      open: isOpen || matchesAny('node') || reach.skipping.length > 0 || calls('labels'),
    },
    types: { names: sorted(named.types), open: isOpen || matchesAny('relationship') },
    properties: {
      names: sorted(new Set([...reads.flatMap(({ key }) => key ?? []), ...named.written])),
      open: isOpen || reach.returnsEntities || reads.some(({ key }) => key === undefined),
    },
    functions: sorted(named.functions),
    procedures: sorted(named.procedures),
  }
}

const sorted = (names: ReadonlySet<string>): string[] => [...names].sort()

function reachWithinLimits(statement: Tree): Reach | undefined {
  try {
    return reachOf(statement)
  } catch (error) {
    if (error instanceof LimitExceeded) return undefined
    throw error
  }
}

function namesIn(statement: Tree) {
  const named = {
    labels: new Set<string>(),
    types: new Set<string>(),
    written: new Set<string>(),
    functions: new Set<string>(),
    procedures: new Set<string>(),
    hasComputedLabel: false,
  }
  walk(statement, (tree) => {
    if (tree.type === 'functionName') named.functions.add(nameOf(tree))
    if (tree.type === 'procedureName') named.procedures.add(nameOf(tree))
    if (tree.type === 'countStar') named.functions.add('count')
    for (const part of tree.children) {
      if (!part.children) continue
      if (part.type === 'expression2' && /^(set|remove)Item$/.test(tree.type)) {
        const target = nameOf(part.children.at(-1) as Tree)
        if (target.startsWith('.')) named.written.add(target.slice(1))
      }
      const isTest =
        tree.type === 'comparisonExpression6' && /^(labelExpression|dynamicAny|symbolicName)/.test(part.type)
      if (!isTest && !/^(labelExpression|insert\w+LabelExpression|nodeLabels(Is)?)$/.test(part.type)) continue
      const { names, computed } = labelParts(part)
      named.hasComputedLabel ||= computed.length > 0
      // `x:Name` in a condition tests a node for a label, and a relationship for a type.
      const isRelationship = /elationshipPattern$/.test(tree.type)
      for (const name of names.map(nameOf)) {
        if (!isRelationship) named.labels.add(name)
        if (isRelationship || isTest) named.types.add(name)
      }
    }
    return true
  })
  return named
}
