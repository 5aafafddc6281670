import type { ServerFailure, Statement, TxOptions } from '@cypherwire/core'
import type { HeaderMap } from '../client/connection.js'
import type { BodyReader, ReadSettings, ResultSink } from '../json/body-reader.js'
import { ownPrefix } from './own-names.js'

/** The metadata key, and the parameter of a path, by which a transaction is found in `SHOW TRANSACTIONS`. */
export const markerName = `${ownPrefix}id`

/** What an API needs to know of a transaction. */
export interface TransactionInfo {
  readonly options: TxOptions
  readonly database: string
  /** Whether it stands for one auto-commit statement. */
  readonly isImplicit: boolean
  /** Absent on the driver's own statements, which nobody has to stop. */
  readonly marker?: string | undefined
  /** Absent until the server has opened the transaction and said so. */
  readonly id?: string | undefined
  readonly expiresAt?: Date | undefined
}

/** What goes into one request. */
export interface RequestPlan {
  readonly statements: readonly Statement[]
  readonly commit: boolean
  /** Set where the first statement is the driver's own, and has no cursor. */
  readonly hasPreamble?: boolean
}

export interface ApiRequest {
  /** Below `/db/{name}`. */
  readonly path: string
  readonly headers: HeaderMap
  readonly body: string
  /** Gives the columns of the step's statement at `index` the names that the user's own text would have. */
  renameColumns?(columns: readonly string[], index: number): readonly string[]
  /** The error for a server that does not take the request's media type. */
  unsupported?(): Error
  /** Set where it opens a transaction whose id a restart may give to another, and which its marker tells from that. */
  readonly guardsId?: boolean
  /** Set where the server would report a failed commit as a request that it cannot read. */
  readonly hidesCommitFailure?: boolean
  /** What to send instead, should something before the server refuse this one's path. */
  readonly fallback?: ApiRequest
  /** Hears that the server has opened the transaction. */
  onOpened?(): void
}

/** How transactions are spelled on one of the two endpoints. It does no I/O. */
export interface HttpApi {
  readonly protocol: string
  /** Below `/db/{name}`. A transaction's id follows it. */
  readonly transactionPath: string
  /** Whether rolling a transaction back also stops its running statement. */
  readonly rollbackInterrupts: boolean
  /** Whether a statement's summary is sent before the commit is tried, so that its absence shows which of them failed. */
  readonly summarizesBeforeCommit: boolean
  /** Whether a transaction that is already open can take `CALL {} IN TRANSACTIONS`, if it stands for auto-commit. */
  readonly opensImplicit: boolean
  /** Splits work into requests. With no statement it opens, renews or commits. It refuses what it cannot carry. */
  plan(transaction: TransactionInfo, statements: readonly Statement[], commit: boolean): RequestPlan[]
  encode(transaction: TransactionInfo, step: RequestPlan): ApiRequest
  /** A reader for a reply of this media type, if it is one of the API's. */
  reader(mediaType: string, sink: ResultSink, settings: ReadSettings): BodyReader | undefined
  /** Gives a failure the code that it has on Bolt. */
  translate(failure: ServerFailure): ServerFailure
  /** Hears that the reply to a request was lost. */
  onReplyLost(): void
}

export function setMetadata({ metadata }: TxOptions): Statement | undefined {
  if (!metadata || Object.keys(metadata).length === 0) return undefined
  return { text: 'CALL tx.setMetaData($metadata)', parameters: { metadata } }
}

const longestTimeLimit = 2 ** 31 - 1

/** In milliseconds. Over HTTP a zero leaves the server's own limit in force, so no limit is sent as one of 24 days. */
export function timeLimit({ serverTimeout }: TxOptions): number | undefined {
  return serverTimeout === undefined ? undefined : Math.min(Math.ceil(serverTimeout) || Infinity, longestTimeLimit)
}

export function joinMembers(first: string, second: string): string {
  return first && second ? `${first},${second}` : first || second
}
