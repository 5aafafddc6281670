import { beforeEach, expect, test } from 'vitest'
import { pass, useClock } from '../../core/test/support/clock.js'
import { CursorGroup } from '../src/transaction/cursors.js'

beforeEach(useClock)

const chunkBytes = 64 * 1024

/** An endless reply of one row in each chunk, which is read for as long as the cursors let it be. */
function endlessReply(maxRows: number) {
  const group = new CursorGroup(1, { rollback: async () => {} }, maxRows)
  const [cursor] = group.cursors
  const reply = { cursor, chunks: 0 }
  void (async () => {
    for (;;) {
      cursor.add([reply.chunks++])
      await group.pace(cursor, chunkBytes)
    }
  })()
  return reply
}

test('a reply waits for its reader, but moves enough for the server not to drop it', async () => {
  const reply = endlessReply(1000)
  await pass(9000)
  expect(reply.chunks).toBe(1)
  await pass(21_000)
  expect(reply.chunks).toBe(1 + 3 * 64)
  expect([(await reply.cursor.read()).rows, (await reply.cursor.read()).rows]).toEqual([[[0]], [[1]]])
})

test('it reads no further ahead than maxBufferedRows', async () => {
  const reply = endlessReply(100)
  await pass(60_000)
  expect(reply.chunks).toBeLessThan(110)
})
