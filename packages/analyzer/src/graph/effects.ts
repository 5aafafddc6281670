// What a query does to the graph. The server interleaves the writes of different rows, so a write to a property counts
// for every read in the query, even an earlier one. Creations, deletions and new labels count from their clause on.
import type { Span } from '../api.js'
import type { Creation, Origin } from '../types/model.js'
import * as T from '../types/type.js'

export type EntityKind = typeof T.NODE | typeof T.RELATIONSHIP

export type Change =
  | { readonly action: 'set'; readonly key: string; readonly type: T.Type }
  /** Sets any property that is not in `except`. */
  | { readonly action: 'setOthers'; readonly except: ReadonlySet<string>; readonly type: T.Type }
  /** Without a label, it is one that is computed. */
  | { readonly action: 'addLabel' | 'removeLabel'; readonly label: string | undefined }
  | { readonly action: 'delete' }

export type Effect = Change & {
  readonly kind: EntityKind
  /** What it may change. Undefined for anything of its kind. */
  readonly targets: readonly Origin[] | undefined
  readonly time: number
}

export interface CreatedOrigin extends Origin {
  readonly created: Creation
  readonly kind: EntityKind
  readonly time: number
  readonly span: Span
}

/** It only grows. The query is analyzed again and again until it has stopped growing. */
export class Effects {
  readonly changes = new Map<string, Effect>()
  readonly creations = new Map<number, CreatedOrigin>()
  /** By property, what it is tested to be equal to. An index seek hands back that value: 1.0 for a stored 1. */
  readonly sought = new Map<string, T.Type>()
  /** Set by `IN TRANSACTIONS`. A property of what an earlier batch deleted is null, where it is otherwise an error. */
  commitsInBatches = false
  /** Set by a procedure that may write, after which nothing is known about any node or relationship. */
  isUnknown = false
  hasGrown = false

  /** `site` tells the places in the query apart. */
  add(site: number, effect: Effect): void {
    const id = JSON.stringify([
      site,
      effect.kind,
      effect.action,
      'key' in effect && effect.key,
      'label' in effect && effect.label,
      'except' in effect && [...effect.except],
      'type' in effect && T.fingerprint(effect.type),
      effect.targets?.map((origin) => origin.id),
    ])
    if (this.changes.has(id)) return
    this.changes.set(id, effect)
    this.hasGrown = true
  }

  seek(key: string, numbers: T.Type): void {
    const before = this.sought.get(key) ?? T.nothing
    const after = T.union(before, numbers)
    this.hasGrown ||= T.fingerprint(after) !== T.fingerprint(before)
    this.sought.set(key, after)
  }

  addUnknown(): void {
    this.hasGrown ||= !this.isUnknown
    this.isUnknown = true
  }

  create(origin: CreatedOrigin): CreatedOrigin {
    const known = this.creations.get(origin.span.start)
    if (!known) {
      this.creations.set(origin.span.start, origin)
      this.hasGrown = true
      return origin
    }
    const grow = (before: T.Type, more: T.Type): T.Type => {
      const after = T.union(before, more)
      this.hasGrown ||= T.fingerprint(after) !== T.fingerprint(before)
      return after
    }
    const [old, fresh] = [known.created, origin.created]
    for (const key of new Set([...old.properties.keys(), ...fresh.properties.keys()])) {
      old.properties.set(key, grow(old.properties.get(key) ?? old.others, fresh.properties.get(key) ?? fresh.others))
    }
    old.others = grow(old.others, fresh.others)
    return known
  }
}

/** Whether one node or relationship can be from both. A stored node can have any labels together. */
export function mayOverlap(kind: EntityKind, a: readonly Origin[] | undefined, b: readonly Origin[]): boolean {
  const overlap = (left: Origin, right: Origin): boolean => {
    if (left.id === right.id) return true
    if (left.created || right.created) return false
    return kind === T.NODE || left.labels.length === 0 || right.labels.length === 0
  }
  return !a || a.some((left) => b.some((right) => overlap(left, right)))
}
