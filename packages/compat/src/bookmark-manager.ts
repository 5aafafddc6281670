/** Shares bookmarks between sessions, so that each sees what the others wrote. */
export interface BookmarkManager {
  getBookmarks(): Promise<Iterable<string>>
  updateBookmarks(previousBookmarks: Iterable<string>, newBookmarks: Iterable<string>): Promise<void>
}

/** A bookmark manager's first bookmarks, and the functions that share them with other processes. */
export interface BookmarkManagerConfig {
  initialBookmarks?: Iterable<string>
  /** Gives more bookmarks to wait for, which the manager does not keep. */
  bookmarksSupplier?: () => Promise<Iterable<string>>
  /** Gets the whole set after each change. */
  bookmarksConsumer?: (bookmarks: Iterable<string>) => Promise<void>
}

/** Makes a set of bookmarks that sessions share, so that each sees the others' writes. */
export function bookmarkManager(config: BookmarkManagerConfig = {}): BookmarkManager {
  const bookmarks = new Set(config.initialBookmarks)
  return {
    async getBookmarks() {
      const supplied = (await config.bookmarksSupplier?.()) ?? []
      return [...new Set([...bookmarks, ...supplied])]
    },
    async updateBookmarks(previousBookmarks, newBookmarks) {
      for (const bookmark of previousBookmarks) bookmarks.delete(bookmark)
      for (const bookmark of newBookmarks) bookmarks.add(bookmark)
      await config.bookmarksConsumer?.([...bookmarks])
    },
  }
}
