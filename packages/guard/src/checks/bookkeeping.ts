// The driver's own nodes are dropped from an answer, but a value that was read from one cannot be recognized there.
import {
  child,
  elementsOf,
  nameOf,
  type PropertyRead,
  type Reach,
  type Source,
  surelyHas,
  type Tree,
  walk,
} from '@cypherwire/analyzer/internal'
import type { Objection } from '../problems.js'
import type { Proviso } from './provisos.js'
import { nameFor } from './reach.js'

/** The records that stay in a database, with the keys that hold callers' keys, rejected rows and user names. */
const records: readonly { label: string; kind: Source['kind']; privateKeys: readonly string[] }[] = [
  { label: 'CypherwireOnce', kind: 'node', privateKeys: ['key', 'rejections'] },
  { label: '__Neo4jMigration', kind: 'node', privateKeys: [] },
  { label: '__Neo4jMigration', kind: 'relationship', privateKeys: ['by', 'connectedAs'] },
]

/**
 * What may match the driver's own records. No relationship joins them to users' nodes, so a query reaches them only
 * through a pattern that has no label, no type and no variable that is tied to one.
 */
export function bookkeepingSources(statement: Tree, { matched }: Reach): Source[] {
  const unlabelled = matched.filter((source) => !surelyHas(source, () => true))
  const identity = (tree: Tree | undefined): string | Tree | undefined => {
    const variable = child(tree, 'variable')
    return variable ? nameOf(variable) : tree
  }
  const loose = new Set(unlabelled.map(({ tree }) => identity(tree)))
  let isReachable = false
  walk(statement, (tree) => {
    if (tree.type === 'patternElement' || tree.type === 'pathPatternNonEmpty')
      isReachable ||= elementsOf(tree).every((element) => element.isRepeated || loose.has(identity(element.tree)))
    return !isReachable
  })
  return isReachable ? unlabelled : []
}

export function bookkeepingProvisos(sources: readonly Source[], { reads }: Reach): Proviso[] {
  return records.flatMap(({ label, kind, privateKeys }) => {
    const ownerIn = ({ owners }: PropertyRead) => owners.find((it) => it.kind === kind && sources.includes(it))
    const read = reads.find(
      (it) => ownerIn(it) && (it.key === undefined ? !readsOnlyKeys(it) : privateKeys.includes(it.key)),
    )
    if (!read) return []
    const objection: Objection = {
      code: 'too-broad',
      message: `This cannot be read from just any ${kind}.`,
      hint: `Give ${nameFor(ownerIn(read) as Source)} a ${kind === 'node' ? 'label' : 'type'}, or several as in :A|B, or return the whole ${kind}.`,
      span: read.tree,
    }
    return { labels: [label], objection }
  })
}

const readsOnlyKeys = ({ tree }: PropertyRead): boolean => {
  const name = child(tree, 'functionName')
  return name !== undefined && nameOf(name).toLowerCase() === 'keys'
}
