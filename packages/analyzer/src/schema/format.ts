import * as T from '../types/type.js'

/** The version on the first line of a schema file. */
export const formatVersion = 1

/** What a property of this type holds where it is present: neither it nor an element of it is null. */
export function storedType(type: T.Type): T.Type {
  if (T.can(type, T.UNKNOWN)) return T.notNull(T.anything)
  const storable = ~(T.NULL | T.MAP | T.ENTITY | T.PATH)
  const scalar = T.of(type.kinds & storable & ~T.LIST)
  if (!T.can(type, T.LIST)) return scalar
  const { kinds } = type.element ?? T.anything
  return T.union(scalar, T.listOf(T.of(kinds & T.UNKNOWN ? T.ALL : kinds & storable & ~T.LIST)))
}
