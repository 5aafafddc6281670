import { fakeTransport } from '@cypherwire/testing'
import {
  AlreadyAppliedError,
  ClientError,
  connect,
  DateTime,
  float,
  Node,
  OutcomeUnknownError,
  serverError,
} from 'cypherwire'
import { expect, it, onTestFinished } from 'vitest'

function stage(handler) {
  const fake = fakeTransport(handler)
  const db = connect('bolt://localhost', { transport: fake, retry: { initialDelay: 1 } })
  onTestFinished(() => db.close())
  return { fake, db, committed: () => fake.committed.map((query) => query.text) }
}

it('answers from the function, and keeps what it was asked', async () => {
  const { fake, db } = stage(async ({ parameters }) => [{ at: parameters.at }, { other: 1 }])
  const at = new DateTime(0, 0, 0)
  expect(await db.read('A', { at: new Date(0) }, { database: 'd' })).toEqual([
    { at, other: null },
    { at: null, other: 1 },
  ])
  expect(fake.queries).toEqual([{ text: 'A', parameters: { at }, mode: 'read', database: 'd' }])
  expect(await db.verify()).toMatchObject({ protocol: 'fake' })
})

it('hands back what a server would, and refuses what none could', async () => {
  const at = new DateTime(0, 0, 0)
  const node = new Node('1', ['A'], { at: new Date(0) })
  const given = [
    new Date(0),
    new Map([['a', undefined]]),
    new Set([1n]),
    2n ** 60n,
    float(2),
    Float32Array.of(0.5),
    node,
  ]
  const { db } = stage(({ text }) => [{ value: text === 'good' ? given : [() => {}] }])
  const expected = [at, { a: null }, [1], 2n ** 60n, 2, [0.5], new Node('1', ['A'], { at })]
  expect(await db.read('good').value()).toStrictEqual(expected)
  await expect(db.read('bad')).rejects.toThrow('A fake row.value is a function')
})

it('gives columns, counters and bookmarks', async () => {
  const { db } = stage(() => ({ columns: ['a'], counters: { nodesCreated: 2 } }))
  const [result] = await db.batch(['A'])
  expect(result).toMatchObject({
    columns: ['a'],
    rows: [],
    summary: { counters: { nodesCreated: 2, containsUpdates: true } },
  })
  expect(db.bookmarks()).toHaveLength(1)
})

it('hands out copies of the rows', async () => {
  const rows = [{ list: [1] }]
  const { db } = stage(() => rows)
  const list = await db.run('A').value()
  list.push(2)
  expect(rows).toEqual([{ list: [1] }])
})

it('forces the whole of a transaction to run again, and commits it once', async () => {
  const { fake, db, committed } = stage()
  fake.forceRetry(2)
  expect(await db.write(async (tx) => (await tx.batch(['A', 'B'])) && tx.attempt)).toBe(3)
  fake.forceRetry()
  await db.run('C')
  expect(fake.queries.map((query) => query.text).join('')).toBe('ABABABCC')
  expect(committed()).toEqual(['A', 'B', 'C'])
})

it('fails a statement with what the function throws, and commits nothing', async () => {
  const own = new Error('Unexpected query')
  const { db, committed } = stage(({ text }) => {
    if (text === 'own') throw own
    if (text === 'server')
      throw serverError({ code: 'Neo.ClientError.Schema.ConstraintValidationFailed', message: 'Taken' })
    return text === 'row' ? { name: 'Ada' } : []
  })
  await expect(db.batch(['fine', 'server'])).rejects.toThrow(ClientError)
  await expect(db.run('own')).rejects.toMatchObject({ message: own.message, cause: own })
  await expect(db.run('row')).rejects.toThrow('array of row objects')
  expect(committed()).toEqual([])
})

it('lets a call time out while the function never answers', async () => {
  const { db, committed } = stage(() => new Promise(() => {}))
  await expect(db.run('A', {}, { timeout: 10 })).rejects.toMatchObject({ name: 'TimeoutError' })
  await expect(db.write('A', {}, { timeout: 10 })).rejects.toMatchObject({ name: 'TimeoutError' })
  expect(committed()).toEqual([])
})

it.each([true, false])('loses the reply to a commit (stored: %s), which once settles', async (stored) => {
  const { fake, db, committed } = stage()
  fake.loseCommitReply({ stored })
  await db.write('A', {}, { once: true })
  expect(committed()).toEqual(['A'])
  fake.loseCommitReply({ stored })
  await expect(db.write('B')).rejects.toThrow(OutcomeUnknownError)
  expect(committed()).toEqual(stored ? ['A', 'B'] : ['A'])
})

it('applies a once key once, among concurrent callers too, until it is pruned', async () => {
  const { db, committed } = stage()
  const write = () => db.write('A', {}, { once: 'key' })
  const outcomes = await Promise.allSettled([write(), write()])
  expect(outcomes.map((outcome) => outcome.reason)).toEqual([undefined, expect.any(AlreadyAppliedError)])
  expect([await db.pruneOnceKeys({ olderThan: 600_000 }), await db.pruneOnceKeys({ olderThan: 0 })]).toEqual([0, 1])
  await write()
  expect(committed()).toEqual(['A', 'A'])
})
