import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { gate, settle, wire } from './support/wire.js'

setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc')

async function survivors(references: WeakRef<object>[]) {
  await settle()
  collectGarbage()
  return references.filter((reference) => reference.deref()).length
}

test('keeps no rows of results that were dropped unread', async () => {
  const rows = []
  const answer = () => {
    const row = {}
    rows.push(new WeakRef(row))
    return [[row]]
  }
  await using tx = wire({ answer }).db.begin()
  for (let count = 0; count < 100; count++) tx.run('Q')
  await tx.renew()
  expect(rows).toHaveLength(100)
  expect(await survivors(rows)).toBeLessThan(10)
})

test('keeps no finished statements, even if the next one is always waiting', async () => {
  const sent = []
  const last = gate()
  const answer = ({ text, parameters }) => {
    sent.push(new WeakRef(parameters))
    return text === 'last' ? [last.opened] : [[1]]
  }
  await using tx = wire({ answer }).db.begin()
  for (let n = 0; n < 100; n++) tx.run('Q', { n })
  tx.run('last')
  await expect.poll(() => sent.length).toBe(101)
  expect(await survivors(sent)).toBeLessThan(10)
  last.open()
})

test('marks a count error as committed, however many statements came after it', async () => {
  const tx = wire({ answer: () => [] }).db.begin()
  const empty = tx.run('Q')
  for (let count = 0; count < 2000; count++) tx.run('Q')
  await tx.commit()
  await expect(empty.single()).rejects.toMatchObject({ name: 'ValidationError', committed: true })
})
