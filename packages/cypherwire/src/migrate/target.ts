import { userInfo } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import { ClientError, type Driver, dialectOf, type ServerDialect, UsageError } from '../index.js'
import { type ChangeOptions, defaultLease, type MigrationEvent } from './options.js'

/** The database that one call works on, and the settings of that call. */
export interface Target {
  readonly db: Driver
  /** The options of every query. */
  readonly call: { readonly database: string | undefined; readonly signal: AbortSignal | undefined }
  /** The database's own name, in lower case, also where it was reached as the default or by an alias. */
  readonly name: string
  readonly dialect: ServerDialect
  readonly lease: number
  report(type: MigrationEvent['type'], message: string): void
}

/** Who ran a migration: the user of this machine, and that of the database. */
export interface Author {
  readonly by: string
  readonly connectedAs: string
}

const shortestPause = 50
const longestPause = 1000

export async function openTarget(db: Driver, options: ChangeOptions): Promise<Target> {
  // A session runs one call at a time, so it could not renew the lease while a migration runs.
  if (typeof db?.session !== 'function')
    throw new UsageError('Migrations take a driver, not a session or a transaction')
  const call = { database: options.database, signal: options.signal }
  const server = dialectOf(await db.verify(call))
  const isOtherVendor = server.name !== 'neo4j' && server.name !== 'unknown'
  if (isOtherVendor || server.schema.syntax !== 'neo4j 4.4') throw new UsageError('Migrations need Neo4j 4.4 or later')
  const name = await db.read({ text: 'CALL db.info() YIELD name RETURN name' }, call).value<string>()
  return {
    db,
    call,
    name: name.toLowerCase(),
    dialect: server,
    lease: options.lease ?? defaultLease,
    report: (type, message) => options.onProgress?.({ type, message }),
  }
}

export async function authorOf({ db, call }: Target): Promise<Author> {
  const [connectedAs] = await db
    .read({ text: 'CALL dbms.showCurrentUser() YIELD username RETURN username' }, call)
    .values<string>()
    // A server without logins has no such procedure, and a user may lack the right to call it.
    .catch((error) => (error instanceof ClientError ? [] : Promise.reject(error)))
  return { by: localUser(), connectedAs: connectedAs || 'anonymous' }
}

function localUser(): string {
  try {
    return userInfo().username
  } catch {
    // A container often runs under a user id that has no name.
    return 'unknown'
  }
}

/**
 * Waits between two looks at the server: the longer since the wait began, the longer, so that waiters leave the server
 * to the one that works. The time varies, so that processes that start together drift apart.
 */
export async function pause({ call: { signal } }: Target, since: number): Promise<void> {
  const longest = Math.min(shortestPause + (performance.now() - since) / 2, longestPause)
  await sleep(longest * (1 - Math.random() / 2), undefined, { signal }).catch(() => signal?.throwIfAborted())
}
