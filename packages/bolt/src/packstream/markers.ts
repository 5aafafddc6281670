// These are enums because the bundler writes their members in as literals, which lets a switch become a jump table.

/** The first byte of each PackStream value. Where sizes come in 8, 16 and 32 bits, their markers are consecutive. */
export enum Marker {
  tinyString = 0x80,
  tinyList = 0x90,
  tinyMap = 0xa0,
  structure = 0xb0,
  null = 0xc0,
  float = 0xc1,
  false = 0xc2,
  true = 0xc3,
  int8 = 0xc8,
  int16 = 0xc9,
  int32 = 0xca,
  int64 = 0xcb,
  bytes8 = 0xcc,
  bytes16 = 0xcd,
  bytes32 = 0xce,
  string8 = 0xd0,
  string16 = 0xd1,
  string32 = 0xd2,
  list8 = 0xd4,
  list16 = 0xd5,
  list32 = 0xd6,
  map8 = 0xd8,
  map16 = 0xd9,
  map32 = 0xda,
  uuid = 0xe0,
}

/** The byte after a structure's marker, for the structures that are values. */
export enum StructureTag {
  node = 0x4e,
  relationship = 0x52,
  unboundRelationship = 0x72,
  path = 0x50,
  date = 0x44,
  offsetTime = 0x54,
  localTime = 0x74,
  localDateTime = 0x64,
  offsetDateTime = 0x49,
  zonedDateTime = 0x69,
  legacyOffsetDateTime = 0x46,
  legacyZonedDateTime = 0x66,
  duration = 0x45,
  point2d = 0x58,
  point3d = 0x59,
  vector = 0x56,
  unsupported = 0x3f,
}

export const hex = (byte: number): string => `0x${byte.toString(16).padStart(2, '0')}`
