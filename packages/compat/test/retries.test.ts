import { getEventListeners } from 'node:events'
import { expect, test } from 'vitest'
import { deadlock } from '../../core/test/support/wire.js'
import { withRetries } from '../src/control/retries.js'
import { Neo4jError } from '../src/errors.js'

const begin = () => ({ isOpen: true, commit: async () => {}, rollback: async () => {} })

test('a first attempt does not listen to the signal', async () => {
  const { signal } = new AbortController()
  expect(await withRetries(begin, () => getEventListeners(signal, 'abort'), {}, signal)).toEqual([])
})

test('an abort ends the wait for a retry', async () => {
  const controller = new AbortController()
  const reason = new Error('closed')
  const context = { maxRetryTime: 30_000, log: () => queueMicrotask(() => controller.abort(reason)) }
  const work = () => Promise.reject(new Neo4jError('deadlock', deadlock().code))
  await expect(withRetries(begin, work, context, controller.signal)).rejects.toBe(reason)
})
