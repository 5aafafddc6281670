import { analyze } from '@cypherwire/analyzer'
import {
  descendants,
  describingProcedures,
  LimitExceeded,
  parse,
  reachOf,
  type Tree,
} from '@cypherwire/analyzer/internal'
import type { Limits } from '../api.js'
import type { Objection } from '../problems.js'
import type { View } from '../visible.js'
import { checkAllowed, checkEscapes } from './allowed.js'
import { bookkeepingProvisos, bookkeepingSources } from './bookkeeping.js'
import { checkFindings, checkIndexes } from './names.js'
import { checkPathLengths } from './paths.js'
import { overlapProvisos, type Proviso } from './provisos.js'
import { checkReach } from './reach.js'
import { checkWork } from './work.js'

export interface Policy {
  readonly view: View
  readonly allow: readonly string[]
  readonly limits: Limits
  readonly quirks: Quirks
}

/** What the checks depend on, and servers differ in. */
export interface Quirks {
  /** Whether it replaces `\uXXXX` before it reads a query, as the analyzer does. */
  readonly decodesEscapes: boolean
  /** Whether it ignores a failure on one side of `AND` if the other side is false. */
  readonly defersFailures: boolean
}

export interface CheckedQuery {
  readonly text: string
  readonly statement: Tree
  /** Only those that it uses. */
  readonly parameters: ReadonlyMap<string, unknown>
  /** Whether its answer may name the labels or types of the driver's own records. */
  readonly readsNames: boolean
  readonly provisos: readonly Proviso[]
}

/** All the checks that need no server. It gives the objections of the first that has any. */
export function checkQuery(
  text: string,
  given: ReadonlyMap<string, unknown>,
  { view, allow, limits, quirks }: Policy,
): CheckedQuery | Objection[] {
  const {
    findings,
    parameters: used,
    uses,
  } = analyze(text, { schema: view.schema, parameters: [...given.keys()], readOnly: true })
  const tree = findings.some(({ code }) => code === 'too-large') ? undefined : parse(text, 'queryText')
  if (!tree || 'code' in tree) return checkFindings(findings, undefined, view)
  const [statement] = descendants(tree, 'statement') as [Tree]
  const parameters = new Map([...given].filter(([key]) => used?.some(({ name }) => name === key) ?? true))
  try {
    const reach = reachOf(statement)
    const checks = [
      () => checkEscapes(text, quirks.decodesEscapes),
      () => checkAllowed(tree, findings, allow, view),
      () => [...checkFindings(findings, reach, view), ...checkIndexes(statement, view)],
      () => checkReach(statement, reach, view, quirks.defersFailures),
      () => checkPathLengths(statement, limits.maxPathLength),
      () => checkWork(statement, parameters, limits),
    ]
    for (const check of checks) {
      const objections = check()
      if (objections.length > 0) return objections
    }
    const bookkeeping = bookkeepingSources(statement, reach)
    const readsNames =
      uses.procedures.some((name) => describingProcedures.has(name)) ||
      (bookkeeping.length > 0 && uses.functions.some((name) => /^(labels|type)$/i.test(name)))
    const provisos = [...overlapProvisos(uses, reach, view), ...bookkeepingProvisos(bookkeeping, reach)]
    return { text, statement, parameters, readsNames, provisos }
  } catch (error) {
    if (error instanceof LimitExceeded) return [{ code: 'too-large', message: error.message }]
    throw error
  }
}
