import type { Cursor, Statement, Summary } from '@cypherwire/core'
import type { Connection } from './connection.js'
import { BoltCursor } from './cursor.js'
import { refuseHeaders } from './messages.js'
import { type Step, Work } from './work.js'

/** One statement in a transaction of its own, which the server commits when the last row is pulled or discarded. */
export class AutoCommit extends Work {
  run(statement: Statement): Cursor {
    const cursor = new BoltCursor(this, statement)
    try {
      refuseHeaders(statement.headers)
      refuseHeaders(this.options.headers)
    } catch (error) {
      this.refuse(error)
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

  onResultEnd(cursor: BoltCursor, summary: Summary): void {
    cursor.finish(summary)
    this.complete()
  }

  protected commitsIn(step: Step): boolean {
    return step === 'fetch'
  }

  protected startsWith(step: Step): boolean {
    return step === 'run'
  }

  protected interrupt(connection: Connection, hasFailed: boolean): Promise<void> {
    return this.reset(connection, hasFailed)
  }
}
