import { ConnectionError, OutcomeUnknownError, serverError, type TransportFactory } from 'cypherwire'
import { expect, onTestFinished, test } from 'vitest'
import { open, primary, targetOf, uniqueLabel } from '../support/servers.js'
import { minimalTransport } from './minimal-transport.js'

/** With `failure`, the first commit is rolled back and rejects with it. */
function openMinimal(failure?: Error) {
  const broken: string[] = []
  onTestFinished(() => expect(broken).toEqual([]))
  const failures = failure ? [failure] : []
  const transport: TransportFactory = (url, context) => {
    const inner = minimalTransport(broken)(url, context)
    return {
      ...inner,
      begin(options) {
        const tx = inner.begin(options)
        const next = failures.pop()
        return next ? { ...tx, commit: () => tx.rollback().then(() => Promise.reject(next)) } : tx
      },
    }
  }
  return open(targetOf(primary, 'bolt'), { transport, retry: { initialDelay: 1 } })
}

test('it streams, batches, commits and gives bookmarks', async () => {
  const [db, label] = [openMinimal(), uniqueLabel()]
  let sum = 0
  for await (const n of db.read('UNWIND range(1, 100) AS n RETURN n', {}, { fetchSize: 7 }).values<number>()) sum += n
  expect(sum).toBe(5050)
  await db.batch([`CREATE (:${label})`, `CREATE (:${label})`])
  await db.write((tx) => Promise.all([tx.run(`CREATE (:${label})`), tx.run('RETURN 1').consume()]))
  expect(db.bookmarks()).not.toEqual([])
  const tx = db.begin()
  await tx.run(`CREATE (:${label})`)
  await tx.rollback()
  expect(await db.read(`MATCH (n:${label}) RETURN count(n)`).value()).toBe(3)
  expect(await db.verify()).toMatchObject({ dialect: 'neo4j' })
  await expect(db.write('RETURN 1 / 0')).rejects.toMatchObject({ name: 'ClientError', outcome: 'rolled-back' })
})

test('an abort stops its work through cancel and rollback', async () => {
  const db = openMinimal()
  const abort = new AbortController()
  const reading = (async () => {
    const text = 'UNWIND range(1, 100000000) AS n RETURN n'
    for await (const _ of db.read(text, {}, { signal: abort.signal })) abort.abort('enough')
  })()
  await expect(reading).rejects.toBe('enough')
})

test.each([
  ['a transient server error', serverError({ code: 'Neo.TransientError.Transaction.Outdated', message: 'again' })],
  ['a rolled-back error', new ConnectionError('lost', { outcome: 'rolled-back' })],
])('%s from its commit is retried', async (_, failure) => {
  expect(await openMinimal(failure).write((tx) => tx.run('RETURN $n', { n: tx.attempt }).value())).toBe(2)
})

test.each([
  ['an error without an outcome', new Error('lost')],
  ['an unknown outcome', new OutcomeUnknownError('lost')],
])('%s from its commit is not retried', async (_, failure) => {
  const writing = openMinimal(failure).write((tx) => tx.run('RETURN 1').value())
  await expect(writing).rejects.toBeInstanceOf(OutcomeUnknownError)
})
