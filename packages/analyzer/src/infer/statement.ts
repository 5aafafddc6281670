import type { Column, Finding } from '../api.js'
import { inferQuery } from '../clauses/query.js'
import { evaluateExpression } from '../expressions/expression.js'
import { checkCreations } from '../graph/checks.js'
import { Effects } from '../graph/effects.js'
import { Graph } from '../graph/graph.js'
import { Budget, LimitExceeded } from '../limits.js'
import type { Catalog } from '../schema/catalog.js'
import { sortKeysOf } from '../syntax/sort-keys.js'
import { child, descendants, has, nameOf, required, subtrees, type Tree, walk } from '../syntax/tree.js'
import { toPublic } from '../types/convert.js'
import { Context, NotAnalyzed } from './context.js'
import type { Parameters } from './parameters.js'
import { Scope } from './scope.js'
import type { Trace } from './trace.js'

export interface Inferred {
  /** Undefined if the analysis ended early. */
  readonly columns: Column[] | undefined
  readonly findings: Finding[]
}

const inference = { expression: evaluateExpression, query: inferQuery }

/** Analyzes a `statement` once, and if it has effects, again until all of its effects are known. */
export function inferStatement(
  statement: Tree,
  text: string,
  catalog: Catalog | undefined,
  parameters: Parameters,
  trace?: Trace,
): Inferred {
  const tree = child(statement, 'queryWithLocalDefinitions')
  if (!tree) return { columns: changesSchema(required(statement, 'command')) ? [] : undefined, findings: [] }

  const budget = new Budget()
  const query = {
    text,
    tree,
    isBeforeNeo4j5: (catalog?.majorVersion ?? 5) < 5,
    sortKeys: sortKeysOf(tree, text),
    budget,
    parameters,
    catalog,
    trace,
  }
  // USE may lead to a database that the schema is not about.
  const graphCatalog = descendants(tree, 'useClause').length > 0 ? undefined : catalog
  let effects = new Effects()
  for (;;) {
    const graph = new Graph(graphCatalog, effects, budget)
    if (trace) trace.graph = graph
    const context = new Context(query, graph)
    try {
      refuseAmbiguousAll(tree)
      effects.hasGrown = false
      const columns = inferQuery(tree, new Scope(context, { inference, variables: new Map(), imported: new Map() }), {
        role: 'statement',
      })
      for (const type of columns?.values() ?? []) type.parameter?.allowAnyKey()
      const reliedOnGuesses = !parameters.areSettled && parameters.size > 0
      parameters.areSettled = true
      if (effects.hasGrown) {
        if (reliedOnGuesses) effects = new Effects()
        continue
      }
      checkCreations(context)
      const described = [...(columns ?? [])].map(([name, type]) => ({ name, type: toPublic(type, graph.describe) }))
      return { columns: described, findings: context.findings }
    } catch (error) {
      if (error instanceof LimitExceeded) {
        const { start, end } = statement
        return {
          columns: undefined,
          findings: [{ code: 'too-large', severity: 'error', message: error.message, start, end }],
        }
      }
      if (!(error instanceof NotAnalyzed)) throw error
      if (error.message) context.warn('not-analyzed', error.span, error.message)
      return { columns: undefined, findings: context.findings }
    }
  }
}

function changesSchema(command: Tree): boolean {
  return subtrees(command).some((verb) =>
    subtrees(verb).some(({ type }) => /^(create|drop)(Index|Constraint)$/.test(type)),
  )
}

/** `RETURN all[0]` reads a variable in Cypher 5, and is `RETURN ALL [0]` in Cypher 25. */
function refuseAmbiguousAll(tree: Tree): void {
  let keywordOwner: Tree | undefined
  let hasVariable = false
  walk(tree, (part) => {
    if ((part.type === 'returnBody' || part.type === 'functionInvocation') && has(part, 'ALL')) keywordOwner ??= part
    hasVariable ||= part.type === 'variable' && nameOf(part).toLowerCase() === 'all'
    return true
  })
  if (keywordOwner && hasVariable) {
    throw new NotAnalyzed(
      keywordOwner,
      'Cypher 5 reads "all" here as a variable, and Cypher 25 as a keyword. Rename it.',
    )
  }
}
