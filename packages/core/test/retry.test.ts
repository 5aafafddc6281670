import { describe, expect, test } from 'vitest'
import { OutcomeUnknownError, serverError } from '../src/index.js'
import { outcomeOfFailedCommit } from '../src/wire/outcome.js'
import { cut, deadlock, fail, settle, syntaxError, wire } from './support/wire.js'

const failsFirst = (error: () => Error) => (_, count) => (count === 1 ? [error()] : [[count]])

describe('a managed transaction', () => {
  test('is rerun on a classified failure, with growing waits and a hook', async () => {
    const events = []
    const { db } = wire(
      { answer: (_, count) => (count < 4 ? [deadlock()] : [[count]]) },
      { retry: { onRetry: (event) => events.push(event) } },
    )
    expect(await db.write(async (tx) => [tx.attempt, await tx.run('Q').value()])).toEqual([4, 4])
    expect(events.map(({ attempt }) => attempt)).toEqual([1, 2, 3])
    const [first, second, third] = events.map(({ delay }) => delay)
    expect(first).toBeGreaterThanOrEqual(20)
    expect(first).toBeLessThanOrEqual(40)
    expect([second / first, third / second].map(Math.round)).toEqual([2, 2])
    expect(db.metrics().retries).toBe(3)
  })

  test('gives up at the time limit, with the last failure', async () => {
    const { db, times } = wire({ answer: () => [deadlock()] }, { retry: { maxTime: 50 } })
    await expect(db.write('Q')).rejects.toMatchObject({ name: 'TransientError' })
    expect(times('Q')).toBeLessThan(6)
  })

  test.for([syntaxError(), new TypeError('own'), 'a string', undefined, deadlock()])(
    'returns a thrown %s untouched',
    async (own) => {
      const { db } = wire()
      let calls = 0
      const thrown = await db.write(() => fail(++calls && own)).catch((error) => ({ error }))
      expect([thrown, calls]).toEqual([{ error: own }, 1])
      expect((thrown as { error: unknown }).error).toBe(own)
    },
  )

  test('is not run again until a server takes the transaction', async () => {
    const { db } = wire({
      answer: failsFirst(() => cut('not-run')),
      renew: (count) => count < 3 && fail(cut('not-run')),
    })
    const attempts = []
    await db.write((tx) => attempts.push(tx.attempt) && tx.run('Q'))
    expect(attempts).toEqual([1, 4])
  })

  test('leaves the stack of a thrown error alone, whatever its class', async () => {
    const own = syntaxError()
    const { stack } = own
    await expect(wire().db.write(() => fail(own))).rejects.toMatchObject({ stack })
  })

  test('lets the failed statement decide the retry, and the callback the last word', async () => {
    const own = new Error('wrapped')
    const wrap = (tx) =>
      tx
        .run('Q')
        .value()
        .catch(() => fail(own))
    expect(await wire({ answer: failsFirst(deadlock) }).db.write(wrap)).toBe(2)
    await expect(wire({ answer: failsFirst(syntaxError) }).db.write(wrap)).rejects.toBe(own)
    await expect(wire({ answer: () => [deadlock()] }).db.write(wrap)).rejects.toBe(own)
  })

  test('does not commit without a statement that could not be sent', async () => {
    const { db, times } = wire()
    await expect(db.write((tx) => void tx.run('Q', { bad: Symbol() }))).rejects.toMatchObject({ name: 'UsageError' })
    await expect(db.write((tx) => void tx.batch(['']))).rejects.toThrow('empty')
    expect(times('commit')).toBe(0)
  })

  test('is rerun after a cut before its commit, and hands over only the rows that committed', async () => {
    const { db } = wire({ answer: (_, count) => (count === 1 ? [['lost'], cut('unknown')] : [['kept']]) })
    expect(await db.write('Q').values()).toEqual(['kept'])
  })
})

