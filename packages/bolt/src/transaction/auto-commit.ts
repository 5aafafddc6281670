import type { Cursor, ServerFailure, Statement, Summary } from '@cypherwire/core'
import { type FailureReply, type ServerDialect, wasForwarded } from '@cypherwire/core/internal'
import type { Reply } from '../connection/channel.js'
import type { Connection } from '../connection/connection.js'
import { type Extra, isLoginFailure, refuseHeaders, Tag } from '../protocol/messages.js'
import { LeasingTransaction } from './base.js'
import { BoltCursor } from './cursor.js'
import type { PendingResult, RequestName } from './cursor-owner.js'
import { isListing } from './read-mode.js'

/** One statement in a transaction of its own, which the server commits when the last row is pulled or discarded. */
export class AutoCommitTransaction extends LeasingTransaction {
  #connection: Connection | undefined

  run(statement: Statement): Cursor {
    const cursor = new BoltCursor(this, statement)
    try {
      refuseHeaders(statement.headers)
      refuseHeaders(this.options.headers)
    } catch (error) {
      this.fail(error)
    }
    const queue = (connection: Connection): void => {
      this.#connection = connection
      this.guardsReadMode &&= !isListing(statement.text)
      const extra = this.transactionExtra(connection)
      if (this.guardsReadMode) {
        this.checkRead(statement)
        this.#queue(connection, 'begin', [extra], (metadata) => this.onAccepted(metadata))
      }
      cursor.queue(connection, this.guardsReadMode ? {} : extra, false)
    }
    this.send(statement.text, [cursor], queue, { statements: [statement], commits: true })
    return cursor
  }

  /** Any PULL may turn out to be the last, and some servers have committed before the first. */
  setFetching(isFetching: boolean): void {
    this.mayCommit = !this.guardsReadMode && (isFetching || !this.#connection?.dialect.commitsAfterRows)
  }

  onResultEnd(cursor: PendingResult, summary: Summary): void {
    if (!this.guardsReadMode) this.#finish(cursor, summary)
    else if (!this.failIfWritten(cursor, summary)) {
      this.send('a rollback', [], (connection) =>
        this.#queue(connection, 'rollback', [], () => this.#finish(cursor, summary)),
      )
    }
  }

  protected requestOf(request: RequestName, failure: ServerFailure, dialect: ServerDialect): FailureReply['to'] {
    if (this.guardsReadMode) return request === 'begin' ? 'opening' : 'statement'
    // Where RUN commits, a failure among the rows comes after that, whatever its code.
    if (request !== 'run') return dialect.commitsAfterRows ? 'statement and commit' : 'commit'
    const code = dialect.standardCode(failure) ?? failure.code
    if (isLoginFailure(code) || failure.diagnostics?._idempotent === true) return 'opening'
    return dialect.commitsAfterRows && !wasForwarded(failure) ? 'statement' : 'statement and commit'
  }

  protected interrupt(connection: Connection): Promise<void> {
    return this.reset(connection)
  }

  #finish(cursor: PendingResult, summary: Summary): void {
    cursor.finish(summary)
    this.complete()
  }

  #queue({ channel }: Connection, request: 'begin' | 'rollback', fields: Extra[], onSuccess: Reply['onSuccess']): void {
    channel.queue(Tag[request], fields, {
      onSuccess,
      onFailure: (failure) => this.onFailure(failure, request),
      onIgnored: () => this.onIgnored(),
    })
  }
}
