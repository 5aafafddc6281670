import type { ConnectOptions, Driver } from 'cypherwire'

/** What a server or a wire can make impossible. The suite expects each one unless it is declared false. */
export interface Capabilities {
  /** Nodes and relationships carry the old numeric ids. */
  numericIds: boolean
  /** A zone with a fixed offset, such as `UTC`, comes back under its name. */
  fixedZoneNames: boolean
  /** A zoned datetime can be sent in the second pass through an hour that the clocks repeat. */
  repeatedHours: boolean
  /** Bytes can be sent as a parameter. */
  byteParameters: boolean
  /** Temporal values, points and NaN can be sent inside lists and maps. */
  nestedTypedParameters: boolean
  /** Vectors and UUIDs, which need Cypher 25. */
  vectorsAndUuids: boolean
  /** Summaries carry GQL statuses, and errors their `gqlStatus`. */
  gqlStatuses: boolean
  /** Summaries carry the query's type and the server's timings. */
  typeAndTimings: boolean
  notificationFilter: boolean
  bookmarks: boolean
  /** A reader can pause for longer than 20 s. */
  longPauses: boolean
  /** `SHOW TRANSACTIONS` exists, as on Neo4j 4.4 and later. */
  showTransactions: boolean
  /** `run` can take `CALL {} IN TRANSACTIONS`. */
  callInTransactions: boolean
  /** A zoned datetime is read by its instant, so that the two passes through a repeated hour differ. */
  utcDateTimes?: boolean
  /** A write waits for the locks of another. The cases that need a waiting statement hold it in that way. */
  locks?: boolean
  /** A result without rows still names its columns. */
  emptyResultColumns?: boolean
  /** A summary names its database. */
  databaseInSummary?: boolean
  /** A plan is a tree of Neo4j's operators. */
  plans?: boolean
  notifications?: boolean
  /** `SHOW TRANSACTIONS` gives a transaction's metadata. */
  metadata?: boolean
  /** Deleting a node that has relationships fails at the commit, as a constraint violation. */
  deferredDeleteCheck?: boolean
  /** A transaction can name its database. */
  databases?: boolean
  /** A name may hold a backslash before a `u`, which takes an escape. */
  escapedNames?: boolean
  /** A uniqueness constraint can be on several properties, and is written `FOR … REQUIRE`. */
  compositeKeys?: boolean
  /** `{name}` is a syntax error, with a caret under it. */
  oldStyleParameters?: boolean
}

/** The transport and server that the suite runs against, and what they can do. */
export interface ConformanceTarget {
  /** A new driver on the transport under test, with these options added. The suite closes it. */
  connect(options: ConnectOptions): Driver
  capabilities?: Partial<Capabilities> | undefined
  /** Capabilities that the server lacks, each with the reason that its skipped cases will give. */
  limits?: Partial<Record<keyof Capabilities, string>> | undefined
  /** Also run the cases that take most of a minute. */
  slow?: boolean | undefined
}

/** One case of the suite, to register with any test runner. */
export interface ConformanceCase {
  readonly name: string
  /** Why the case cannot run on this target. */
  readonly skip: string | undefined
  /** Rejects if the transport fails the case. It touches only nodes with a label of its own, and removes them. */
  run(): Promise<void>
}
