import type { ValueMap } from '../values/value.js'

/** What the server reports about a finished statement. A field is absent where the server or the wire lacks it. */
export interface Summary {
  readonly counters: Counters
  /** Read, write, both, or schema. */
  readonly type?: 'r' | 'w' | 'rw' | 's' | undefined
  readonly notifications: readonly Notification[]
  readonly gqlStatuses: readonly GqlStatus[]
  /** Present after EXPLAIN and PROFILE. */
  readonly plan?: Plan | undefined
  /** Present after PROFILE. */
  readonly profile?: Plan | undefined
  readonly timings: Timings
  readonly server: ServerInfo
  readonly database?: string | undefined
  /** The bookmarks of the commit that ended with this statement, if one did. */
  readonly bookmarks: readonly string[]
}

/** How much a statement changed. */
export interface Counters {
  readonly nodesCreated: number
  readonly nodesDeleted: number
  readonly relationshipsCreated: number
  readonly relationshipsDeleted: number
  readonly propertiesSet: number
  readonly labelsAdded: number
  readonly labelsRemoved: number
  readonly indexesAdded: number
  readonly indexesRemoved: number
  readonly constraintsAdded: number
  readonly constraintsRemoved: number
  readonly systemUpdates: number
  readonly containsUpdates: boolean
  readonly containsSystemUpdates: boolean
}

/** The server's own measurements, in milliseconds. */
export interface Timings {
  readonly availableAfter?: number | undefined
  readonly consumedAfter?: number | undefined
}

/** A place in a statement's text. */
export interface Position {
  readonly line: number
  readonly column: number
  readonly offset: number
}

/** A warning or hint from the server about a statement. */
export interface Notification {
  readonly code: string
  readonly title: string
  readonly description: string
  readonly severity?: string | undefined
  readonly category?: string | undefined
  readonly position?: Position | undefined
}

/** A status in the GQL standard's form. Servers send them from Neo4j 5.23 on. */
export interface GqlStatus {
  readonly gqlStatus: string
  readonly description: string
  readonly isNotification: boolean
  readonly severity?: string | undefined
  readonly classification?: string | undefined
  readonly position?: Position | undefined
  readonly diagnostics: ValueMap
}

/** One operator of a plan from `EXPLAIN` or `PROFILE`, with those that feed it. */
export interface Plan {
  readonly operator: string
  readonly identifiers: readonly string[]
  readonly arguments: ValueMap
  readonly children: readonly Plan[]
  readonly rows?: number | undefined
  readonly dbHits?: number | undefined
  readonly pageCacheHits?: number | undefined
  readonly pageCacheMisses?: number | undefined
  readonly pageCacheHitRatio?: number | undefined
  readonly time?: number | undefined
}

/** The server that answered, and the protocol that it spoke. */
export interface ServerInfo {
  /** `host:port`. */
  readonly address: string
  /** Such as `Neo4j/5.26.30`. */
  readonly agent?: string | undefined
  /** `bolt`, `http-transactional`, `http-query`, or a custom transport's own name. */
  readonly protocol: string
  /** Such as `5.8`. */
  readonly protocolVersion?: string | undefined
  /** Whose Cypher the server's is nearest to. */
  readonly dialect: 'neo4j' | 'memgraph'
  /** The dialect that the driver follows, such as `arcadedb` or `unknown`. Absent, it is `dialect`. */
  readonly dialectName?: string | undefined
}

const noChanges: Counters = Object.freeze({
  nodesCreated: 0,
  nodesDeleted: 0,
  relationshipsCreated: 0,
  relationshipsDeleted: 0,
  propertiesSet: 0,
  labelsAdded: 0,
  labelsRemoved: 0,
  indexesAdded: 0,
  indexesRemoved: 0,
  constraintsAdded: 0,
  constraintsRemoved: 0,
  systemUpdates: 0,
  containsUpdates: false,
  containsSystemUpdates: false,
})

/** What a transport knows of a summary. The rest gets its empty value. */
export type SummaryParts = Partial<Omit<Summary, 'counters'>> & {
  readonly server: ServerInfo
  readonly counters?: Partial<Counters> | undefined
}

/** For transports: completes a summary from the parts that a wire gives. */
export function createSummary(parts: SummaryParts): Summary {
  return {
    counters: parts.counters ? completeCounters(parts.counters) : noChanges,
    type: parts.type,
    notifications: parts.notifications ?? [],
    gqlStatuses: parts.gqlStatuses ?? [],
    plan: parts.plan ?? parts.profile,
    profile: parts.profile,
    timings: parts.timings ?? {},
    server: parts.server,
    database: parts.database,
    bookmarks: parts.bookmarks ?? [],
  }
}

function completeCounters(given: Partial<Counters>): Counters {
  const { systemUpdates = 0, containsUpdates, containsSystemUpdates, ...changes } = given
  return {
    ...noChanges,
    ...changes,
    systemUpdates,
    containsUpdates: containsUpdates ?? Object.values(changes).some((count) => count > 0),
    containsSystemUpdates: containsSystemUpdates ?? systemUpdates > 0,
  }
}
