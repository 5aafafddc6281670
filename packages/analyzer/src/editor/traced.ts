import type { Schema } from '../api.js'
import { Parameters } from '../infer/parameters.js'
import { inferStatement } from '../infer/statement.js'
import { Trace } from '../infer/trace.js'
import { maxLength } from '../limits.js'
import { type Catalog, catalogOf } from '../schema/catalog.js'
import { finishText, parse } from '../syntax/parser.js'
import { nameOf, required, type Syntax, type Tree } from '../syntax/tree.js'

/** A query with what inference learnt at each of its places. */
export interface Traced {
  readonly tree: Tree
  readonly trace: Trace
  readonly catalog: Catalog | undefined
}

/** Traces a query. One that stops halfway is first given the shortest ending. Undefined for any other syntax error. */
export function traceQuery(written: string, schema: Schema | undefined): Traced | undefined {
  if (written.length > maxLength) return undefined
  let text: string | undefined = written
  let tree = parse(text, 'queryText')
  if ('code' in tree) {
    text = finishText(written, 'queryText')
    if (text === undefined) return undefined
    tree = parse(text, 'queryText')
    if ('code' in tree) return undefined
  }
  const catalog = schema && catalogOf(schema)
  const trace = new Trace()
  const statement = required(required(tree, 'preparsedStatement'), 'statement')
  inferStatement(statement, text, catalog, new Parameters(), trace)
  trace.graph?.budget.refill()
  return { tree, trace, catalog }
}

/** The token that holds an offset or ends there, and the trees around it, innermost first. */
export function pathTo(tree: Tree, offset: number): Syntax[] {
  const path: Syntax[] = [tree]
  for (let parts: readonly Syntax[] | undefined = tree.children; parts; ) {
    const touching: Syntax[] = parts.filter(({ start, end }) => start < end && start <= offset && offset <= end)
    // Between a name and the symbol after it, the name is meant.
    const inner =
      touching.length > 1 && !/^[\p{L}_`]/u.test(nameOf(touching[1] as Syntax)) ? touching[0] : touching.at(-1)
    if (!inner) break
    path.unshift(inner)
    parts = inner.children
  }
  return path
}

export function innermost(path: readonly Syntax[], types: RegExp): Tree | undefined {
  return path.find((part): part is Tree => part.children !== undefined && types.test(part.type))
}
