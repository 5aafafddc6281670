import { expect, test } from 'vitest'
import { wire } from '../../core/test/support/wire.js'
import { bulkWrite } from '../src/bulk/index.js'

/** Loads two rows under a name. Another run stores the first of them while this one is writing both. */
function overtakenLoad(text) {
  const { db, times } = wire()
  const ledger = (statement) =>
    statement.includes('k.token') ? [{ token: 't', rows: times(text) > 0 ? '[[0,1]]' : null }] : []
  const write = (work) =>
    db.write((tx) => work({ run: (query) => (typeof query === 'string' ? ledger(query) : tx.run(query)) }))
  return { load: bulkWrite({ write }, text, [1, 2], { once: 'load' }), sent: () => times(text) }
}

test('a batch that another run has overtaken is written again without the rows that it stored', async () => {
  const { load, sent } = overtakenLoad('UNWIND $rows AS row CREATE ()')
  expect(await load).toMatchObject({ rows: 1, committedRows: [[0, 2]] })
  expect(sent()).toBe(2)
})

test('the load stops instead if the batch may have committed by itself', async () => {
  const { load, sent } = overtakenLoad('UNWIND $rows AS row CALL mine(row)')
  await expect(load).rejects.toMatchObject({ name: 'BulkError', unknownRows: [[0, 2]] })
  expect(sent()).toBe(1)
})

test('a rerun renews the keys of the stored batches with the ledger, so that pruning cannot part them', async () => {
  const stored = [{ key: 'load/0-1' }, { key: 'load/1-2' }]
  const run = (text) => (text.includes('k.token') ? [{ token: 't', rows: '[[0,2]]' }] : stored)
  const statements = []
  const write = async (work, parameters) =>
    typeof work === 'string' ? statements.push([work, parameters.keys]) : work({ run })
  await bulkWrite({ write }, 'UNWIND $rows AS row CREATE ()', [1, 2], { once: 'load' })
  expect(statements).toEqual([
    [expect.stringContaining('SET k.at = datetime()'), ['load/0-1', 'load/1-2', 'load/ledger']],
  ])
})
