import type { ConnectOptions, Driver } from 'cypherwire'
import type { Neo4jOptions, Neo4jServer } from '../neo4j/api.js'

/** What the database of each test holds, and the servers that it runs on. */
export interface TestDatabaseOptions extends Pick<Neo4jOptions, 'version' | 'plugins' | 'config'> {
  /** The folder of the migrations to apply, or false for none. Default `neo4j/migrations`, if it exists. */
  migrations?: string | URL | false | undefined
  /** What the database holds after the migrations: a `.cypher` script, or a dump. */
  seed?: string | URL | undefined
  /** The most servers that the tests of one run share. By default one for every two cores, and at most 4. */
  servers?: number | undefined
}

/** For one test. */
export interface TestDriverOptions extends TestDatabaseOptions {
  /** Options of the driver, other than its login. */
  driver?: Omit<ConnectOptions, 'auth'> | undefined
  /** Gives up the wait for a server. */
  signal?: AbortSignal | undefined
}

/** Where a server is, and its login. */
export type ServerAddress = Pick<Neo4jServer, 'boltUrl' | 'username' | 'password'> & {
  /** Unknown for a server of your own that is not on the standard ports. */
  readonly httpUrl: string | undefined
}

/** A driver that has a database to itself until it is closed. */
export interface TestDriver extends Driver {
  /** For code under test that connects by itself. */
  readonly address: ServerAddress
}
