// Reading a part of a value: `a.b`, `a[b]`, `a[b..c]` and `a { .b }`.
import type { Span } from '../api.js'
import { checkProperty } from '../graph/checks.js'
import { entityIn, entityKinds } from '../graph/graph.js'
import { quoted } from '../infer/context.js'
import type { Scope } from '../infer/scope.js'
import { child, children, has, nameOf, required, subtrees, type Tree } from '../syntax/tree.js'
import { describeType } from '../types/notation.js'
import * as T from '../types/type.js'
import { propertiesOf } from './functions.js'
import { constantString } from './literals.js'

const components = new Map<string, { name: string; owners: number; kinds: number }>()
for (const [owners, kinds, names] of [
  [
    T.INSTANT,
    T.SAFE_INTEGER,
    'year quarter month week weekYear day ordinalDay dayOfWeek weekDay dayOfQuarter quarterDay',
  ],
  [T.INSTANT, T.SAFE_INTEGER, 'hour minute second millisecond microsecond nanosecond offsetMinutes offsetSeconds'],
  [T.INSTANT, T.INTEGER, 'epochMillis epochSeconds'],
  [T.INSTANT, T.STRING, 'timezone offset'],
  [
    T.DURATION,
    T.INTEGER,
    'years quarters months weeks days hours minutes seconds milliseconds microseconds nanoseconds',
  ],
  [T.DURATION, T.SAFE_INTEGER, 'quartersOfYear monthsOfQuarter monthsOfYear daysOfWeek minutesOfHour secondsOfMinute'],
  [T.DURATION, T.SAFE_INTEGER, 'millisecondsOfSecond microsecondsOfSecond nanosecondsOfSecond'],
  [T.POINT, T.FLOAT, 'x y z longitude latitude height'],
  [T.POINT, T.STRING, 'crs'],
  [T.POINT, T.SAFE_INTEGER, 'srid'],
] as const) {
  for (const name of names.split(' ')) components.set(name.toLowerCase(), { name, owners, kinds })
}

/** The parts that a date, a duration or a point has, with the kinds of their values. */
export function componentsOf(owner: T.Type): [name: string, kinds: number][] {
  return [...components.values()].filter(({ owners }) => T.can(owner, owners)).map(({ name, kinds }) => [name, kinds])
}

const hasComponents = T.INSTANT | T.DURATION | T.POINT
const hasKeys = T.MAP | T.ENTITY | hasComponents

export function readKey(owner: T.Type, key: string, span: Span, scope: Scope): T.Type {
  const { context } = scope
  const component = components.get(key.toLowerCase())
  if (owner.parameter) return owner.parameter.field(key, component?.owners).value
  const hasNoKeys = T.is(owner, ~hasKeys & ~T.NULL)
  if (hasNoKeys)
    context.error('type-mismatch', span, `${describeType(owner)} has no properties, such as ${quoted(key)}.`)
  if (hasNoKeys || T.can(owner, T.UNKNOWN)) return T.anything

  const parts = entityKinds
    .filter((kind) => T.can(owner, kind))
    .map((kind) => context.graph.read(kind, entityIn(owner, kind), key))
  if (T.can(owner, T.MAP)) {
    const { type, optional } = T.entryOf(owner.shape, key)
    parts.push(optional ? T.orNull(type) : type)
  }
  if (T.can(owner, hasComponents)) parts.push(component ? T.of(component.kinds) : T.anything)
  const type = T.nullIfAny(T.unionAll(parts), [owner])
  const declared = checkProperty(context, owner, key, span)
  return declared ? { ...type, declared } : type
}

/** Applies one `postFix` to a value. */
export function evaluatePostFix(owner: T.Type, ownerSpan: Span, postFix: Tree, scope: Scope): T.Type {
  const key = child(child(postFix, 'property'), 'propertyKeyName')
  if (key) return readKey(owner, nameOf(key), key, scope)
  if (has(postFix, 'DOTDOT')) {
    const bounds = subtrees(postFix).map((bound) => scope.evaluateAs(bound, T.INTEGER))
    scope.context.require(owner, T.SEQUENCE, ownerSpan)
    return T.nullIfAny(T.listOf(scope.itemOf(owner)), [owner, ...bounds])
  }

  const syntax = required(postFix, 'expression')
  const name = constantString(syntax)
  if (name !== undefined) return readKey(owner, name, syntax, scope)
  if (T.is(owner, T.SEQUENCE)) scope.evaluateAs(syntax, T.INTEGER)
  else if (T.is(owner, hasKeys)) scope.evaluateAs(syntax, T.STRING)
  else if (T.is(scope.evaluate(syntax), T.INTEGER)) owner.parameter?.element()
  owner.parameter?.allowAnyKey()

  if (!scope.context.require(owner, hasKeys | T.SEQUENCE | T.VECTOR, ownerSpan)) return T.anything
  if (T.can(owner, T.ENTITY | hasComponents | T.VECTOR)) return T.anything
  if (!T.can(owner, T.MAP)) return T.orNull(T.elementOf(owner))
  if (owner.shape?.others !== 'none') return T.anything
  return T.orNull(T.unionAll([T.elementOf(owner), ...[...owner.shape.entries.values()].map(({ type }) => type)]))
}

export function evaluateMapProjection(tree: Tree, scope: Scope): T.Type {
  const variable = required(tree, 'variable')
  const owner = scope.lookUp(variable)
  const isValid = scope.context.require(owner, hasKeys, variable)
  const elements = children(tree, 'mapProjectionElement')
  const takesAll = elements.some((element) => has(element, 'TIMES'))
  if (takesAll) owner.parameter?.allowAnyKey()
  const all = takesAll ? propertiesOf(owner, scope.context.graph).shape : { entries: [], others: 'none' as const }

  const entries = new Map<string, T.Entry>(all?.entries)
  const named = new Set<string>()
  for (const element of elements.filter((candidate) => !has(candidate, 'TIMES'))) {
    const [first, value] = subtrees(element) as [Tree, Tree?]
    const key = first.type === 'property' ? required(first, 'propertyKeyName') : first
    const name = nameOf(key)
    const isProperty = first.type === 'property'
    const type = isProperty
      ? isValid
        ? readKey(T.notNull(owner), name, key, scope)
        : T.anything
      : scope.evaluate(value ?? first)
    entries.set(name, {
      type: named.has(name) ? T.union((entries.get(name) as T.Entry).type, type) : type,
      optional: false,
    })
    named.add(name)
  }
  return T.nullIfAny(T.mapOf(entries, all?.others ?? 'any'), [owner])
}
