// `CREATE`, `INSERT` and `MERGE`.
import { evaluateLabels } from '../expressions/conditions.js'
import { checkEnds } from '../graph/checks.js'
import { entityIn, entityKinds, typeOfEntity, withFact } from '../graph/graph.js'
import { quoted } from '../infer/context.js'
import type { Scope } from '../infer/scope.js'
import { labelParts } from '../syntax/labels.js'
import { directionOf, kindOf } from '../syntax/patterns.js'
import { child, children, descendants, has, nameOf, required, subtrees, type Tree } from '../syntax/tree.js'
import { noFacts, storedOrigin } from '../types/entity.js'
import type { Entity } from '../types/model.js'
import * as T from '../types/type.js'
import { match } from './match.js'
import { storeMap } from './store.js'
import { updateClause } from './update.js'

export function createClause(tree: Tree, scope: Scope): Scope {
  const patterns = subtrees(subtrees(tree)[0] as Tree)
  const declared = patterns.flatMap(variablesOf)
  return patterns.reduce((before, pattern) => create(pattern, 'CREATE', before, declared), scope)
}

type Verb = 'CREATE' | 'MERGE'

const creationId = (element: Tree): string => `created at ${element.start}`
const isElement = ({ type }: Tree): boolean => /(ode|elationship)Pattern$/.test(type)

function variablesOf(pattern: Tree): string[] {
  const elements = subtrees(child(pattern, 'patternElement') ?? pattern).filter(isElement)
  return elements.flatMap((element) => children(element, 'variable').map(nameOf))
}

/** `declared` are the variables of the whole clause. */
function create(pattern: Tree, verb: Verb, before: Scope, declared: readonly string[]): Scope {
  const { context } = before
  const body = child(pattern, 'patternElement') ?? pattern
  const parts = subtrees(body).filter(isElement)
  const isPlain = (['pathPatternPrefix', 'shortestPathPattern', 'parenthesizedPath', 'quantifier'] as const).every(
    (type) => !has(pattern, type) && !has(body, type),
  )
  if (!isPlain || parts.some((part, index) => (kindOf(part) === T.NODE) !== (index % 2 === 0))) {
    context.invalid(pattern, `${verb} takes only nodes that are joined by single relationships.`)
    return before.bindAll(descendants(pattern, 'variable').map((variable) => [nameOf(variable), T.anything]))
  }

  let scope = before
  const types = new Map<Tree, T.Type>()
  // Nodes come first, since the properties of a relationship can use both of its ends.
  for (const part of entityKinds.flatMap((kind) => parts.filter((candidate) => kindOf(candidate) === kind))) {
    const variable = child(part, 'variable')
    const bound = variable && scope.variables.get(nameOf(variable))
    const isReference = kindOf(part) === T.NODE && parts.length > 1 && subtrees(part).length === 1
    if (variable && bound && isReference) {
      context.require(scope.lookUp(variable), T.NODE, variable)
      types.set(part, typeOfEntity(T.NODE, bound.node ?? context.graph.any(T.NODE)))
    } else {
      // Cypher 5 lets properties use what the clause creates later, which may or may not be there by then.
      const used = new Set(descendants(part, 'variable').map(nameOf))
      if (variable) used.delete(nameOf(variable))
      const later = [...used].filter((name) => !scope.variables.has(name) && declared.includes(name))
      types.set(
        part,
        createElement(part, verb, later.length > 0 ? scope.bindAll(later.map((name) => [name, T.anything])) : scope),
      )
      if (variable) scope = scope.declare(variable, types.get(part) as T.Type)
    }
  }
  for (let index = 1; index < parts.length; index += 2) {
    const syntax = parts[index] as Tree
    const direction = directionOf(syntax)
    const hop = parts.slice(index - 1, index + 2).map((part) => entityIn(types.get(part) as T.Type, kindOf(part)))
    const [from, relationship, to] = (direction === 'left' ? hop.reverse() : hop) as [Entity, Entity, Entity]
    checkEnds(context, { from, relationship, to, isDirected: direction !== 'both', isRepeated: false }, syntax)
  }
  const path = child(pattern, 'variable') ?? child(pattern, 'symbolicNameString')
  return path ? scope.declare(path, { kinds: T.PATH, steps: T.unionAll([...types.values()]) }) : scope
}

