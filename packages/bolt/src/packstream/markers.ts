// The first byte of each PackStream value. Where sizes come in 8, 16 and 32 bits, their markers are consecutive.
export const TINY_STRING = 0x80
export const TINY_LIST = 0x90
export const TINY_MAP = 0xa0
export const STRUCTURE = 0xb0
export const NULL = 0xc0
export const FLOAT = 0xc1
export const FALSE = 0xc2
export const TRUE = 0xc3
export const INT_8 = 0xc8
export const INT_16 = 0xc9
export const INT_32 = 0xca
export const INT_64 = 0xcb
export const BYTES_8 = 0xcc
export const STRING_8 = 0xd0
export const LIST_8 = 0xd4
export const MAP_8 = 0xd8
export const UUID = 0xe0

/** The byte after a structure's marker, for the structures that are values. */
export const Tag = {
  node: 0x4e,
  relationship: 0x52,
  unboundRelationship: 0x72,
  path: 0x50,
  date: 0x44,
  offsetTime: 0x54,
  localTime: 0x74,
  localDateTime: 0x64,
  offsetDateTime: 0x49,
  zonedDateTime: 0x69,
  legacyOffsetDateTime: 0x46,
  legacyZonedDateTime: 0x66,
  duration: 0x45,
  point2d: 0x58,
  point3d: 0x59,
  vector: 0x56,
  unsupported: 0x3f,
} as const

export const hex = (byte: number): string => `0x${byte.toString(16).padStart(2, '0')}`
