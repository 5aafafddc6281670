import type { Packable } from '@cypherwire/bolt/packstream'
import type { Value, ValueMap } from '@cypherwire/core'
import type { BoltVersion } from './handshake.js'
import type { BoltMessage } from './messages.js'
import type { BoltMetadata } from './metadata.js'

export type { BoltMetadata }

type Awaitable<T> = T | PromiseLike<T>

/** One client's connection, from the server's side. */
export interface BoltConnection {
  /** Counts from 1. */
  readonly id: number
  readonly version: BoltVersion
  /** The server's own `host:port`. */
  readonly address: string
  /** What came in HELLO. */
  readonly hello: ValueMap
  /** The login in force. */
  readonly auth: ValueMap | undefined
  /** How many results have rows, or their summary, still to be pulled. */
  readonly openResults: number
  /** Sends bytes as they are, after the replies so far: `[0, 0]` is a keep-alive. */
  write(bytes: Uint8Array): void
  /** Sends the replies so far and hangs up, with no answer to the request at hand. */
  close(): void
}

/** An explicit transaction, or the one around an auto-commit statement. It suits as a `WeakMap` key. */
export interface BoltTransaction {
  readonly autoCommit: boolean
  /** What came in BEGIN, or in an auto-commit RUN: `db`, `mode`, `bookmarks`, `tx_metadata`, … */
  readonly extra: ValueMap
}

/** What every handler gets. */
export interface BoltContext {
  readonly connection: BoltConnection
  /** Aborts when the client sends RESET or goes away. The server then stops waiting for any handler but `commit`. */
  readonly signal: AbortSignal
}

/** What a handler gets inside a transaction. */
export interface BoltTransactionContext extends BoltContext {
  readonly transaction: BoltTransaction
}

/** A statement from a client, with its transaction. */
export interface BoltRunRequest extends BoltTransactionContext {
  readonly text: string
  /** A whole float arrives as a `Float`, so that it can be told from an integer. */
  readonly parameters: ValueMap
}

/** A client's request for a routing table. */
export interface BoltRouteRequest extends BoltContext {
  readonly routingContext: ValueMap
  readonly bookmarks: Value[]
  readonly database: string | undefined
  readonly impersonate: string | undefined
}

/** A handler's answer to a statement. */
export interface BoltResult {
  columns?: readonly string[] | undefined
  /** Read as the client pulls, one row ahead. An iterator that throws gives a FAILURE after its rows. */
  rows?: Iterable<readonly Packable[]> | AsyncIterable<readonly Packable[]> | undefined
  /** Added to the last SUCCESS: `type`, `stats`, `notifications`, … */
  summary?: BoltMetadata | undefined
}

/** Each list of `host:port` defaults to the server itself. */
export interface BoltRoutingTable {
  routers?: readonly string[] | undefined
  readers?: readonly string[] | undefined
  writers?: readonly string[] | undefined
  /** In seconds. Default 300. */
  ttl?: number | undefined
  database?: string | undefined
}

/** All are optional. One that throws a `BoltFailure` answers FAILURE; any other exception also makes `close` reject. */
export interface BoltHandlers {
  /** Given the login from LOGON, or before Bolt 5.1 from HELLO. A failure closes the connection. */
  authenticate?(auth: ValueMap, context: BoltContext): Awaitable<void>
  begin?(context: BoltTransactionContext): Awaitable<void>
  run?(request: BoltRunRequest): Awaitable<BoltResult | undefined>
  /** Also called when an auto-commit result ends. It may give metadata, such as a `bookmark` of its own. */
  commit?(context: BoltTransactionContext): Awaitable<unknown>
  /** Called when a transaction ends without a commit. Only for `ROLLBACK` is it awaited, and can it fail. */
  rollback?(context: BoltTransactionContext & { reason: 'ROLLBACK' | 'RESET' | 'failure' | 'close' }): Awaitable<void>
  route?(request: BoltRouteRequest): Awaitable<BoltRoutingTable | undefined>
  /** Called for each request that is not IGNORED, when its turn comes. It may wait, fail, write bytes or hang up. */
  onMessage?(message: BoltMessage, context: BoltContext): Awaitable<unknown>
}