function createElement(syntax: Tree, verb: Verb, scope: Scope): T.Type {
  const { context } = scope
  const { graph } = context
  const kind = kindOf(syntax)
  const labelSyntax = subtrees(syntax).find(({ type }) => /abelExpression$/.test(type))
  const { names, computed, hasChoice } = labelParts(labelSyntax)
  evaluateLabels(labelSyntax, kind, scope)
  if (kind === T.RELATIONSHIP) {
    if (hasChoice || names.length + computed.length !== 1)
      context.invalid(syntax, `${verb} needs exactly one relationship type.`)
    if (has(syntax, 'pathLength')) context.invalid(syntax, `${verb} cannot make a relationship of variable length.`)
    if (verb === 'CREATE' && directionOf(syntax) === 'both')
      context.invalid(syntax, 'CREATE needs an arrow that points one way.')
  } else if (hasChoice) context.invalid(syntax, `${verb} can join labels only with ":" or "&".`)
  if (has(syntax, 'WHERE')) context.invalid(syntax, `${verb} cannot have a WHERE in its pattern.`)

  const labels = kind === T.NODE ? names.map(nameOf) : names.slice(0, 1).map(nameOf)
  const properties = child(syntax, 'properties')
  const map = properties ? subtrees(properties)[0] : child(syntax, 'map')
  const created = { properties: new Map<string, T.Type>(), others: T.of(T.NULL), hasDynamicLabels: computed.length > 0 }
  const fresh = { ...storedOrigin(labels), id: creationId(syntax), created, kind, time: graph.time, span: syntax }
  if (map) {
    const owner = typeOfEntity(kind, { origins: [fresh], labels: [], facts: noFacts })
    const { entries, hasOtherKeys } = storeMap(
      owner,
      map,
      verb === 'MERGE' ? 'merge' : 'replace',
      scope,
      child(syntax, 'variable'),
    )
    for (const [key, { type, optional }] of entries) created.properties.set(key, optional ? T.orNull(type) : type)
    if (hasOtherKeys) created.others = T.anything
  }
  return typeOfEntity(kind, { origins: [graph.effects.create(fresh)], labels: [], facts: noFacts })
}

export function mergeClause(tree: Tree, scope: Scope): Scope {
  const { context } = scope
  const pattern = required(tree, 'pattern')
  const act = (event: 'CREATE' | 'MATCH', before: Scope): Scope =>
    children(tree, 'mergeAction')
      .filter((action) => has(action, event))
      .reduce((updated, action) => updateClause(required(action, 'setClause'), updated), before)

  for (const properties of descendants(pattern, 'properties').filter((part) => !has(part, 'map'))) {
    const name = quoted(nameOf(properties))
    context.invalid(properties, `MERGE cannot take its properties from ${name}. Write {key: $parameter.key}.`)
  }
  const created = act('CREATE', create(pattern, 'MERGE', scope, variablesOf(pattern)))
  // Creating has found what is wrong with the pattern.
  const findingsBefore = context.findings.length
  const found = match([pattern], scope)
  context.findings.length = findingsBefore

  // A later row can match what an earlier one created, but only after ON CREATE has run.
  const own = new Set(subtrees(child(pattern, 'patternElement') ?? pattern).map(creationId))
  const withoutOwn = (type: T.Type): T.Type => {
    const kind = entityKinds.find((candidate) => type.kinds === candidate)
    const entity = kind && entityIn(type, kind)
    const origins = entity ? entity.origins.filter(({ id }) => !own.has(id)) : []
    return kind && entity && origins.length > 0 ? typeOfEntity(kind, { ...entity, origins }) : type
  }
  const others = found.bindAll(
    [...found.variables].flatMap(([name, type]) =>
      scope.variables.has(name) ? [] : [[name, withoutOwn(type)] as const],
    ),
  )
  return either(created, act('MATCH', either(created, others)))
}

/** Unlike a plain union, this keeps a fact about a property that only one of the two has. */
function either(a: Scope, b: Scope): Scope {
  const { graph, query } = a.context
  query.budget.spend(a.variables.size)
  const withFactsOf = (type: T.Type, other: T.Type): T.Type =>
    [...(other.node?.facts.keys() ?? []), ...(other.relationship?.facts.keys() ?? [])].reduce(
      (result, key) => withFact(result, key, (kind, entity) => graph.read(kind, entity, key)),
      type,
    )
  return a.bindAll(
    [...a.variables].map(([name, left]) => {
      const right = b.variables.get(name) ?? left
      return [name, left === right ? left : T.union(withFactsOf(left, right), withFactsOf(right, left))]
    }),
  )
}
