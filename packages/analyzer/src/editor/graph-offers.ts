// The labels, relationship types and properties that the schema has for a place in a query.
import { componentsOf } from '../expressions/access.js'
import type { EntityKind } from '../graph/effects.js'
import { entityIn, entityKinds, type Graph } from '../graph/graph.js'
import { type Ends, fitOf, type Hop, isPossible } from '../graph/hops.js'
import { directionOf } from '../syntax/patterns.js'
import { type Syntax, subtrees, type Tree } from '../syntax/tree.js'
import { noFacts, storedOrigin } from '../types/entity.js'
import type { Entity } from '../types/model.js'
import { writeType } from '../types/notation.js'
import * as T from '../types/type.js'
import type { Completion } from './api.js'
import { innermost, type Traced } from './traced.js'

export type Offer = Pick<Completion, 'kind' | 'name' | 'detail'>

const labelled = (label: string): Entity => ({ origins: [storedOrigin([label])], labels: [], facts: noFacts })

/** The element of a pattern whose own label stands at the end of `path`, and not a label in one of its conditions. */
function elementAt(path: readonly Syntax[]): Tree | undefined {
  const holder = innermost(path, /(ode|elationship)Pattern$|^comparisonExpression6$/)
  return holder?.type === 'comparisonExpression6' ? undefined : holder
}

/** Every label, since a node can have several. Those that fit the relationships beside the node come first. */
export function labelOffers(path: readonly Syntax[], { catalog, trace }: Traced): Offer[] {
  const node = elementAt(path)
  const siblings = node
    ? subtrees(path[path.indexOf(node) + 1] as Tree).filter(({ type }) => type !== 'quantifier')
    : []
  const tests = [-1, 1].flatMap((side) => {
    const relationship = siblings[siblings.indexOf(node as Tree) + side]
    const [hop, graph] = [relationship && trace.hops.get(relationship.start), trace.graph]
    if (!relationship || !hop || !graph) return []
    const end = (directionOf(relationship) === 'left') === side > 0 ? 'to' : 'from'
    return [(label: string): boolean => allows(graph, { ...hop, [end]: labelled(label) })]
  })
  const labels = catalog?.hints.nodes.labels.sort() ?? []
  const fitting = labels.filter((label) => tests.every((fits) => fits(label)))
  return [...new Set([...fitting, ...labels])].map((name) => ({ kind: 'label', name }))
}

function allows(graph: Graph, hop: Hop): boolean {
  const fit = fitOf(graph, hop)
  return !fit || isPossible(fit, hop)
}

/** The types that can join the nodes on both sides. While the arrow has no head, those that leave come first. */
export function typeOffers(path: readonly Syntax[], { catalog, trace }: Traced): Offer[] {
  const relationship = elementAt(path)
  const written = relationship && trace.hops.get(relationship.start)
  const [leaving, arriving]: [Offer[], Offer[]] = [[], []]
  for (const name of catalog?.hints.relationships.labels ?? []) {
    const hop = written && { ...written, relationship: labelled(name) }
    const fit = hop && trace.graph && fitOf(trace.graph, hop)
    if (fit && !isPossible(fit, hop)) continue
    const shown = [fit?.forward, fit?.backward].find((pairs) => pairs?.length) ?? catalog?.ends.get(name) ?? []
    const list = fit?.forward.length === 0 ? arriving : leaving
    list.push({ kind: 'relationship-type', name, detail: shown.slice(0, 3).map(arrow).join(', ') })
  }
  return [...leaving, ...arriving]
}

function arrow({ from, to }: Ends): string {
  return [from, to].map((label) => (label === null ? '()' : `(:${label})`)).join('->')
}

/** The properties of a node or relationship, the keys of a map, or the parts of a date or a point. */
export function propertyOffers(owner: T.Type, { catalog, trace: { graph } }: Traced): Offer[] {
  const types = new Map<string, T.Type>()
  for (const [name, { type, optional }] of owner.shape?.entries ?? []) types.set(name, optional ? T.orNull(type) : type)
  for (const kind of entityKinds.filter((candidate) => T.can(owner, candidate))) {
    const entity = entityIn(owner, kind)
    const labels = kind === T.NODE ? catalog?.hints.nodes : catalog?.hints.relationships
    for (const name of (graph && keysOf(graph, kind, entity)) ?? labels?.keys([]) ?? []) {
      types.set(name, graph?.declared(kind, entity, name)?.type ?? labels?.declared([], name) ?? T.anything)
    }
  }
  if (!T.can(owner, T.UNKNOWN)) for (const [name, kinds] of componentsOf(owner)) types.set(name, T.of(kinds))
  return [...types].map(([name, type]) => ({ kind: 'property', name, detail: writeType(type) }))
}

/** Its own properties, and then those of the labels that such a node may also have. Undefined if it may have any. */
function keysOf(graph: Graph, kind: EntityKind, entity: Entity | undefined): string[] | undefined {
  const [sets, catalog] = [graph.labelSets(kind, entity), graph.labelCatalog(kind)]
  if (!catalog || !sets || sets.some((labels) => labels.length === 0)) return undefined
  return catalog.related(sets.flat()).flatMap((label) => catalog.keys([label]))
}
