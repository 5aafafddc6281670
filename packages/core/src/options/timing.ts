// Every span of time that the driver chooses, in milliseconds.

/** The defaults of the options that are times. */
export const defaultTimes = {
  acquireTimeout: 60_000,
  maxLifetime: 3_600_000,
  livenessCheckAfter: 1_000,
  connectTimeout: 10_000,
  silenceTimeout: 10_000,
  closeTimeout: 10_000,
  retry: { maxTime: 30_000, initialDelay: 20, maxDelay: 2_000 },
} as const

/** The times that no option sets. None of them ends work that the caller still wants. */
export const timing = {
  /** An abort waits this long to hear what became of the work, so that the call still settles within 2 s. */
  abortGrace: 1_500,
  /** A closing driver has this long to say goodbye on its connections. */
  goodbyeTimeout: 750,
  /** A closing HTTP transport waits this long for the stops that are under way. */
  cleanupGrace: 2_000,
  /** A rollback over HTTP has this long on the transaction's own connection, before another is used. */
  rollbackTimeout: 2_000,
  /** Once the pauses between tries to reach a server for a rollback are this long, the caller no longer waits. */
  unreachableWait: 250,
  /** An idle HTTP transaction is renewed no more often than this. */
  shortestRenewal: 250,
  /** A second connection has at least this long to be answered, however short `silenceTimeout` is. */
  shortestProbe: 1_200,
  /** A login is renewed up to this long before it expires, so that it does not expire on its way to the server. */
  tokenMargin: 10_000,
  /** A wire waits this long for the server to confirm a stop. It must fit inside `abortGrace`. */
  stopTimeout: 1_200,
  /** The pauses between requests to stop work over HTTP, where one may overtake the work that it is meant for. */
  stopBackoff: { initialDelay: 10, maxDelay: 4_000 },
  /** Neo4j hangs up on a RESET that overtakes a BEGIN, so RESET waits this long for BEGIN's answer. */
  beginHeadStart: 200,
  /** For a request on a connection that can be replaced. Giving up costs only a new connection, so it is short. */
  checkTimeout: 2_000,
  /** For the driver's own requests, such as a probe. It lets TCP send a lost first packet three more times. */
  ownRequestTimeout: 10_000,
  /** Silence is counted in steps of this length, so that time in which the process was blocked counts as one step. */
  livenessTick: 250,
  /** A result with no reader holds its connection this long before it is buffered. */
  readerWait: 3_000,
  /** A failed result waits this long for a reader before its error goes to `onError`. */
  unreadFailureWait: 1_000,
  /** Neo4j drops an HTTP connection or transaction on which nothing has moved for this long. */
  httpIdleLimit: 30_000,
  /** When no HTTP write has been answered for this long, one more is let go. Each further one takes longer. */
  writeStall: 250,
  longestWriteStall: 16_000,
  /** While open HTTP transactions keep the server busy with writes, a new one still starts this often. */
  newWriterInterval: 1_000,
  /** After a lost connection, a rerun waits this long for the attempt's locks to be freed. */
  lostAttemptStop: 10_000,
  /** After a lost reply, writes learn their transaction's id before they take locks, for this long. */
  lostReplyCaution: 300_000,
  /** TCP probes a connection on which nothing has moved for this long. */
  tcpKeepAlive: 10_000,
  /** No server restarts in less time, so within it a transaction's id cannot have passed to another. */
  shortestRestart: 3_000,
  /** How long something learnt about a server is relied on, where the server gives no lifetime for it. */
  cacheLifetime: 300_000,
  /** A routing table that has lost a member is fetched again after this long, since the member may be back. */
  memberRecheck: 15_000,
  /** An expired routing table still names routers. After this long, its database counts as out of use. */
  expiredTableLifetime: 60_000,
  /** Decoding yields to the event loop after this long. */
  readSlice: 3,
  /** A trickle of rows is left to gather for this long. */
  readRest: 3,
} as const
