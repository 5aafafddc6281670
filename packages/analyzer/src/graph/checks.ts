// The findings that come from the schema.
import { isBookkeepingLabel } from '@cypherwire/core/internal'
import type { Fix, Span } from '../api.js'
import { reversedArrow } from '../fixes.js'
import { type Context, quoted } from '../infer/context.js'
import type { LabelCatalog } from '../schema/catalog.js'
import { nameOf, type Tree } from '../syntax/tree.js'
import { describeType } from '../types/notation.js'
import * as T from '../types/type.js'
import type { EntityKind } from './effects.js'
import { entityIn, entityKinds } from './graph.js'
import { fitOf, type Hop, isPossible } from './hops.js'

/** `kinds` has both bits where the name may be a label or a relationship type. */
export function checkLabel(context: Context, kinds: number, syntax: Tree): void {
  context.query.trace?.labelKinds.set(syntax.start, kinds)
  const name = nameOf(syntax)
  const catalogs = entityKinds.flatMap((kind) => (kinds & kind ? (context.graph.labelCatalog(kind) ?? []) : []))
  if (catalogs.length === 0 || catalogs.some((catalog) => catalog.has(name))) return
  const known = entityKinds.flatMap((kind) => (kinds & kind ? (hintsFor(context, kind)?.labels ?? []) : []))
  const [code, noun] =
    kinds & T.NODE
      ? (['unknown-label', 'label'] as const)
      : (['unknown-relationship-type', 'relationship type'] as const)
  context.error(code, syntax, `The schema has no ${noun} ${quoted(name)}.`, context.nearest(name, known))
}

/** Gives the property's declaration, and reports it if the schema has none for the node or relationship. */
export function checkProperty(context: Context, owner: T.Type, key: string, span: Span): T.Declared | undefined {
  context.query.trace?.owners.set(span.start, owner)
  const kind = entityKinds.find((candidate) => T.is(owner, candidate))
  if (!kind) return undefined
  const { graph } = context
  const entity = entityIn(owner, kind)
  const declared = graph.declared(kind, entity, key)
  const [catalog, sets] = [graph.labelCatalog(kind), graph.labelSets(kind, entity)]
  if (declared || !catalog || !sets) return declared
  const labels = [...new Set(sets.flat())]
  const ofRelated = labels.length > 0 ? catalog.related(labels).flatMap((it) => catalog.declared([it], key) ?? []) : []
  if (ofRelated.length > 0) return { name: key, type: T.orNull(T.unionAll(ofRelated)) }

  const hints = hintsFor(context, kind) ?? catalog
  const keys = (graph.declaredKeys(kind, entity) ?? []).filter((it) => hints.declared([], it))
  // A Product's `id` is its `productId`, rather than its `orderId`.
  const prefixed = new Set(labels.map((label) => plainName(label + key)))
  const nearest = keys.find((it) => prefixed.has(plainName(it))) ?? context.nearest(key, keys)
  const owners = hints.ownersOf(key)
  const noun = kind === T.NODE ? 'node' : 'relationship'
  const lack = sets.some((set) => set.length === 0)
    ? `No ${noun} in the schema has the property ${quoted(key)}`
    : `${listed(labels, 'or')} has no property ${quoted(key)}`
  if (owners.length === 0) context.error('unknown-property', span, `${lack}.`, nearest)
  else context.error('property-of-another-label', span, `${lack}: it belongs to ${listed(owners, 'and')}.`, nearest)
  return undefined
}

function hintsFor({ graph: { catalog } }: Context, kind: EntityKind): LabelCatalog | undefined {
  return kind === T.NODE ? catalog?.hints.nodes : catalog?.hints.relationships
}

const plainName = (name: string): string => name.toLowerCase().replaceAll('_', '')

function listed(names: readonly string[], conjunction: string): string {
  const shown = names.slice(0, 4).map(quoted)
  return [...shown, ...(names.length > 4 ? [`${names.length - 4} more`] : [])].join(` ${conjunction} `)
}

export function checkEnds(context: Context, hop: Hop, span: Tree): void {
  context.query.trace?.hops.set(span.start, hop)
  const fit = fitOf(context.graph, hop)
  if (!fit || isPossible(fit, hop)) return

  const { relationship } = hop
  const isReversed = fit.backward.length > 0
  const types = [...new Set(relationship.origins.flatMap(({ labels }) => labels))]
  const name = types.length > 0 ? listed(types, 'or') : 'a relationship'
  const end = (label: string | null): string => (label === null ? 'any node' : quoted(label))
  const relevant = isReversed ? fit.backward : fit.ends
  const ofUsers = relevant.filter((pair) => !isBookkeepingLabel(pair.from))
  const pairs = [
    ...new Set((ofUsers.length > 0 ? ofUsers : relevant).map((pair) => `from ${end(pair.from)} to ${end(pair.to)}`)),
  ]
  const known = `${name} goes ${pairs.slice(0, 3).join(', or ')}${pairs.length > 3 ? ', among others' : ''}`
  if (isReversed)
    context.error('wrong-direction', span, `The arrow points the wrong way: ${known}.`, { fix: reversedArrow(span) })
  else context.error('wrong-endpoints', span, `The schema does not join these nodes in this way: ${known}.`)
}

