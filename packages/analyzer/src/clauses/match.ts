import { isNullLiteral, temporalConversion, warnOfNull } from '../expressions/comparisons.js'
import { evaluateLabels, filter } from '../expressions/conditions.js'
import { mapEntries } from '../expressions/literals.js'
import { checkEnds, checkEquality, checkProperty } from '../graph/checks.js'
import type { EntityKind } from '../graph/effects.js'
import { entityIn, typeOfEntity, withFact } from '../graph/graph.js'
import type { Hop } from '../graph/hops.js'
import { quoted } from '../infer/context.js'
import type { Scope } from '../infer/scope.js'
import type { Trace } from '../infer/trace.js'
import { labelAlternatives } from '../syntax/labels.js'
import { allowsNone, directionOf, kindOf } from '../syntax/patterns.js'
import { after, child, children, has, nameOf, required, subtrees, type Tree } from '../syntax/tree.js'
import type { Entity } from '../types/model.js'
import { describeType } from '../types/notation.js'
import * as T from '../types/type.js'

export function matchClause(tree: Tree, scope: Scope): Scope {
  const { context } = scope
  const { isMatchOptional } = context
  context.isMatchOptional ||= has(tree, 'OPTIONAL')
  let matched = match(children(required(tree, 'patternList'), 'pattern'), scope)
  const search = child(tree, 'searchClause')
  if (search) {
    matched.lookUp(required(search, 'variable'))
    for (const part of subtrees(search)) {
      const expression = child(part, 'expression')
      if (expression) matched.evaluate(expression)
    }
    const score = child(child(search, 'scoreClause'), 'variable')
    if (score) matched = matched.declare(score, T.of(T.FLOAT))
  }
  matched = filter(child(child(tree, 'whereClause'), 'expression'), matched)
  context.isMatchOptional = isMatchOptional
  if (!has(tree, 'OPTIONAL')) return matched
  context.hasOptionalMatch = true
  return optional(scope, matched)
}

/** The scope after a clause that keeps each row, with null for its own variables if it finds nothing. */
export function optional(before: Scope, found: Scope): Scope {
  const added = [...found.variables].filter(([name]) => !before.variables.has(name))
  return before.bindAll(added.map(([name, type]) => [name, T.orNull(type)]))
}

/** Gives the scope of the rows that fit all of these patterns. */
export function match(patterns: readonly Tree[], scope: Scope): Scope {
  const matcher = new Matcher(scope)
  for (const pattern of patterns) matcher.addPattern(pattern)
  return matcher.finish()
}

/** A node or a relationship of a pattern. The places that have the same variable share one. */
interface Element {
  readonly kind: EntityKind
  entity: Entity
}

/** A relationship of a pattern with the nodes beside it, from left to right. */
interface WrittenHop {
  readonly syntax: Tree
  readonly elements: readonly [Element, Element, Element]
  readonly repetition: Tree | undefined
}

function asHop({ syntax, elements: [left, relationship, right], repetition }: WrittenHop): Hop {
  const direction = directionOf(syntax)
  const [from, to] = direction === 'left' ? [right.entity, left.entity] : [left.entity, right.entity]
  const isRepeated = repetition !== undefined
  return { from, relationship: relationship.entity, to, isDirected: direction !== 'both', isRepeated }
}

/** Conditions inside a pattern can use any of its variables, so they wait until all are declared. */
class Matcher {
  readonly #outer: Scope
  readonly #variables = new Map<string, { element: Element; isList: boolean }>()
  readonly #paths: { variable: Tree; elements: Element[]; isList: boolean }[] = []
  readonly #hops: WrittenHop[] = []
  /** `group` has the variables of the quantified path that the syntax is in, which are not lists there. */
  readonly #conditions: { syntax: Tree; element?: Element; group: Set<string> | undefined }[] = []

  constructor(scope: Scope) {
    this.#outer = scope
  }

  addPattern(pattern: Tree, group?: Set<string>): Element[] {
    const { graph } = this.#outer.context
    let body = subtrees(pattern).find(({ type }) =>
      /^(patternElement|shortestPathPattern|pathPatternNonEmpty)$/.test(type),
    ) as Tree
    // In shortestPath(), the variable of a relationship is a list even without a length.
    const isShortest = body.type === 'shortestPathPattern'
    if (isShortest) body = required(body, 'patternElement')
    const parts = subtrees(body)
    const elements: Element[] = []
    let previous: Element | undefined
    let pending: { syntax: Tree; element: Element; repetition: Tree | undefined } | undefined
    for (const [index, part] of parts.entries()) {
      if (part.type === 'parenthesizedPath') {
        const inner = has(part, 'quantifier') ? new Set<string>() : group
        elements.push(...this.addPattern(required(part, 'pattern'), inner))
        this.#conditions.push({ syntax: part, group: inner })
      } else if (part.type === 'relationshipPattern') {
        const quantifier = parts[index + 1]?.type === 'quantifier' ? parts[index + 1] : undefined
        const repetition = quantifier ?? child(part, 'pathLength')
        const element = this.#addElement(part, repetition || isShortest ? new Set(group) : group)
        pending = { syntax: part, element, repetition }
        elements.push(element)
        if (repetition) elements.push({ kind: T.NODE, entity: graph.any(T.NODE) })
      } else if (part.type === 'nodePattern') {
        const node = this.#addElement(part, group)
        if (pending && previous) this.#hops.push({ ...pending, elements: [previous, pending.element, node] })
        elements.push(node)
        previous = node
        pending = undefined
      }
    }
    // A quantified path that is repeated no times leaves a node that fits none of its parts.
    if (has(body, 'parenthesizedPath')) elements.push({ kind: T.NODE, entity: graph.any(T.NODE) })
    const variable = child(pattern, 'variable')
    if (variable) this.#paths.push({ variable, elements, isList: group !== undefined })
    return elements
  }

