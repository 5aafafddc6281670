import { expect, test, vi } from 'vitest'
import { auth, authTokenManagers, bookmarkManager } from '../src/index.js'

const expired = 'Neo.ClientError.Security.TokenExpired'

function bearerManager(expiration?: Date) {
  let issued = 0
  return authTokenManagers.bearer({ tokenProvider: async () => ({ token: auth.bearer(`t${++issued}`), expiration }) })
}

test('concurrent callers share one refresh, and a late refusal of the old token causes no other', async () => {
  const manager = bearerManager()
  const [first, same] = await Promise.all([manager.getToken(), manager.getToken()])
  expect(same).toBe(first)
  for (let refusals = 0; refusals < 2; refusals++) {
    expect(manager.handleSecurityException({ ...first }, expired)).toBe(true)
    expect((await manager.getToken()).credentials).toBe('t2')
  }
  expect(manager.handleSecurityException(first, 'Neo.ClientError.Security.Forbidden')).toBe(false)
})

test('a token is replaced once its time has passed', async () => {
  const manager = bearerManager(new Date(0))
  await manager.getToken()
  expect((await manager.getToken()).credentials).toBe('t2')
})

test('a provider that failed is asked again', async () => {
  const tokenProvider = vi.fn().mockRejectedValueOnce(new Error('vault')).mockResolvedValue(auth.basic('a', 'b'))
  const manager = authTokenManagers.basic({ tokenProvider })
  await expect(manager.getToken()).rejects.toThrow('vault')
  expect(await manager.getToken()).toEqual(auth.basic('a', 'b'))
  expect(manager.handleSecurityException(auth.basic('a', 'b'), expired)).toBe(false)
})

test('a bookmark manager replaces only what a commit waited for, and does not keep supplied bookmarks', async () => {
  const bookmarksConsumer = vi.fn()
  const manager = bookmarkManager({
    initialBookmarks: ['a', 'b'],
    bookmarksSupplier: async () => ['s'],
    bookmarksConsumer,
  })
  await manager.updateBookmarks(['a'], ['c'])
  expect(await manager.getBookmarks()).toEqual(['b', 'c', 's'])
  expect(bookmarksConsumer).toHaveBeenCalledExactlyOnceWith(['b', 'c'])
})
