import { analyze } from '@cypherwire/analyzer'
import { descendants, LimitExceeded, parse, reachOf, type Tree } from '@cypherwire/analyzer/internal'
import type { Limits } from '../api.js'
import type { Objection } from '../problems.js'
import type { View } from '../visible.js'
import { checkAllowed, checkEscapes } from './allowed.js'
import { checkFindings, checkIndexes } from './names.js'
import { checkPathLengths } from './paths.js'
import { checkReach } from './reach.js'
import { checkWork } from './work.js'

export interface Policy {
  readonly view: View
  readonly allow: readonly string[]
  readonly limits: Limits
}

export interface CheckedQuery {
  readonly text: string
  readonly statement: Tree
  /** Only those that it uses. */
  readonly parameters: ReadonlyMap<string, unknown>
  /** Whether it asks for the names of labels or types. */
  readonly readsNames: boolean
}

/** All the checks that need no server. It gives the objections of the first that has any. */
export function checkQuery(
  text: string,
  given: ReadonlyMap<string, unknown>,
  { view, allow, limits }: Policy,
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
      () => checkEscapes(text),
      () => checkAllowed(tree, findings, allow, view),
      () => [...checkFindings(findings, reach, view), ...checkIndexes(statement, view)],
      () => checkReach(statement, reach, view),
      () => checkPathLengths(statement, limits.maxPathLength),
      () => checkWork(statement, parameters, limits),
    ]
    for (const check of checks) {
      const objections = check()
      if (objections.length > 0) return objections
    }
  } catch (error) {
    if (error instanceof LimitExceeded) return [{ code: 'too-large', message: error.message }]
    throw error
  }
  const readsNames = uses.procedures.length > 0 || uses.functions.some((name) => /^(labels|type)$/i.test(name))
  return { text, statement, parameters, readsNames }
}
