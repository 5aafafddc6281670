// Cypher's own way to write a type, such as `LIST<STRING NOT NULL>`.
import type { CypherType } from '../api.js'
import { parse } from '../syntax/parser.js'
import { child, children, has, required, type Tree } from '../syntax/tree.js'
import { fromPublic, toPublic } from './convert.js'
import * as T from './type.js'

const names: [name: string, kinds: number][] = [
  ['BOOLEAN', T.BOOLEAN],
  ['STRING', T.STRING],
  ['INTEGER', T.INTEGER],
  ['FLOAT', T.FLOAT],
  ['DATE', T.DATE],
  ['LOCAL TIME', T.LOCAL_TIME],
  ['ZONED TIME', T.ZONED_TIME],
  ['LOCAL DATETIME', T.LOCAL_DATETIME],
  ['ZONED DATETIME', T.ZONED_DATETIME],
  ['DURATION', T.DURATION],
  ['POINT', T.POINT],
  ['VECTOR', T.VECTOR],
  ['UUID', T.UUID],
  ['MAP', T.MAP],
  ['NODE', T.NODE],
  ['RELATIONSHIP', T.RELATIONSHIP],
  ['PATH', T.PATH],
  ['LIST', T.LIST],
]

const kindsByName = new Map<string, number>([
  ...names,
  ['NOTHING', 0],
  ['NULL', T.NULL],
  ['BOOL', T.BOOLEAN],
  ['VARCHAR', T.STRING],
  ...['INT', 'INT64', 'INTEGER64', 'SIGNED INTEGER'].map((name): [string, number] => [name, T.INTEGER]),
  ['FLOAT64', T.FLOAT],
  ['TIME WITHOUT', T.LOCAL_TIME],
  ['TIME WITH', T.ZONED_TIME],
  ['TIMESTAMP WITHOUT', T.LOCAL_DATETIME],
  ['TIMESTAMP WITH', T.ZONED_DATETIME],
  ['VERTEX', T.NODE],
  ['EDGE', T.RELATIONSHIP],
  ['PATHS', T.PATH],
])

/** The type that a `type` rule names. */
export function typeFromSyntax(tree: Tree): T.Type {
  const withNullability = (type: T.Type, owner: Tree): T.Type =>
    has(owner, 'typeNullability') ? T.notNull(type) : T.orNull(type)
  const parts = children(tree, 'typePart').map((part) => {
    const name = required(part, 'typeName')
    const words = name.children.map(({ type }) => type).filter((word) => word !== 'ANY')
    const inner = child(name, 'type')
    let type = T.of(kindsByName.get(words.slice(0, 2).join(' ')) ?? kindsByName.get(words[0] ?? '') ?? T.ALL)
    if (inner) type = has(name, 'ANY') ? typeFromSyntax(inner) : T.listOf(typeFromSyntax(inner))
    if (type.kinds !== 0 && !(inner && has(name, 'ANY') && !has(part, 'typeNullability'))) {
      type = withNullability(type, part)
    }
    for (const suffix of children(part, 'typeListSuffix')) type = withNullability(T.listOf(type), suffix)
    return type
  })
  return T.unionAll(parts)
}

/** Cypher has no name for a byte array, so a type that holds one is written `ANY`. */
export function writeType(type: T.Type): string {
  const suffix = T.can(type, T.NULL) ? '' : ' NOT NULL'
  if (T.can(type, T.UNKNOWN | T.BYTES)) return `ANY${suffix}`
  const members = names
    .filter(([, kinds]) => T.can(type, kinds))
    .map(([name]) => (name === 'LIST' ? `LIST<${writeType(type.element ?? T.anything)}>` : name) + suffix)
  return members.join(' | ') || (suffix ? 'NOTHING' : 'NULL')
}

/** For messages, in which null is beside the point. */
export function describeType(type: T.Type): string {
  return writeType(T.orNull(type)).replaceAll(' NOT NULL', '')
}

// How signatures name types on Neo4j 4, and in part on later versions.
const olderNames: Record<string, string> = {
  NUMBER: 'ANY<INTEGER | FLOAT>',
  LOCALTIME: 'LOCAL TIME',
  LOCALDATETIME: 'LOCAL DATETIME',
  TIME: 'ZONED TIME',
  DATETIME: 'ZONED DATETIME',
}

/**
 * Reads a type as the server writes it in `valueType()`, in constraints and in signatures, such as
 * `LIST<STRING NOT NULL>`. It holds null unless it says `NOT NULL`. Text that cannot be read gives `any`.
 */
export function parseType(text: string): CypherType {
  const lists = text.replaceAll('?', '').split('LIST OF ')
  const name = lists.pop() as string
  const current = Object.hasOwn(olderNames, name) ? olderNames[name] : name
  const tree = parse(`${'LIST<'.repeat(lists.length)}${current}${'>'.repeat(lists.length)}`, 'typeText')
  return 'code' in tree ? { kind: 'any' } : toPublic(typeFromSyntax(required(tree, 'type')))
}

/** Writes a type as Cypher does, which leaves out keys, labels and properties. A byte array is written `ANY`. */
export function printType(type: CypherType): string {
  return writeType(fromPublic(type))
}
