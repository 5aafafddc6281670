import type { Budget } from '../limits.js'
import type { Catalog, LabelCatalog } from '../schema/catalog.js'
import type { DescribeEntity } from '../types/convert.js'
import { noFacts, simplify, storedOrigin } from '../types/entity.js'
import type { Entity, Origin } from '../types/model.js'
import * as T from '../types/type.js'
import { type Change, type Effect, type Effects, type EntityKind, mayOverlap } from './effects.js'

export const entityKinds: readonly EntityKind[] = [T.NODE, T.RELATIONSHIP]

/** Undefined for one that may not be from the graph at all, as a plugin can make them up. */
export const entityIn = (type: T.Type, kind: EntityKind): Entity | undefined =>
  kind === T.NODE ? type.node : type.relationship

export const withEntity = (type: T.Type, kind: EntityKind, entity: Entity): T.Type =>
  kind === T.NODE ? { ...type, node: entity } : { ...type, relationship: entity }

export const typeOfEntity = (kind: EntityKind, entity: Entity): T.Type => withEntity(T.of(kind), kind, entity)

/** What the server may give as an end of a deleted relationship: a node with nothing in it. */
const lostEnd: Origin = {
  id: 'lost end',
  labels: [],
  created: { properties: new Map(), others: T.of(T.NULL), hasDynamicLabels: false },
}

/** Answers what nodes and relationships hold, from the schema and from what the query does. */
export class Graph {
  readonly catalog: Catalog | undefined
  readonly effects: Effects
  readonly budget: Budget
  /** The offset of the clause being analyzed, or of the outermost one that runs it once for each row. */
  time = 0
  /** Set where the server may read after later clauses have written. */
  readsLate = false

  constructor(catalog: Catalog | undefined, effects: Effects, budget: Budget) {
    this.catalog = catalog
    this.effects = effects
    this.budget = budget
  }