/** Where two values are compared, and what would mend it if they cannot be. */
export type Comparison = Span & { readonly fix?: Fix | undefined }

/** Two values are compared. Each tells a parameter on the other side its type. */
export function checkComparison(context: Context, left: T.Type, right: T.Type, span: Comparison): void {
  const comparable = (type: T.Type): T.Type => T.withAllNumbers(operandOf(context, type.declared?.type ?? type))
  left.parameter?.expect(comparable(right))
  right.parameter?.expect(comparable(left))
  const [first, other] = right.declared && !left.declared ? [right, left] : [left, right]
  if (!T.areDisjoint(T.withAllNumbers(first), T.withAllNumbers(other))) return
  const { fix } = span
  if (first.declared) {
    const message = `${quoted(first.declared.name)} is ${describeType(first)}, and is compared with ${describeType(other)}.`
    context.error('type-mismatch', span, message, fix && { fix })
  } else {
    const message = `${describeType(first)} is compared with ${describeType(other)}, so the outcome is the same for all values.`
    context.warn('type-mismatch', span, message, fix)
  }
}

/** What a value of this type is compared with. Null finds nothing, which is of use only in `OPTIONAL MATCH`. */
const operandOf = (context: Context, type: T.Type): T.Type =>
  context.isMatchOptional ? T.orNull(type) : T.notNull(type)

/** A comparison for which the server may use an index, and then return the other value in place of the stored one. */
export function checkEquality(context: Context, left: T.Type, right: T.Type, span: Comparison): void {
  const { effects } = context.graph
  for (const [{ declared }, other] of [
    [left, right],
    [right, left],
  ] as const) {
    if (!declared || !T.can(T.union(declared.type, T.elementOf(declared.type)), T.NUMBER)) continue
    let sought = other
    const { parameter } = other
    if (parameter && !context.query.parameters.areSettled) {
      parameter.lookUp(operandOf(context, declared.type))
      // Its other uses may widen it.
      effects.hasGrown = true
      continue
    }
    // A JavaScript number that equals an integer is sent as one.
    if (parameter && !T.can(parameter.sent, T.UNKNOWN)) {
      const { type } = parameter.entry
      sought = T.can(T.union(type, T.elementOf(type)), T.FLOAT) ? parameter.sent : type
    }
    const widened = T.withNumbersOf(declared.type, sought)
    if (T.fingerprint(widened) === T.fingerprint(declared.type)) continue
    const numbersIn = (type: T.Type): T.Type => T.of(type.kinds & T.NUMBER)
    effects.seek(declared.name, T.union(numbersIn(sought), T.listOf(numbersIn(T.elementOf(sought)))))
  }
  checkComparison(context, left, right, span)
}

/** A value is stored in a property. */
export function checkAssignment(context: Context, declared: T.Declared | undefined, value: T.Type, span: Span): void {
  const unstorable = T.MAP | T.ENTITY | T.PATH
  if (T.is(value, unstorable) || (T.is(value, T.LIST) && T.is(T.elementOf(value), unstorable | T.LIST))) {
    context.error('type-mismatch', span, `A property cannot hold ${describeType(value)}.`)
  } else if (declared && T.areDisjoint(declared.type, value)) {
    const message = `${quoted(declared.name)} is ${describeType(declared.type)}, and is set to ${describeType(value)}.`
    context.error('type-mismatch', span, message)
  } else if (declared && value.kinds === T.NULL && !T.can(declared.type, T.NULL)) {
    context.warn('missing-property', span, `${quoted(declared.name)} is NOT NULL in the schema, and is removed.`)
  }
}

/** Once all writes are known: what is created must get the properties that the schema says are always there. */
export function checkCreations(context: Context): void {
  const { graph } = context
  for (const origin of graph.effects.creations.values()) {
    const kind: EntityKind = origin.kind
    const catalog = graph.labelCatalog(kind)
    if (!catalog || origin.labels.length === 0) continue
    const entity = { origins: [origin], labels: [], facts: new Map() }
    const missing = catalog.keys(origin.labels).filter((key) => {
      const isRequired = !T.can(catalog.declared(origin.labels, key) ?? T.anything, T.NULL)
      return isRequired && graph.read(kind, entity, key).kinds === T.NULL
    })
    if (missing.length === 0) continue
    const message = `${listed(origin.labels, 'and')} is created without ${listed(missing, 'and')}, which the schema has as NOT NULL. If that is too strict, edit the schema file.`
    context.warn('missing-property', origin.span, message)
  }
}
