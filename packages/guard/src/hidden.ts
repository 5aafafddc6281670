// What `hide` names, as it stands in one database.
import { quoteName } from '@cypherwire/analyzer/internal'
import { nearestName } from '@cypherwire/core/internal'
import { cypher, type Queryable, UsageError } from 'cypherwire'
import type { SchemaOptions } from 'cypherwire/schema'

export type Kind = 'node' | 'relationship'

/** The labels and types that a database has, each with its properties. */
export type Names = Readonly<Record<Kind, ReadonlyMap<string, readonly string[]>>>

export interface HiddenProperty {
  readonly kind: Kind
  readonly owner: string
  readonly key: string
  /** The owner, and every label that shares a node with it. A query could read the property through any of them. */
  readonly carriers: ReadonlySet<string>
}

export interface Hidden {
  /** Labels and relationship types. */
  readonly names: Readonly<Record<Kind, ReadonlySet<string>>>
  readonly properties: readonly HiddenProperty[]
}

export const kinds: readonly Kind[] = ['node', 'relationship']

export function hidesAnything({ names, properties }: Hidden): boolean {
  return names.node.size + names.relationship.size + properties.length > 0
}

export function hidesProperty({ properties }: Hidden, kind: Kind, label: string, key: string): boolean {
  return properties.some((it) => it.kind === kind && it.key === key && it.carriers.has(label))
}

export async function resolveHidden(
  db: Queryable,
  hide: readonly string[],
  known: Names,
  options: SchemaOptions,
): Promise<Hidden> {
  const owners = kinds.flatMap((kind) => [...known[kind].keys()])
  const entries = hide
    .map((text) => text.trim())
    .map((text) => (owners.includes(text) ? { owner: text, key: undefined } : parseEntry(text)))
  const names = { node: new Set<string>(), relationship: new Set<string>() }
  const properties: HiddenProperty[] = []
  for (const { owner, key } of entries) {
    const listed = entries.map((entry) => entry.owner)
    if (key === undefined && !owners.includes(owner)) refuseBareProperty(owner, known)
    refuseMisspelt(owner, owners, listed)
    // A name that the database lacks so far may come to be a label or a type.
    const found = kinds.filter((kind) => known[kind].has(owner))
    for (const kind of found.length > 0 ? found : kinds) {
      const carriers = new Set([owner, ...(kind === 'node' ? await labelsBeside(db, owner, options) : [])])
      if (key === undefined) {
        names[kind].add(owner)
        refuseOverlap(
          owner,
          [...carriers].filter((label) => !entries.some((it) => it.owner === label && it.key === undefined)),
        )
      } else {
        refuseMisspelt(
          key,
          known[kind].get(owner) ?? [],
          entries.flatMap((it) => (it.owner === owner ? (it.key ?? []) : [])),
        )
        properties.push({ kind, owner, key, carriers })
      }
    }
  }
  return { names, properties }
}

const entryPattern = /^:?(`(?:[^`]|``)+`|[^.`]+)(?:\.(`(?:[^`]|``)+`|[^`]+))?$/

function parseEntry(text: string): { owner: string; key: string | undefined } {
  const [, owner, key] = entryPattern.exec(text) ?? []
  if (owner === undefined || (!text.includes('`') && /[,*:()[\]]/.test(text.slice(1)))) {
    throw new UsageError(
      `Each entry of hide is one label, relationship type or Label.property, but one is ${JSON.stringify(text)}. Put an odd name in backticks`,
    )
  }
  const plain = (name: string): string => (name.startsWith('`') ? name.slice(1, -1).replaceAll('``', '`') : name)
  return { owner: plain(owner), key: key && plain(key) }
}

/** A slip of the keyboard would leave the real name in view. */
function refuseMisspelt(name: string, known: readonly string[], listed: readonly string[]): void {
  if (known.includes(name)) return
  const visible = known.filter((other) => !listed.includes(other) && Math.abs(other.length - name.length) <= 1)
  const nearest = nearestName(name, visible)
  if (nearest === undefined) return
  throw new UsageError(
    `hide names ${quoteName(name)}, which the database does not have. Did you mean ${quoteName(nearest)}?`,
  )
}

/** It would be taken for a label, and the property would stay in view. */
function refuseBareProperty(name: string, known: Names): void {
  const entries = kinds
    .flatMap((kind) => [...known[kind]])
    .flatMap(([owner, keys]) => (keys.includes(name) ? `${quoteName(owner)}.${quoteName(name)}` : []))
  if (entries.length === 0) return
  throw new UsageError(`hide names the property ${quoteName(name)} without its label or type: ${entries.join(', ')}`)
}

function refuseOverlap(label: string, visible: readonly string[]): void {
  if (visible.length === 0) return
  const others = visible.map(quoteName).join(', ')
  throw new UsageError(
    `${quoteName(label)} cannot be hidden, since some of its nodes also have a visible label: ${others}`,
  )
}

/** Reads every node of the label, since a sample could miss the one that matters. */
function labelsBeside(db: Queryable, label: string, options: SchemaOptions): Promise<string[]> {
  return db
    .read(cypher`MATCH (n:${cypher.name(label)}) UNWIND labels(n) AS label RETURN DISTINCT label`, options)
    .values<string>()
}
