/** What a version of Bolt can carry. Readers accept every form; writers keep to these. */
export interface Dialect {
  /** Nodes and relationships have element ids beside their numeric ones. */
  readonly elementIds: boolean
  /** A datetime counts its seconds in UTC, not on the wall clock. */
  readonly utcDateTimes: boolean
  /** A zoned datetime may lie in the second pass through a repeated hour. Neo4j 4.4 moves it, even under the patch. */
  readonly repeatedHours: boolean
  /** `Vector` exists, and so does `Unsupported`. */
  readonly vectors: boolean
  readonly uuids: boolean
}

/** The dialect of a Bolt version. `utcPatch` says that a 4.x peer agreed to the `utc` patch in HELLO. */
export function dialectOfVersion(
  major: number,
  minor: number,
  options: { utcPatch?: boolean | undefined } = {},
): Dialect {
  return {
    elementIds: major >= 5,
    utcDateTimes: major >= 5 || options.utcPatch === true,
    repeatedHours: major >= 5,
    vectors: major >= 6,
    uuids: major > 6 || (major === 6 && minor >= 1),
  }
}

export const latestDialect: Dialect = dialectOfVersion(6, 1)
