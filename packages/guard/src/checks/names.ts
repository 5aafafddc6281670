// Wrong names, each with the right ones.
import type { Finding } from '@cypherwire/analyzer'
import {
  child,
  constantString,
  nameOf,
  quoteName,
  type Reach,
  required,
  searchProcedures,
  type Tree,
  walk,
} from '@cypherwire/analyzer/internal'
import { nearestName } from '@cypherwire/core/internal'
import { hidesAnything } from '../hidden.js'
import { choices, type Objection } from '../problems.js'
import { isSearchable, type View } from '../visible.js'

const didYouMean = (nearest: string | undefined): string =>
  nearest === undefined ? '' : `Did you mean ${quoteName(nearest)}? `

/** The analyzer's errors. A query that it could not analyze has not been checked, and is refused too. */
export function checkFindings(findings: readonly Finding[], reach: Reach | undefined, { names }: View): Objection[] {
  function validNames({ code, start, end }: Finding): string {
    if (code === 'unknown-label') return choices('labels', names.node.keys())
    if (code === 'unknown-relationship-type') return choices('relationship types', names.relationship.keys())
    if (code !== 'unknown-property' && code !== 'property-of-another-label') return ''
    const owners = reach?.reads.findLast(({ tree }) => tree.start <= start && end <= tree.end)?.owners ?? []
    const keys = owners.flatMap(({ kind, labels }) => {
      const stated = labels.flat(2)
      return (stated.length > 0 ? stated : [...names[kind].keys()]).flatMap((label) => names[kind].get(label) ?? [])
    })
    return owners.length > 0 ? choices('properties', keys) : ''
  }
  return findings
    .filter(({ severity, code }) => severity === 'error' || code === 'not-analyzed')
    .map((finding) => {
      const { code, message, nearest, fix } = finding
      const hint = (didYouMean(nearest) + validNames(finding)).trim() || (fix ? `${fix.title}.` : '')
      return { code, message, hint, span: finding }
    })
}

/** An index that covers something hidden does not exist. */
export function checkIndexes(statement: Tree, { hidden, indexes }: View): Objection[] {
  const known = indexes.filter(isSearchable).map(({ name }) => name)
  const objections: Objection[] = []
  const check = (span: Tree, name: string | undefined): void => {
    if (name === undefined ? !hidesAnything(hidden) : known.includes(name)) return
    const message =
      name === undefined ? 'The name of the index must be written out.' : `There is no index ${JSON.stringify(name)}.`
    const hint = didYouMean(name && nearestName(name, known)) + choices('full-text and vector indexes', known)
    objections.push({ code: 'unknown-index', message, hint, span })
  }
  walk(statement, (tree) => {
    if (tree.type === 'commandNameExpression') check(tree, child(tree, 'parameter') ? undefined : nameOf(tree))
    if (tree.type === 'callClause' && searchProcedures.has(nameOf(required(tree, 'procedureName')))) {
      const name = child(child(tree, 'procedureArgument'), 'expression')
      check(name ?? tree, name && constantString(name))
    }
    return true
  })
  return objections
}
