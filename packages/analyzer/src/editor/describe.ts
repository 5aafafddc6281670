// What stands at a place of a query: its type, and where a variable comes from.
import type { Schema, Span } from '../api.js'
import { entityIn, entityKinds, type Graph } from '../graph/graph.js'
import { child, nameOf, type Syntax, type Tree } from '../syntax/tree.js'
import { toPublic } from '../types/convert.js'
import * as T from '../types/type.js'
import type { Description } from './api.js'
import { functionSignatures, procedureSignatures } from './signatures.js'
import { innermost, pathTo, type Traced, traceQuery } from './traced.js'

/** The innermost expression, variable, property or procedure at an offset. */
export function describeAt(text: string, offset: number, schema: Schema | undefined): Description | undefined {
  const traced = traceQuery(text, schema)
  if (!traced) return undefined
  const path = pathTo(traced.tree, offset)
  const procedure = innermost(path, /^procedureName$/)
  if (procedure) return { ...spanOf(procedure), signature: procedureSignatures(traced.catalog).get(nameOf(procedure)) }

  // The clauses of a subquery are not that expression's value.
  const clause = path.findIndex(({ type }) => /Clause$/.test(type))
  for (const part of clause < 0 ? path : path.slice(0, clause)) {
    const type = typeOf(part, path, traced)
    const { graph } = traced.trace
    if (!type || !graph) continue
    const name = part.children && child(part, 'functionName')
    const called = name && path.includes(name) ? nameOf(name).toLowerCase() : undefined
    const signature =
      called && [...functionSignatures(traced.catalog)].find(([known]) => known.toLowerCase() === called)?.[1]
    const span = { start: part.start, end: Math.min(part.end, text.length) }
    return { ...span, type: toPublic(type, graph.describe), ...(signature && { signature }) }
  }
  return undefined
}

const spanOf = ({ start, end }: Span): Span => ({ start, end })

function typeOf(part: Syntax, path: readonly Syntax[], { trace }: Traced): T.Type | undefined {
  if (!part.children) return undefined
  if (part.type === 'variable') return trace.variables.get(part.start)?.type
  if (part.type !== 'propertyKeyName') {
    const type = trace.expressions.get(part)
    return type?.parameter?.entry.type ?? type
  }
  // The last property of `a.b.c` has the type of that whole expression, which also knows what conditions have shown.
  const read = innermost(path, /^expression2$/)
  if (read?.end === part.end && trace.expressions.has(read)) return undefined
  const owner = trace.owners.get(part.start)
  return owner && trace.graph && propertyOf(owner, nameOf(part), trace.graph)
}

function propertyOf(owner: T.Type, key: string, graph: Graph): T.Type | undefined {
  const kind = entityKinds.find((candidate) => T.is(owner, candidate))
  const type = kind ? graph.declared(kind, entityIn(owner, kind), key)?.type : owner.shape?.entries.get(key)?.type
  return type && T.nullIfAny(type, [owner])
}

/** What keeps the variables that it declares to itself. */
const closedScopes =
  /^(\w+Comprehension|listItemsPredicate|reduceExpression|allReduceExpression|foreachClause|(exists|count|collect)Expression)$/

/** Where the variable at an offset is declared. */
export function declarationAt(text: string, offset: number, schema: Schema | undefined): Span | undefined {
  const traced = traceQuery(text, schema)
  const variable = traced && innermost(pathTo(traced.tree, offset), /^variable$/)
  if (!traced || !variable) return undefined
  const name = nameOf(variable)
  const use = traced.trace.variables.get(variable.start)
  if (use?.isDeclaration) return spanOf(variable)
  if (!use?.visible.has(name)) return undefined

  const holds = (scope: Tree | undefined): boolean => !scope || (scope.start <= offset && offset <= scope.end)
  const candidates = [...traced.trace.variables.values()]
    .filter(({ syntax, isDeclaration }) => isDeclaration && nameOf(syntax) === name)
    .map(({ syntax }) => ({ syntax, path: pathTo(traced.tree, syntax.start) }))
    .filter(({ path }) => holds(innermost(path, closedScopes)))
    .sort((a, b) => a.syntax.start - b.syntax.start)
  // An alias holds only after the list that it stands in, and a pattern's conditions can use its later variables.
  const earlier = candidates.findLast(({ syntax, path }) => {
    return (path[2]?.type === 'returnItem' ? (path[3] as Tree).end : syntax.start) <= variable.start
  })
  const found = earlier ?? candidates[0]
  return found && spanOf(found.syntax)
}
