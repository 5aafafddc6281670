import type { WireValue } from '../values/value.js'
import type { ServerFailure } from './server-failure.js'

/** The servers that have a dialect built in. `unknown` is for any other, and assumes the least. */
export type DialectName = 'neo4j' | 'memgraph' | 'arcadedb' | 'neptune' | 'unknown'

/** A built-in dialect by its name, or your own. What your own leaves out is taken from `dialects.unknown`. */
export type DialectChoice = DialectName | (Partial<ServerDialect> & { readonly name: string })

/** All that differs between one kind of server and the others. */
export interface ServerDialect {
  /** Reported as `ServerInfo.dialectName`. */
  readonly name: string
  /** Reported as `ServerInfo.dialect`: whose Cypher the server's is nearest to. */
  readonly family: 'neo4j' | 'memgraph'
  /** `agent` is the name that the server gives at login. */
  recognises(server: { readonly agent: string; readonly host: string }): boolean
  /** How the server's own codes begin. They give it away where it goes by another's name. */
  readonly codePrefix?: string | undefined

  /**
   * Neo4j's code for the same failure, or nothing to keep the one that was sent. It decides what follows: a
   * `TransientError` is retried, `Cluster.NotALeader` is rerouted, and `Security.TokenExpired` asks for a new login.
   */
  standardCode(failure: ServerFailure): string | undefined
  /**
   * The standard codes which, in reply to a commit, prove that nothing was stored. Servers send client errors for
   * stored writes too. Each is written `Category.Title` or `Category.*`, since versions disagree about the class.
   */
  readonly commitRefusals: readonly string[]
  /** The standard codes that only a statement can have, and never its commit, in the same form. */
  readonly statementFailures: readonly string[]
  /** Reads a constraint violation's message, since no server sends these as fields. */
  violatedConstraint(failure: ServerFailure): { label: string; properties: string[] } | undefined
  /** A sentence to add to the failure's message. */
  advice?(failure: ServerFailure): string | undefined

  /**
   * The procedures that are known to stay in the caller's transaction. Any other may commit by itself. A name that ends
   * in `*` stands for all that start so.
   */
  readonly transactionalProcedures: readonly string[]
  /**
   * Procedures and functions that run Cypher given as text, in the caller's transaction. Each name, in lower case, maps
   * to the positions of the arguments that hold the text.
   */
  readonly cypherRunners: ReadonlyMap<string, readonly number[]>
  /** Whether `IN TRANSACTIONS` and periodic commit are refused inside a transaction, before anything is stored. */
  readonly batchesNeedAutoCommit: boolean
  /** Whether an index or a constraint stays when the transaction that made it fails. */
  readonly schemaCommitsByItself: boolean

  /** Whether an auto-commit statement commits only once its last row is asked for, and not as soon as it has run. */
  readonly commitsAfterRows: boolean
  /** Whether RESET overtakes running work. Where it waits its turn, only closing the connection stops that work. */
  readonly resetInterrupts: boolean
  /** If not, the driver runs each read in a transaction that it rolls back, and fails a statement that has written. */
  readonly enforcesReadMode: boolean
  /** Whether a summary's type `rw` or `s` means that the statement writes. Memgraph gives `rw` to `RETURN 1`. */
  readonly exactQueryTypes: boolean
  /** Whether work that gives this name, or none, would stay in the database that its connection last used. */
  keepsDatabase(database: string | undefined): boolean
  /** Options that the server takes and does not act on. The driver refuses them. */
  readonly ignoredOptions: readonly ('database' | 'impersonate' | 'serverTimeout')[]
  /** Names the type of a parameter that must not be sent, such as one that makes the server hang up. */
  refusesValue?(value: WireValue): string | undefined
  /** Whether `\uXXXX` is decoded inside a quoted name. If not, a name that needs such an escape is refused. */
  readonly decodesEscapes: boolean

  /** Whether MERGE under a uniqueness constraint waits for others who hold the key. If not, they clash at commit. */
  readonly mergeLocks: boolean
  /** The commands that make a property unique, for `once`. The names are plain words, which need no quotes. */
  uniqueKey(label: string, property: string): UniqueKeyCommands
  /** The commands that `cypherwire/schema` uses. */
  readonly schema: SchemaCommands
}

/** The statements with which a server keeps the keys of `once` unique. */
export interface UniqueKeyCommands {
  /** Gives a row if the constraint exists. Without it, `create` must be safe to repeat. */
  readonly find?: string | undefined
  /** Each runs in auto-commit. */
  readonly create: readonly string[]
  /** A procedure call, added to each claim, that fails once the constraint `cypherwire_once` has been dropped. */
  readonly check?: string | undefined
}

/** How a server lists, creates and drops its indexes and constraints. */
export interface SchemaCommands {
  /** Named for the first server that had it. `none` is for a server without indexes and constraints. */
  readonly syntax: 'neo4j 4.4' | 'neo4j 4.0' | 'neo4j 3.5' | 'memgraph' | 'none'
  /** What the syntax has and the server lacks, such as `text` or `relationship range`. Each is refused by name. */
  readonly missingIndexTypes?: readonly string[] | undefined
  /** Whether `db.labels()` and its siblings list what is in use. If not, the graph is scanned. */
  readonly listsTokens: boolean
}