  /** What was done up to this time shows in a read. */
  get #horizon(): number {
    return this.readsLate ? Infinity : this.time
  }

  labelCatalog(kind: EntityKind): LabelCatalog | undefined {
    return kind === T.NODE ? this.catalog?.nodes : this.catalog?.relationships
  }

  /** Any node, or any relationship, that is in the graph by now. */
  any(kind: EntityKind): Entity {
    return { origins: [storedOrigin([]), ...this.#created(kind)], labels: [], facts: noFacts }
  }

  #created(kind: EntityKind): Origin[] {
    this.budget.spend(this.effects.creations.size)
    return [...this.effects.creations.values()].filter((origin) => origin.kind === kind && origin.time <= this.#horizon)
  }

  /** The effects that may reach an entity. */
  effectsOn(kind: EntityKind, origins: readonly Origin[]): Effect[] {
    return [...this.effects.changes.values()].filter((effect) => {
      this.budget.spend(1 + (origins.length * (effect.targets?.length ?? 0)) / 8)
      return effect.kind === kind && mayOverlap(kind, effect.targets, origins)
    })
  }

  change(site: number, target: T.Type, change: Change): void {
    for (const kind of entityKinds) {
      if (!T.can(target, kind)) continue
      const targets = entityIn(target, kind)?.origins
      this.budget.spend(targets?.length ?? 1)
      this.effects.add(site, { ...change, kind, targets, time: this.time })
    }
  }

  /** An entity that was seen to have all the labels of one of the alternatives. */
  withLabels(kind: EntityKind, entity: Entity, alternatives: readonly (readonly string[])[]): Entity {
    if (alternatives.every((labels) => labels.length === 0)) return entity
    const added = this.effectsOn(kind, entity.origins).flatMap((effect) =>
      effect.action === 'addLabel' && effect.time <= this.#horizon ? [effect.label] : [],
    )
    this.budget.spend(
      entity.origins.length * alternatives.length * (entity.labels.length + added.length + alternatives.flat().length),
    )
    const origins = alternatives.flatMap((labels) => {
      // A label that the query adds says nothing about what the node was before.
      const original = added.includes(undefined) ? [] : labels.filter((label) => !added.includes(label))
      return entity.origins.flatMap((origin) => {
        if (origin.created) {
          return origin.created.hasDynamicLabels || original.every((it) => origin.labels.includes(it)) ? [origin] : []
        }
        const narrowed = storedOrigin([...origin.labels, ...original])
        return kind === T.RELATIONSHIP && narrowed.labels.length > 1 ? [] : [narrowed]
      })
    })
    const shared = alternatives.reduce((a, b) => a.filter((label) => b.includes(label)))
    return {
      origins: origins.length > 0 ? simplify(origins) : entity.origins,
      labels: [...new Set([...entity.labels, ...shared])],
      facts: entity.facts,
    }
  }

  /** The pairs of labels that the schema allows at the ends of a relationship. Undefined if its type is not listed. */
  endsOf(relationship: Entity): { from: string | null; to: string | null }[] | undefined {
    const { catalog } = this
    if (!catalog) return undefined
    const types = relationship.origins.flatMap(({ labels }) => (labels.length > 0 ? labels : [...catalog.ends.keys()]))
    this.budget.spend(types.length)
    if (types.length === 0 || !types.every((type) => catalog.ends.has(type))) return undefined
    return [...new Set(types)].flatMap((type) => catalog.ends.get(type) ?? [])
  }

  /** A node that was seen at one of these ends of a relationship. */
  atEnd(node: Entity, relationship: Entity, sides: readonly ('from' | 'to')[]): Entity {
    const ends = relationship.origins.some(({ created }) => created) ? undefined : this.endsOf(relationship)
    if (!ends) return node
    const labels = [...new Set(ends.flatMap((end) => sides.map((side) => end[side])))]
    const origins = node.origins.flatMap((origin) =>
      origin.created || origin.labels.length > 0
        ? [origin]
        : labels.map((label) => storedOrigin(label === null ? [] : [label])),
    )
    return { ...node, origins: simplify(origins) }
  }

  /** What `startNode` or `endNode` gives. */
  endOf(relationship: Entity, side: 'from' | 'to'): Entity {
    const node = this.atEnd(this.any(T.NODE), relationship, [side])
    const isDeleted = this.effectsOn(T.RELATIONSHIP, relationship.origins).some(({ action }) => action === 'delete')
    return isDeleted ? { ...node, origins: [...node.origins, lostEnd] } : node
  }

  /** What reading a property gives. Deletions count up to the time `until`. */
  read(kind: EntityKind, entity: Entity | undefined, key: string, until = this.#horizon): T.Type {
    if (!entity || this.effects.isUnknown) return T.anything
    this.budget.spend(entity.origins.length)
    let type = entity.facts.get(key) ?? T.unionAll(entity.origins.map((origin) => this.#initial(kind, origin, key)))
    for (const effect of this.effectsOn(kind, entity.origins)) {
      if (effect.action === 'delete' && (effect.time <= until || this.effects.commitsInBatches)) type = T.orNull(type)
      else if (
        effect.action === 'set' ? effect.key === key : effect.action === 'setOthers' && !effect.except.has(key)
      ) {
        type = T.union(type, (effect as { type: T.Type }).type)
      }
    }
    const sought = this.effects.sought.get(key)
    return sought ? T.withNumbersOf(type, sought) : type
  }

  #initial(kind: EntityKind, { created, labels }: Origin, key: string): T.Type {
    if (created) return created.properties.get(key) ?? created.others
    const catalog = this.labelCatalog(kind)
    if (!catalog || !labels.every((label) => catalog.has(label))) return T.anything
    return catalog.declared(labels, key) ?? T.orNull(catalog.declared([], key) ?? T.anything)
  }

  /** For each origin, the labels whose properties the query may use. Undefined if the schema cannot tell. */
  labelSets(kind: EntityKind, entity: Entity | undefined): string[][] | undefined {
    const catalog = this.labelCatalog(kind)
    if (!entity || !catalog) return undefined
    const added = this.effectsOn(kind, entity.origins).flatMap((it) => (it.action === 'addLabel' ? [it.label] : []))
    this.budget.spend(entity.origins.length * (1 + entity.labels.length + added.length))
    const origins = entity.origins.filter((origin) => origin !== lostEnd)
    const sets = origins.flatMap(({ labels, created }) => {
      const own = [...labels, ...entity.labels]
      if (created?.hasDynamicLabels || added.includes(undefined)) return [own, []]
      return added.length > 0 ? [own, [...own, ...(added as string[])]] : [own]
    })
    return sets.flat().every((label) => catalog.has(label)) ? sets : undefined
  }

  /** The property as the schema declares it for an entity. */
  declared(kind: EntityKind, entity: Entity | undefined, key: string): T.Declared | undefined {
    const catalog = this.labelCatalog(kind)
    const types = this.labelSets(kind, entity)?.flatMap((labels) => catalog?.declared(labels, key) ?? [])
    return types?.length ? { name: key, type: T.unionAll(types) } : undefined
  }

  /** The properties that the schema declares for an entity. */
  declaredKeys(kind: EntityKind, entity: Entity | undefined): string[] | undefined {
    const sets = this.labelSets(kind, entity)
    return sets && [...new Set(sets.flatMap((labels) => this.labelCatalog(kind)?.keys(labels) ?? []))]
  }

  /** The properties of an entity, as a map. */
  shape(kind: EntityKind, entity: Entity | undefined): T.Shape {
    const entries = new Map<string, T.Entry>()
    if (!entity || this.effects.isUnknown) return { entries, others: 'any' }
    const effects = this.effectsOn(kind, entity.origins)
    const isOwn = ({ targets }: Effect): boolean => targets?.some(({ id }) => ids.has(id)) ?? false
    const ids = new Set(entity.origins.map(({ id }) => id))
    const declaredKeys = this.declaredKeys(kind, entity)
    const keys = new Set([
      ...(declaredKeys ?? []),
      ...entity.origins.flatMap(({ created }) => [...(created?.properties.keys() ?? [])]),
      ...entity.facts.keys(),
      ...effects.flatMap((effect) => (effect.action === 'set' && isOwn(effect) ? [effect.key] : [])),
    ])
    for (const key of keys) {
      // The server does not always finish such a read before a later clause deletes.
      const type = this.read(kind, entity, key, Infinity)
      // A property that is surely absent keeps its declared type, so that the node fits where its label is expected.
      const present = type.kinds === T.NULL ? (this.declared(kind, entity, key)?.type ?? type) : type
      entries.set(key, { type: T.notNull(present), optional: T.can(type, T.NULL) })
    }
    const hasUnknownKeys =
      entity.origins.some(({ created }) => (created ? created.others.kinds !== T.NULL : !declaredKeys)) ||
      effects.some((effect) => effect.action === 'setOthers' && effect.type.kinds !== T.NULL)
    return { entries, others: hasUnknownKeys ? 'any' : 'undeclared' }
  }

  /** What a node or relationship has when the query ends. */
  readonly describe: DescribeEntity = (owner, kind) => {
    const entity = entityIn(owner, kind)
    const shape = this.shape(kind, entity)
    this.budget.spend(shape.entries.size)
    return { labels: this.finalLabels(kind, entity), shape }
  }

  /** The labels that a node surely has, or the types that a relationship may have, when the query ends. */
  finalLabels(kind: EntityKind, entity: Entity | undefined): string[] {
    if (!entity || this.effects.isUnknown) return []
    const effects = this.effectsOn(kind, entity.origins)
    // The server returns what was deleted without its labels.
    if (effects.some(({ action }) => action === 'delete')) return []
    const sets = entity.origins.map(({ labels, created }) =>
      created ? labels : (this.labelCatalog(kind)?.closure(labels) ?? labels),
    )
    if (kind === T.RELATIONSHIP) return sets.some((set) => set.length === 0) ? [] : [...new Set(sets.flat())]
    const removed = effects.flatMap((effect) => (effect.action === 'removeLabel' ? [effect.label] : []))
    if (removed.includes(undefined)) return []
    const shared = sets.reduce((a, b) => a.filter((label) => b.includes(label)))
    return [...new Set([...entity.labels, ...shared])].filter((label) => !removed.includes(label))
  }
}

/** The type with one more fact about the node or relationship in it. */
export function withFact(type: T.Type, key: string, factOf: (kind: EntityKind, entity: Entity) => T.Type): T.Type {
  let result = type
  for (const kind of entityKinds) {
    const entity = T.can(type, kind) ? entityIn(type, kind) : undefined
    if (!entity) continue
    result = withEntity(result, kind, { ...entity, facts: new Map(entity.facts).set(key, factOf(kind, entity)) })
  }
  return result
}
