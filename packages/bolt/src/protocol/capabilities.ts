/** What a version of Bolt can do. Nothing else in the driver compares versions. */
export type Capabilities = { readonly [Feature in keyof typeof introducedIn]: boolean } & {
  readonly major: number
  readonly minor: number
  /** Such as `5.8`. */
  readonly version: string
}

export const introducedIn = {
  /** A transaction can name its database. */
  databases: [4, 0],
  /** PULL and DISCARD say how many rows they are for. Before, they are for all, and the socket gives the backpressure. */
  batches: [4, 0],
  /** HELLO says whether the driver routes. */
  routingContext: [4, 1],
  /** A routing table comes from ROUTE, and not from a procedure. */
  route: [4, 3],
  /** HELLO can ask for the `utc` patch. */
  patches: [4, 3],
  /** A transaction can run as another user, and so ROUTE ends in a map. */
  impersonation: [4, 4],
  /** Datetimes count from UTC without the `utc` patch being asked for. */
  utcByDefault: [5, 0],
  /** The login is a message of its own, and can be changed on a live connection. */
  logon: [5, 1],
  notificationFilters: [5, 2],
  boltAgent: [5, 3],
  /** Notifications are GQL statuses, and their categories are called classifications. */
  gqlStatuses: [5, 6],
  /** RESET is answered at once, even with a slow query behind it. Neo4j 4.4 holds the answer back. */
  promptReplies: [5, 7],
  /** BEGIN and RUN answer with the name of the home database. */
  reportsHomeDatabase: [5, 8],
} as const

// Newest first. No server speaks 5.5.
const versions = '6.1 6.0 5.8 5.7 5.6 5.4 5.3 5.2 5.1 5.0 4.4 4.3 4.2 4.1 4.0 3.0'.split(' ')

export const supportedVersions: readonly Capabilities[] = versions.map((version) => {
  const [major, minor] = version.split('.').map(Number) as [number, number]
  const features = Object.entries(introducedIn).map(([feature, since]) => [
    feature,
    major > since[0] || (major === since[0] && minor >= since[1]),
  ])
  return { major, minor, version, ...Object.fromEntries(features) }
})
