import type { CypherwireError, ServerInfo, Statement, Summary, ValueMap } from '@cypherwire/core'

/** The message that a reply answers. `fetch` is a PULL or a DISCARD. */
export type RequestName = 'begin' | 'run' | 'fetch' | 'commit' | 'rollback'

/** A caller who waits for the server, and must hear if the transaction ends first. */
export interface Pending {
  fail(error: CypherwireError): void
}

export interface PendingResult extends Pending {
  readonly statement: Statement
  finish(summary: Summary): void
}

/** A transaction, as its cursors see it. */
export interface CursorOwner {
  /** The home database that routing chose. */
  readonly database: string | undefined
  readonly server: ServerInfo | undefined
  /** Nothing more is sent from now on, other than to stop. */
  readonly isStopping: boolean
  readonly wasCancelled: boolean
  /** After a failure a server owes only IGNORED, and nothing else that it sends is believed. */
  readonly hasFailed: boolean
  /** The server has accepted a BEGIN or a RUN. */
  onAccepted(metadata: ValueMap): void
  /** A PULL or DISCARD has been queued, or has been answered with more to come. */
  setFetching(isFetching: boolean): void
  onResultEnd(cursor: PendingResult, summary: Summary): void
  onFailure(metadata: ValueMap, request: RequestName): void
  onIgnored(): void
  /** Resolves when the transaction has ended and its connection is released. */
  stop(): Promise<void>
  /** Waits for a stop that is under way, if there is one. */
  stopped(): Promise<void>
}
