import type { Cursor, Statement, Summary, TransportTx } from '@cypherwire/core'
import { type FailureReply, settlesWithin, timing } from '@cypherwire/core/internal'
import type { Connection } from '../connection/connection.js'
import { readBookmarks, refuseHeaders, Tag } from '../protocol/messages.js'
import { LeasingTransaction } from './base.js'
import { BoltCursor } from './cursor.js'
import type { Pending, PendingResult, RequestName } from './cursor-owner.js'

/** An explicit transaction. BEGIN leaves in the same write as its first statements. */
export class BoltTransaction extends LeasingTransaction implements TransportTx {
  #isStarted = false
  #begin: 'unsent' | 'sent' | 'answered' = 'unsent'
  /** Each is called once BEGIN has its answer. */
  readonly #onBegun: ((accepted: boolean) => void)[] = []
  /** The cursor whose summary waits for the commit. */
  #committing: BoltCursor | undefined
  #commitFollowsResult = false
  #heldSummary: Summary | undefined

  run(statements: readonly Statement[], { commit }: { commit: boolean }): Cursor[] {
    const cursors = statements.map((statement) => new BoltCursor(this, statement))
    const last = cursors.at(-1) as BoltCursor
    if (commit) {
      this.#committing = last
      // COMMIT keeps only the rows that were pulled, so it can share a write only with a PULL of all of them.
      this.#commitFollowsResult = Number.isFinite(statements.at(-1)?.fetchSize)
    }
    const commitsNow = commit && !this.#commitFollowsResult
    this.#start(statements)
    const queue = (connection: Connection): void => {
      if (this.guardsReadMode) for (const statement of statements) this.checkRead(statement)
      this.#queueBegin(connection)
      for (const cursor of cursors) cursor.queue(connection, {}, commitsNow || cursor !== last)
      if (commitsNow) this.#queueCommit(connection, (bookmarks) => this.#finishCommitting(bookmarks))
    }
    this.send(statements[0]?.text ?? '', cursors, queue, { statements, commits: commit })
    return cursors
  }

  /** A Bolt transaction does not expire, so there is only ever its opening to wait for. */
  renew(): Promise<void> {
    return new Promise((resolve, fail) => {
      const waiter: Pending = { fail }
      const succeed = (accepted: boolean): void => {
        if (!accepted) return
        this.pending.delete(waiter)
        resolve()
      }
      this.#start([])
      const queue = (connection: Connection): void => {
        this.#queueBegin(connection)
        if (this.#begin === 'answered') succeed(true)
        else this.#onBegun.push(succeed)
      }
      this.send('a transaction opened with start()', [waiter], queue, { statements: [], commits: false })
    })
  }

  commit(): Promise<{ bookmarks: readonly string[] }> {
    if (!this.#isStarted && !this.isStopping) return Promise.resolve({ bookmarks: [] })
    return new Promise((resolve, fail) => {
      this.send('a commit', [{ fail }], (connection) =>
        this.#queueCommit(connection, (bookmarks) => resolve({ bookmarks })),
      )
    })
  }

  rollback(): Promise<void> {
    return this.stop()
  }

  setFetching(): void {}

  onResultEnd(cursor: PendingResult, summary: Summary): void {
    if (this.failIfWritten(cursor, summary)) return
    if (cursor !== this.#committing) {
      this.pending.delete(cursor)
      cursor.finish(summary)
      return
    }
    this.#heldSummary = summary
    if (!this.#commitFollowsResult) return
    this.send('a commit', [], (connection) =>
      this.#queueCommit(connection, (bookmarks) => this.#finishCommitting(bookmarks)),
    )
  }

  protected requestOf(request: RequestName): FailureReply['to'] {
    return request === 'begin' ? 'opening' : request === 'commit' ? 'commit' : 'statement'
  }

  protected override forgetEarlyWork(): void {
    this.#begin = 'unsent'
    this.#onBegun.length = 0
  }

  protected async interrupt(connection: Connection): Promise<void> {
    if (!this.hasFailed && !connection.channel.isBusy && this.pending.size === 0) {
      try {
        await connection.requestWithin(timing.stopTimeout, undefined, [Tag.rollback])
        return
      } catch {
        // The RESET below clears a refused ROLLBACK, and a connection that is gone has taken the transaction with it.
      }
    } else if (this.#begin === 'sent' && connection.dialect.resetInterrupts) {
      // Not for long: Neo4j 4.4 holds the answer to BEGIN back while the statement behind it runs.
      await settlesWithin(timing.beginHeadStart, new Promise((answered) => this.#onBegun.push(answered)))
    }
    await this.reset(connection)
  }

  #start(statements: readonly Statement[]): void {
    this.#isStarted = true
    try {
      refuseHeaders(this.options.headers)
      for (const { headers } of statements) refuseHeaders(headers)
    } catch (error) {
      this.fail(error)
    }
  }

  #queueBegin(connection: Connection): void {
    if (this.#begin !== 'unsent') return
    const answered = (accepted: boolean): void => {
      this.#begin = 'answered'
      for (const listener of this.#onBegun.splice(0)) listener(accepted)
    }
    connection.channel.queue(Tag.begin, [this.transactionExtra(connection)], {
      onSuccess: (metadata) => {
        this.onAccepted(metadata)
        answered(true)
      },
      onFailure: (failure) => {
        answered(false)
        this.onFailure(failure, 'begin')
      },
      onIgnored: () => {
        answered(false)
        this.onIgnored()
      },
      onLost: () => answered(false),
    })
    this.#begin = 'sent'
  }

  #queueCommit(connection: Connection, onCommitted: (bookmarks: readonly string[]) => void): void {
    const commits = !this.guardsReadMode
    connection.channel.queue(commits ? Tag.commit : Tag.rollback, [], {
      onSuccess: (metadata) => {
        if (this.hasFailed) return commits ? this.doubtFailure() : undefined
        if (commits) connection.throwIfKilled(metadata)
        onCommitted(readBookmarks(metadata))
        this.complete()
      },
      onFailure: (failure) => this.onFailure(failure, commits ? 'commit' : 'rollback'),
      onIgnored: () => this.onIgnored(),
    })
    this.mayCommit = commits
  }

  #finishCommitting(bookmarks: readonly string[]): void {
    this.#committing?.finish({ ...(this.#heldSummary as Summary), bookmarks })
  }
}