describe('a commit that may have happened', () => {
  const unavailable = 'Neo.TransientError.General.DatabaseUnavailable'
  const doubts = [
    () => cut('unknown'),
    () => serverError({ code: unavailable, message: '' }, outcomeOfFailedCommit(unavailable)),
  ]

  test.for(doubts)('is rerun only if idempotent (%#)', async (doubt) => {
    const commit = (count) => count === 1 && fail(doubt())
    const once = wire({ commit })
    await expect(once.db.write('Q')).rejects.toMatchObject({
      name: 'OutcomeUnknownError',
      cause: { code: doubt().code },
    })
    const twice = wire({ commit })
    await twice.db.write('Q', {}, { idempotent: true })
    expect([once.times('Q'), twice.times('Q')]).toEqual([1, 2])
  })

  test.for([
    ['a statement', () => deadlock(), (db) => db.write('Q', {}, { once: true }).value()],
    ['a statement', () => cut('unknown'), (db) => db.write('Q', {}, { once: true }).value()],
    ['a function', () => cut('unknown'), (db) => db.write((tx) => tx.run('Q').value(), { once: true })],
  ])('under once gives the value of %s whose commit landed only after a rerun (%#)', async ([, second, write]) => {
    const tokens = []
    const { db, times } = wire({
      answer({ parameters: { token } }, count) {
        if (token) return [[tokens.push(token) === 3 ? tokens[0] : token]]
        return [[count]]
      },
      commit: (count) => count < 3 && fail(count === 1 ? cut('unknown') : second()),
    })
    expect([await write(db), times('Q')]).toEqual([1, 2])
  })

  test('stays unknown when the reruns fail', async () => {
    const { db } = wire({
      commit: () => fail(cut('unknown')),
      answer: (_, count) => (count > 1 ? [cut('not-run')] : [[1]]),
    })
    await expect(db.write('Q', {}, { idempotent: true })).rejects.toBeInstanceOf(OutcomeUnknownError)
  })

  test('includes one whose transport gave no outcome', async () => {
    const tx = wire({ commit: () => fail(new Error('who knows')) }).db.begin()
    await expect(tx.commit()).rejects.toBeInstanceOf(OutcomeUnknownError)
    await expect(tx.rollback()).rejects.toBeInstanceOf(OutcomeUnknownError)
    expect(tx.state).toBe('unknown')
  })

  test('does not exist in read mode', async () => {
    const { db, times } = wire({ commit: (count) => count === 1 && fail(cut('unknown')) })
    await db.read((tx) => tx.run('Q'))
    expect(times('Q')).toBe(2)
  })
})

describe('one auto-commit statement', () => {
  test('is repeated by run only when it did not run', async () => {
    expect(
      await wire({ answer: failsFirst(() => cut('not-run')) })
        .db.run('Q')
        .value(),
    ).toBe(2)
    await expect(wire({ answer: failsFirst(deadlock) }).db.run('Q')).rejects.toMatchObject({ name: 'TransientError' })
    await expect(wire({ answer: failsFirst(() => cut('unknown')) }).db.run('Q')).rejects.toBeInstanceOf(
      OutcomeUnknownError,
    )
    expect(
      await wire({ answer: failsFirst(() => cut('unknown')) })
        .db.run('Q', {}, { idempotent: true })
        .value(),
    ).toBe(2)
  })

  test('is given up soon by run, and at once with retry: false', async () => {
    const { db, times } = wire({ answer: () => [cut('not-run')] }, { retry: { initialDelay: 1 } })
    await expect(db.run('Q')).rejects.toThrow('cut')
    await expect(db.read('R', {}, { retry: false })).rejects.toThrow('cut')
    expect([times('Q'), times('R')]).toEqual([4, 1])
  })

  test('is rerun by read until a row has reached the caller', async () => {
    const answer = (_, count) => (count === 1 ? [[1], [2], cut('unknown')] : [[1], [2], [3]])
    expect(await wire({ answer }).db.read('Q').values()).toEqual([1, 2, 3])
    const seen = []
    await expect(async () => {
      for await (const n of wire({ answer }).db.read('Q').values()) seen.push(n)
    }).rejects.toMatchObject({ name: 'ConnectionError' })
    expect(seen).toEqual([1, 2])
  })
})

describe('the backoff', () => {
  test('keeps the value of a rerun that succeeded as its signal aborted', async () => {
    const controller = new AbortController()
    const { db } = wire({
      commit: (count) => (count === 1 ? fail(deadlock()) : settle().then(() => controller.abort())),
    })
    expect(await db.write('Q', {}, { signal: controller.signal }).value()).toBe(1)
  })

  test.for(['text', undefined, new TypeError('mine')])('passes on %s, thrown by a rerun, as it is', async (thrown) => {
    const { db } = wire({ answer: () => [deadlock()] })
    await expect(db.write((tx) => (tx.attempt === 1 ? tx.run('Q') : fail(thrown)))).rejects.toBe(thrown)
  })
})