  #addElement(syntax: Tree, group: Set<string> | undefined): Element {
    const { context } = this.#outer
    const kind = kindOf(syntax)
    const variable = child(syntax, 'variable')
    const element = variable ? this.#elementOf(variable, kind, group) : { kind, entity: context.graph.any(kind) }
    element.entity = context.graph.withLabels(kind, element.entity, labelAlternatives(child(syntax, 'labelExpression')))
    this.#conditions.push({ syntax, element, group })
    return element
  }

  #elementOf(variable: Tree, kind: EntityKind, group: Set<string> | undefined): Element {
    const { context, variables } = this.#outer
    const name = nameOf(variable)
    const isList = group !== undefined
    const conflict = (actual: T.Type): Element => {
      const wanted = describeType(isList ? T.listOf(T.of(kind)) : T.of(kind))
      context.error('type-mismatch', variable, `${quoted(name)} is ${describeType(actual)}, and is used as ${wanted}.`)
      return { kind, entity: context.graph.any(kind) }
    }
    group?.add(name)
    const known = this.#variables.get(name)
    if (known) {
      const isSame = known.element.kind === kind && known.isList === isList
      return isSame ? known.element : conflict(typeOfElement(known.element, known.isList))
    }
    const bound = variables.get(name)
    if (bound && T.areDisjoint(bound, isList ? T.listOf(T.of(kind)) : T.of(kind))) return conflict(bound)
    const element = {
      kind,
      entity: (bound && entityIn(isList ? T.elementOf(bound) : bound, kind)) ?? context.graph.any(kind),
    }
    this.#variables.set(name, { element, isList })
    return element
  }

  finish(): Scope {
    const { context } = this.#outer
    // All hops are checked first, so that a label that one of them implies is not blamed on another.
    const hops = this.#hops.filter(({ repetition }) => !repetition || !allowsNone(repetition))
    for (const hop of hops) checkEnds(context, asHop(hop), hop.syntax)
    for (const {
      syntax,
      elements: [left, relationship, right],
    } of hops) {
      const direction = directionOf(syntax)
      const sidesOf = (start: string): ('from' | 'to')[] =>
        direction === 'both' ? ['from', 'to'] : [direction === start ? 'from' : 'to']
      left.entity = context.graph.atEnd(left.entity, relationship.entity, sidesOf('right'))
      right.entity = context.graph.atEnd(right.entity, relationship.entity, sidesOf('left'))
    }

    if (context.query.trace) this.#record(context.query.trace, hops)

    let scope = this.#outer.bindAll(
      [...this.#variables].map(([name, { element, isList }]) => [name, typeOfElement(element, isList)]),
    )
    for (const { variable, elements, isList } of this.#paths) {
      const path = { kinds: T.PATH, steps: T.unionAll(elements.map((element) => typeOfElement(element, false))) }
      scope = scope.declare(variable, isList ? T.listOf(path) : path)
    }
    for (const { syntax, element, group } of this.#conditions) {
      const singles = [...(group ?? [])].map((name): [string, T.Type] => [
        name,
        T.elementOf(scope.variables.get(name) ?? T.anything),
      ])
      const narrowed = applyConditions(syntax, element, group ? scope.bindAll(singles) : scope)
      // What is repeated may be repeated no times, and then its conditions say nothing.
      if (!group) scope = narrowed
    }
    return scope
  }

  #record(trace: Trace, hops: readonly WrittenHop[]): void {
    for (const hop of hops) trace.hops.set(hop.syntax.start, asHop(hop))
    const visible = new Map(this.#outer.variables)
    for (const { syntax, element } of this.#conditions) {
      const variable = child(syntax, 'variable')
      if (!variable || !element) continue
      const name = nameOf(variable)
      const type = typeOfElement(element, this.#variables.get(name)?.isList ?? false)
      trace.variable(variable, type, !visible.has(name), new Map(visible))
      visible.set(name, type)
    }
  }
}

function typeOfElement({ kind, entity }: Element, isList: boolean): T.Type {
  return isList ? T.listOf(typeOfEntity(kind, entity)) : typeOfEntity(kind, entity)
}

function applyConditions(syntax: Tree, element: Element | undefined, outer: Scope): Scope {
  const { context } = outer
  let scope = outer
  if (element) evaluateLabels(child(syntax, 'labelExpression'), element.kind, scope)
  const properties = child(syntax, 'properties')
  const map = child(properties, 'map')
  if (properties && !map)
    context.invalid(properties, 'A parameter cannot stand for the properties to match. Write {key: $parameter.key}.')
  const variable = child(syntax, 'variable')
  for (const { key, value } of map && element ? mapEntries(map) : []) {
    const { kind, entity } = element as Element
    const name = nameOf(key)
    const declared = checkProperty(context, typeOfEntity(kind, entity), name, key)
    const actual = context.graph.read(kind, entity, name)
    const span = { start: key.start, end: value.end, fix: temporalConversion(actual, value) }
    checkEquality(context, { ...actual, declared }, scope.evaluate(value), span)
    if (isNullLiteral(value)) warnOfNull(context, span, 'Write WHERE … IS NULL.')
    const bound = variable && scope.variables.get(nameOf(variable))
    if (variable && bound)
      scope = scope.bind(
        nameOf(variable),
        withFact(bound, name, () => T.notNull(actual)),
      )
  }
  return filter(after(syntax, 'WHERE'), scope)
}
