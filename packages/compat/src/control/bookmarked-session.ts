import type * as native from 'cypherwire'
import type { BookmarkManager } from '../bookmark-manager.js'

/** A native session for one unit of work. */
export interface Turn {
  readonly session: native.Session
  /** Tells the bookmark manager what the work committed. Never rejects. */
  readonly shareBookmarks: () => Promise<void>
}

/** A native session takes bookmarks only when it is made, so it is replaced whenever the manager has others to add. */
export class BookmarkedSession {
  readonly #db: native.Driver
  readonly #options: native.SessionOptions
  readonly #manager: BookmarkManager | undefined
  #session: native.Session
  #lastGiven: string[] = []

  constructor(db: native.Driver, options: native.SessionOptions, manager: BookmarkManager | undefined) {
    this.#db = db
    this.#options = options
    this.#manager = manager
    this.#session = db.session(options)
  }

  /** The same list for as long as nothing commits, since programs compare it with `===`. */
  bookmarks(): string[] {
    const current = this.#session.bookmarks()
    if (String(current) !== String(this.#lastGiven)) this.#lastGiven = current
    return this.#lastGiven
  }

  /** The session's earlier work must have ended. */
  async nextTurn(): Promise<Turn> {
    const own = this.#session.bookmarks()
    const sent = new Set([...own, ...((await this.#manager?.getBookmarks()) ?? [])])
    if (sent.size > own.length) {
      await this.#session.close()
      this.#session = this.#db.session({ ...this.#options, bookmarks: [...sent] })
    }
    const session = this.#session
    return { session, shareBookmarks: () => this.#share([...sent], session.bookmarks()) }
  }

  async #share(sent: string[], received: string[]): Promise<void> {
    try {
      await this.#manager?.updateBookmarks(sent, received)
    } catch (error) {
      // The work has committed, and a rejection would invite the program to run it again.
      console.error('A bookmark manager failed to take the bookmarks of a commit:', error)
    }
  }

  close(): Promise<void> {
    return this.#session.close()
  }
}
