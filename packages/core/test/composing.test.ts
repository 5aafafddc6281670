import { expect, test } from 'vitest'
import { ConnectionError, cypher, isWriteConflict, OutcomeUnknownError } from '../src/index.js'
import { deadlock, never, wire } from './support/wire.js'

test('only the outermost call retries and commits', async () => {
  const { db, times } = wire({ answer: ({ text }, count) => (text === 'B' && count === 1 ? [deadlock()] : [[1]]) })
  const attempt = await db.write(async (tx) => {
    await tx.write('A')
    return tx.write((inner) => inner.write('B').then(() => inner.attempt))
  })
  expect([attempt, times('A'), times('B'), times('commit'), isWriteConflict(deadlock())]).toEqual([2, 2, 2, 1, true])
})

test.for([{ retry: false }, { once: 'key' }, { idempotent: true }, { database: 'other' }, { serverTimeout: 1 }])(
  'an inner call refuses %j by name',
  async (options) => {
    const { db, times } = wire({}, { database: 'main' })
    const named = `no option '${Object.keys(options)[0]}'`
    await expect(db.write((tx) => tx.write('Q', {}, options))).rejects.toThrow(named)
    await expect(db.write((tx) => tx.read(() => 1, options))).rejects.toThrow(named)
    expect(times('commit')).toBe(0)
  },
)

test('an inner call may name the same database, and its timeout ends the transaction', async () => {
  const { db, times } = wire({}, { database: 'main' })
  expect(await db.write((tx) => tx.read('Q', {}, { database: 'main', retry: undefined }).value())).toBe(1)
  await expect(db.write((tx) => tx.read(() => never, { timeout: 1 }).catch(() => {}))).rejects.toThrow('timed out')
  expect(times('commit')).toBe(1)
})

test('an error from outside the transaction is not retried, from an inner function either', async () => {
  let runs = 0
  const work = () => {
    runs++
    throw deadlock()
  }
  await expect(wire().db.write((tx) => tx.write(work))).rejects.toSatisfy(isWriteConflict)
  expect(runs).toBe(1)
})

test.for(['read', 'write'])('an inner %s function does not outlive the signal of its transaction', async (method) => {
  const controller = new AbortController()
  const inner = wire()
    .db.begin({ signal: controller.signal })
    [method](() => never)
  controller.abort(new Error('stop'))
  await expect(inner).rejects.toThrow('stop')
})

test('a commit that is refused while an inner write runs leaves no query running', async () => {
  const { db } = wire()
  const tx = db.begin()
  tx.write(() => never)
  await expect(tx.run('Q', {}, { commit: true, timeout: 60_000 })).rejects.toThrow('await it')
  expect(db.metrics().queries.running).toBe(0)
})

test('a sort takes only the allowed keys', () => {
  const allowed = { name: cypher`p.name`, born: cypher`p.born` }
  const texts = ['name', '-born, name', ['born DESC', 'name:asc', 'born'], '', null].map(
    (sort) => cypher.orderBy(sort, allowed).text,
  )
  expect(texts).toEqual(['ORDER BY p.name', 'ORDER BY p.born DESC, p.name', 'ORDER BY p.born DESC, p.name', '', ''])
  for (const sort of ['secret', 'constructor', '__proto__', 'name; DROP', '-name desc', { name: 1 }]) {
    expect(() => cypher.orderBy(sort, allowed)).toThrow(expect.objectContaining({ code: 'Cypherwire.BadSortKey' }))
  }
})

test('the other helpers of the tag refuse text', () => {
  for (const bad of ['1', 1.5, Number.NaN, 2n ** 64n, undefined]) expect(() => cypher.int(bad)).toThrow('whole number')
  for (const bad of [['n > 1'], 'n > 1', cypher`n > 1`, [true]])
    expect(() => cypher.and(bad)).toThrow('list of fragments')
  expect(cypher`${cypher.raw('a // b')} c`.text).toBe('a // b\n c')
})

test('an error as JSON has its name, message and causes, and nothing else of a foreign error', () => {
  const foreign = Object.assign(new Error('reset'), { code: 'ECONNRESET', request: { password: 'hunter2' } })
  const error = new OutcomeUnknownError('unsure', { cause: new ConnectionError('cut', { cause: foreign }) })
  const json = JSON.parse(JSON.stringify(error))
  expect(json).toMatchObject({
    name: 'OutcomeUnknownError',
    message: 'unsure',
    outcome: 'unknown',
    cause: { message: 'cut' },
  })
  expect(json.cause.cause).toEqual({ name: 'Error', message: 'reset', code: 'ECONNRESET' })
})
