// What the server's plan for a query shows that its text does not.
import type { Span } from '@cypherwire/analyzer'
import type { Plan, Summary } from '@cypherwire/core'
import { tokenize } from '@cypherwire/core/internal'
import { placeOf } from '../source/query-text.js'
import type { Reading } from './check-query.js'
import type { SourceFinding } from './finding.js'

const prefix = 'EXPLAIN '

/** The statement that asks for a text's plan. A `PROFILE` of its own would run it, so that is blanked. */
export function explanationOf(text: string): string {
  let blanked = text
  for (const { name = '', start, end } of tokenize(text)) {
    if (/^(?:MATCH|MERGE|CREATE|UNWIND|WITH|RETURN|CALL|LOAD)$/i.test(name)) break
    if (/^(?:PROFILE|EXPLAIN)$/i.test(name)) blanked = blanked.slice(0, start).padEnd(end) + blanked.slice(end)
  }
  return prefix + blanked
}

/** A property by which a query finds its starting points. Names are as Cypher writes them. */
export interface Lookup {
  readonly kind: 'node' | 'relationship'
  /** The label or type, if the query names one. */
  readonly owner: string | undefined
  readonly property: string
}

export const unquoted = (name: string): string => name.replace(/^`(.*)`$/s, '$1').replaceAll('``', '`')

export function findingsInPlan(
  { text, pieces }: Reading,
  { plan, notifications }: Pick<Summary, 'plan' | 'notifications'>,
  isIndexed: (lookup: Lookup) => boolean,
): SourceFinding[] {
  const tokens = [...tokenize(text)].filter(({ kind }) => kind !== 'space' && kind !== 'comment')
  const start: Span = tokens[0] ?? { start: 0, end: 0 }
  const warning = (code: SourceFinding['code'], span: Span, message: string): SourceFinding => ({
    ...placeOf(pieces, span),
    code,
    severity: 'warning',
    message,
  })

  const operators = plan ? operatorsIn(plan) : []
  const scans = operators
    .flatMap((operator) => (operatorsIn(operator).slice(1).some(lookupIn) ? [] : (lookupIn(operator) ?? [])))
    .filter((lookup) => !isIndexed(lookup))
    .map((lookup) =>
      warning(
        'missing-index',
        tokens.find(({ name }) => name === unquoted(lookup.owner ?? lookup.property)) ?? start,
        adviceOn(lookup),
      ),
    )
  const multiplies = operators.some(
    (operator) => nameOf(operator) === 'CartesianProduct' && operator.children.every(hasManyRows),
  )
  const product =
    'Patterns that share no variable make a cartesian product: each match of one is paired with each of the other.'
  const deprecations = notifications
    .filter(({ code, category }) => category === 'DEPRECATION' || /Deprecat/.test(code))
    .map(({ description, position }) => {
      const offset = (position?.offset ?? 0) - prefix.length
      return warning('deprecated', tokens.find(({ end }) => end > offset) ?? start, description)
    })
  return [...scans, ...(multiplies ? [warning('cartesian-product', start, product)] : []), ...deprecations]
}

function adviceOn({ kind, owner, property }: Lookup): string {
  if (!owner)
    return `The lookup by ${property} reads every ${kind}, since it names no ${kind === 'node' ? 'label' : 'type'} whose index could serve it.`
  const pattern = kind === 'node' ? `(n:${owner})` : `()-[n:${owner}]-()`
  return `The lookup of ${owner} by ${property} scans for want of an index: CREATE INDEX FOR ${pattern} ON (n.${property})`
}

const operatorsIn = (plan: Plan): Plan[] => [plan, ...plan.children.flatMap(operatorsIn)]
const nameOf = ({ operator }: Plan): string => operator.replace(/[@(].*/, '')
const detailsOf = (plan: Plan): string => String(plan.arguments.Details ?? '')
const isScan = (plan: Plan): boolean =>
  /(?:ByLabels?|AllNodes|RelationshipTypes?|AllRelationships)Scan$/.test(nameOf(plan))

/** Two lookups that are joined, as before making a relationship, give one row and not a product. */
function hasManyRows(side: Plan): boolean {
  if (lookupIn(side) || /^(?:Limit|Top|EagerAggregation)$/.test(nameOf(side))) return false
  return isScan(side) || nameOf(side).endsWith('IndexScan') || side.children.some(hasManyRows)
}

const name = String.raw`(?:[\p{ID_Continue}]+|(?:\x60[^\x60]*\x60)+)`
const comparison = new RegExp(
  String.raw`^(?:cache\w*\[)?(${name})\.(${name})\]? (?:=|IN|STARTS WITH) (?:cache\w*\[)?(${name})?`,
  'u',
)

/** The lookup that a filter does on the rows of a scan, with nothing but steps along relationships between them. */
function lookupIn(filter: Plan): Lookup | undefined {
  if (nameOf(filter) !== 'Filter') return undefined
  const chain = operatorsIn(filter)
  if (
    !chain.every((one) => isScan(one) || /^(?:Filter|CacheProperties|Expand|VarLengthExpand)$/.test(nameOf(one))) ||
    !chain.some(isScan)
  )
    return undefined
  const patterns = chain.filter((one) => isScan(one) || nameOf(one).endsWith('Expand')).map(detailsOf)
  const facts = [
    ...patterns,
    ...chain.filter((one) => nameOf(one) === 'Filter').flatMap((one) => conjunctsOf(detailsOf(one))),
  ]
  const isMatched = (variable: string | undefined): boolean =>
    patterns.some((pattern) =>
      [...tokenize(pattern)].some(({ name }) => variable !== undefined && name === unquoted(variable)),
    )
  for (const conjunct of conjunctsOf(detailsOf(filter))) {
    const [, variable, property, other] = comparison.exec(conjunct) ?? []
    if (!variable || !property || !isMatched(variable) || isMatched(other)) continue
    const kind = patterns.some((pattern) => pattern.includes(`[${variable}`)) ? 'relationship' : 'node'
    const mark = kind === 'node' ? `${variable}:` : `[${variable}:`
    const fact = facts.find((one) => (kind === 'node' ? one.startsWith(mark) : one.includes(mark)))
    const owner = fact && new RegExp(`^${name}`, 'u').exec(fact.slice(fact.indexOf(mark) + mark.length))?.[0]
    return { kind, owner, property }
  }
  return undefined
}

/** The parts of `a AND (b AND c)`. None if it is an `OR`. */
function conjunctsOf(predicate: string): string[] {
  const parts: string[] = []
  let [depth, from] = [0, 0]
  for (const { kind, name, start, end } of tokenize(predicate)) {
    if (kind === 'symbol')
      depth += Number('([{'.includes(predicate[start] as string)) - Number(')]}'.includes(predicate[start] as string))
    if (kind !== 'name' || depth > 0) continue
    if (name === 'OR' || name === 'XOR') return []
    if (name !== 'AND') continue
    parts.push(predicate.slice(from, start).trim())
    from = end
  }
  parts.push(predicate.slice(from).trim())
  return parts.flatMap((part) => (/^\(.*\)$/s.test(part) ? conjunctsOf(part.slice(1, -1)) : part))
}
