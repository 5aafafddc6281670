import {
  createSummary,
  type Notification,
  type NotificationFilter,
  type ServerInfo,
  type Value,
} from '@cypherwire/core'
import type { Floats } from '@cypherwire/core/internal'
import type { Ending, StatementReport } from '../json/body-reader.js'
import type { CursorGroup, HttpCursor } from './cursors.js'

/** Hands the results of one or more replies to their cursors, and holds each summary back until it is sure. */
export class ResultDispatcher {
  readonly #group: CursorGroup
  readonly #server: ServerInfo
  readonly #database: string
  readonly #filter: NotificationFilter | undefined
  readonly #onPause: () => void
  #started = 0
  #cursor: HttpCursor | undefined
  #report: StatementReport | undefined
  #notifications: readonly Notification[] = []

  constructor(
    group: CursorGroup,
    server: ServerInfo,
    database: string,
    filter: NotificationFilter | undefined,
    onPause: () => void,
  ) {
    this.#onPause = onPause
    this.#group = group
    this.#server = server
    this.#database = database
    this.#filter = filter
  }

  header(columns: readonly string[]): void {
    this.finish()
    this.#cursor = this.#group.cursors[this.#started++]
    this.#cursor?.start(columns)
  }

  row(values: Value[], floats: Floats): void {
    this.#cursor?.add(values, floats)
  }

  footer(report: StatementReport): void {
    this.#report = report
  }

  pace(bytes: number): Promise<void> | undefined {
    const pause = this.#group.pace(this.#cursor, bytes)
    if (pause) this.#onPause()
    return pause
  }

  /** The transactional endpoint pools the notifications of a request, so its last statement gets them all. */
  endReply({ notifications }: Ending): void {
    if (this.#report && notifications) {
      this.#notifications = [...this.#notifications, ...notifications.filter((each) => isWanted(each, this.#filter))]
    }
    this.finishUnlessLast()
  }

  /** The last statement's summary stands for the whole of the work, with its commit. */
  finishUnlessLast(): void {
    if (this.#started < this.#group.cursors.length) this.finish()
  }

  finish(bookmarks?: readonly string[]): void {
    if (!this.#report) return
    const notifications = this.#notifications
    this.#cursor?.finish(
      createSummary({ ...this.#report, notifications, bookmarks, server: this.#server, database: this.#database }),
    )
    this.#report = undefined
    this.#notifications = []
  }
}

/** Most servers take no filter over HTTP, so it is applied here. */
function isWanted(
  { code, description, severity, category }: Notification,
  filter: NotificationFilter | undefined,
): boolean {
  // These two are about the wire, and not about the statement.
  if (code.endsWith('.Request.DeprecatedFormat') || description.startsWith('HTTP API is deprecated')) return false
  if (filter?.minimumSeverity === 'OFF' || (filter?.minimumSeverity === 'WARNING' && severity !== 'WARNING'))
    return false
  return !(category && filter?.disabledClassifications?.includes(category))
}
