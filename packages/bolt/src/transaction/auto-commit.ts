import type { Cursor, ServerFailure, Statement, Summary } from '@cypherwire/core'
import type { FailureReply, ServerDialect } from '@cypherwire/core/wire'
import type { Connection } from '../connection/connection.js'
import { isLoginFailure, refuseHeaders } from '../protocol/messages.js'
import { BaseTransaction } from './base.js'
import { BoltCursor } from './cursor.js'
import type { PendingResult, Step } from './cursor-owner.js'

/** One statement in a transaction of its own, which the server commits when the last row is pulled or discarded. */
export class AutoCommit extends BaseTransaction {
  run(statement: Statement): Cursor {
    const cursor = new BoltCursor(this, statement)
    try {
      refuseHeaders(statement.headers)
      refuseHeaders(this.options.headers)
    } catch (error) {
      this.fail(error)
    }
    this.send(statement.text, [cursor], (connection) =>
      cursor.queue(connection, this.transactionExtra(connection), false),
    )
    return cursor
  }

  /** Any PULL may turn out to be the last. */
  setFetching(isFetching: boolean): void {
    this.mayCommit = isFetching
  }

  onResultEnd(cursor: PendingResult, summary: Summary): void {
    cursor.finish(summary)
    this.complete()
  }

  protected requestOf(step: Step, failure: ServerFailure, dialect: ServerDialect): FailureReply['to'] {
    if (step !== 'run') return 'statement and commit'
    if (isLoginFailure(failure.code) || failure.diagnostics?._idempotent === true) return 'opening'
    return dialect.commitsAfterRows ? 'statement' : 'statement and commit'
  }

  protected interrupt(connection: Connection): Promise<void> {
    return this.reset(connection)
  }
}
