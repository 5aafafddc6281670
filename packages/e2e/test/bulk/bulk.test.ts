import { PassThrough, Readable } from 'node:stream'
import { boltPatterns, fakeTransport, startProxy } from '@cypherwire/testing'
import { connect, cypher } from 'cypherwire'
import { BulkError, bulkWrite } from 'cypherwire/bulk'
import { forgetLoad } from 'cypherwire/internal'
import fc from 'fast-check'
import { describe, expect, onTestFinished, test } from 'vitest'
import { boltTargets, open, primaryTargets, type Target, uniqueLabel } from '../support/servers.js'
import { storeOldKeys } from './fixtures/index.js'

const numbers = (count: number) => Array.from({ length: count }, (_, n) => n)
const within = (ranges) => ranges.flatMap(([start, end]) => numbers(end).slice(start))

function setUp(target: Target) {
  const db = open(target)
  const label = uniqueLabel()
  onTestFinished(async () => void (await db.write(`MATCH (n:${label}) DELETE n`)))
  const load = (bad: number) =>
    cypher`UNWIND $rows AS n CREATE (:${cypher.name(label)} {n: n, check: 1 / (n - ${bad})})`
  return { db, label, load, stored: () => db.read(`MATCH (x:${label}) RETURN x.n ORDER BY x.n`).values() }
}

describe.for(primaryTargets)('$name', (target) => {
  test('says exactly which rows a failed load committed, and resumes from there', async () => {
    const { db, load, stored } = setUp(target)
    const options = { batchSize: 100, concurrency: 3 }
    const error = await bulkWrite(db, load(450), Readable.from(numbers(1050)), options).catch((caught) => caught)
    expect(error).toBeInstanceOf(BulkError)
    expect(error).toMatchObject({ unknownRows: [], cause: { code: 'Neo.ClientError.Statement.ArithmeticError' } })
    const before = await stored()
    expect([before, before.includes(399), before.includes(400)]).toEqual([within(error.committedRows), true, false])

    const progress = []
    const onProgress = ({ rows }) => progress.push(rows)
    const done = await bulkWrite(db, load(-1), numbers(1050), { ...options, skip: error.committedRows, onProgress })
    const rest = 1050 - before.length
    expect(done).toMatchObject({ rows: rest, committedRows: [[0, 1050]], counters: { nodesCreated: rest } })
    expect([progress.at(-1), await stored()]).toEqual([rest, numbers(1050)])
  })
})

test('keeps a batch whose commit got no answer apart, and once settles it on resume', async () => {
  const [target] = primaryTargets
  const { db, label, load, stored } = setUp(target)
  await using proxy = await startProxy(target.url)
  const flaky = open({ ...target, url: proxy.url }, { retry: false })
  const options = { batchSize: 10, once: label }
  const onProgress = () => proxy.inject({ action: 'cut', at: boltPatterns.COMMIT, when: 'reply' })
  const error = await bulkWrite(flaky, load(-1), numbers(30), { ...options, onProgress }).catch((caught) => caught)
  expect(error).toMatchObject({ committedRows: [[0, 10]], unknownRows: [[10, 20]] })
  expect(await bulkWrite(db, load(-1), numbers(30), { ...options, skip: error.committedRows })).toMatchObject({
    rows: 10,
  })
  expect(await stored()).toEqual(numbers(30))
})

test('once writes each row once when the batch size changes', async () => {
  const { db, label, load, stored } = setUp(primaryTargets[0])
  await bulkWrite(db, load(-1), numbers(7), { batchSize: 3, once: label })
  await bulkWrite(db, 'UNWIND $rows AS row RETURN row', numbers(20), { once: `${label}/other` })
  expect(await bulkWrite(db, load(-1), numbers(20), { batchSize: 5, once: label })).toMatchObject({
    rows: 13,
    committedRows: [[0, 20]],
  })
  expect(await stored()).toEqual(numbers(20))
})

describe('a named load', () => {
  test.for([...new Set([...primaryTargets, ...boltTargets])])(
    'stores each row once when runs overlap, on $name',
    async (target) => {
      const { db, label, load, stored } = setUp(target)
      const runs = [{ batchSize: 50 }, { batchSize: 30 }, { batchSize: 70, concurrency: 3 }].map((options) =>
        bulkWrite(db, load(-1), numbers(300), { ...options, once: label }),
      )
      const results = await Promise.all(runs)
      expect(await stored()).toEqual(numbers(300))
      expect(results.reduce((sum, { rows }) => sum + rows, 0)).toBe(300)
      for (const { committedRows } of results) expect(committedRows).toEqual([[0, 300]])
    },
  )

  /** Lets `meanwhile` run after a load has read its keys, and before it writes. */
  async function* after(meanwhile: () => Promise<unknown>, rows: number[]) {
    await meanwhile()
    yield* rows
  }

  test('passes over rows that make its work fail because another run has stored them', async () => {
    const { db, label, stored } = setUp(primaryTargets[0])
    const query = `UNWIND $rows AS n OPTIONAL MATCH (old:${label} {n: n}) WITH n, count(old) AS copies
      CREATE (:${label} {n: n, check: 1 / (1 - copies)})`
    const other = () => bulkWrite(db, query, numbers(7), { once: label })
    expect(await bulkWrite(db, query, after(other, numbers(12)), { batchSize: 5, once: label })).toMatchObject({
      rows: 5,
    })
    expect(await stored()).toEqual(numbers(12))
  })

  test('refuses another source, unless the caller skips the stored rows', async () => {
    const { db, label, load, stored } = setUp(primaryTargets[0])
    const options = { batchSize: 2, concurrency: 4, once: label }
    await bulkWrite(db, load(-1), numbers(4), options)
    const refused = { cause: { code: 'Cypherwire.OtherSource' }, committedRows: [[0, 4]] }
    for (const other of [[0, 1, 3, 2, 4, 5], numbers(3)]) {
      await expect(bulkWrite(db, load(-1), other, options)).rejects.toMatchObject(refused)
    }
    await bulkWrite(db, load(-1), [9, 9, 9, 9, 4], { ...options, skip: [[0, 4]] })
    expect(await stored()).toEqual(numbers(5))
  })

  test('resumes what version 0.1.0 left half done', async () => {
    const { db, label, load, stored } = setUp(primaryTargets[0])
    await storeOldKeys(db, 'bulkWrite', label)
    await bulkWrite(db, load(-1), numbers(11), { batchSize: 4, once: label })
    expect(await stored()).toEqual([3, 4, 5, 9, 10])
  })

  test('keeps its ledger and fingerprints in format 1, and outlives the keys of its batches', async () => {
    const { db, label, load, stored } = setUp(primaryTargets[0])
    await bulkWrite(db, 'UNWIND $rows AS row RETURN 1', [{ b: 2n, a: [1.5, 'é'] }, null], { once: label })
    const keys = 'MATCH (k:CypherwireOnce) WHERE k.key STARTS WITH $label'
    expect(await db.read(`${keys} RETURN [k.key, k.rows, k.fingerprint] ORDER BY k.key`, { label }).values()).toEqual([
      [`${label}/0-2`, null, 'rows1:o3bn24.1ks4nyr'],
      [`${label}/ledger`, '[[0,2]]', null],
    ])
    await db.write(`${keys} AND k.rows IS NULL DELETE k`, { label })
    await bulkWrite(db, load(-1), numbers(4), { once: label })
    expect(await stored()).toEqual([2, 3])
  })

  test('can be forgotten, which stops a run that is under way', async () => {
    const { db, label, load, stored } = setUp(primaryTargets[0])
    await bulkWrite(db, 'UNWIND $rows AS row RETURN 1', [1], { once: `${label}/other` })
    const other = async () => {
      await bulkWrite(db, load(-1), numbers(4), { once: label })
      await forgetLoad(db, label)
    }
    await expect(bulkWrite(db, load(-1), after(other, numbers(4)), { once: label })).rejects.toThrow('were deleted')
    const left = db.read('MATCH (k:CypherwireOnce) WHERE k.key STARTS WITH $label RETURN k.key ORDER BY k.key', {
      label,
    })
    expect(await left.values()).toEqual([`${label}/other/0-1`, `${label}/other/ledger`])
    expect(await stored()).toEqual(numbers(4))
  })
})

describe('on a fake transport', () => {
  const query = 'UNWIND $rows AS row CREATE ()'

  test('writes each row that is not skipped once, whatever the sizes', async () => {
    const range = fc
      .tuple(fc.nat(40), fc.integer({ min: 1, max: 10 }))
      .map(([start, length]) => [start, start + length] as const)
    const sizes = fc.record({
      batchSize: fc.integer({ min: 1, max: 9 }),
      concurrency: fc.integer({ min: 1, max: 4 }),
      skip: fc.array(range, { maxLength: 4 }),
    })
    await fc.assert(
      fc.asyncProperty(fc.nat(40), sizes, async (count, options) => {
        const transport = fakeTransport()
        await bulkWrite(connect('bolt://fake', { transport }), query, numbers(count), options)
        const written = transport.committed.flatMap(({ parameters }) => parameters.rows as number[])
        expect(written.sort((a, b) => a - b)).toEqual(numbers(count).filter((n) => !within(options.skip).includes(n)))
      }),
      { seed: 7 },
    )
  })

  test('writes two batches at first, one after a rerun, and later more again', async () => {
    const running: number[] = []
    let now = 0
    const transport = fakeTransport(async () => {
      running.push(++now)
      await new Promise(setImmediate)
      now--
    })
    transport.forceRetry()
    const db = connect('bolt://fake', { transport, retry: { maxDelay: 0 } })
    await bulkWrite(db, query, numbers(600), { batchSize: 1, concurrency: 4 })
    expect(running.join('')).toMatch(/^[12]+1{10}[12]*[1-3]*4/)
    expect(transport.committed).toHaveLength(600)
  })

  test('a named load is passed over the second time', async () => {
    const transport = fakeTransport()
    const db = connect('bolt://fake', { transport })
    transport.forceRetry()
    for (const rows of [3, 0]) expect(await bulkWrite(db, query, numbers(3), { once: 'a' })).toMatchObject({ rows })
    expect([transport.queries.length, transport.committed.length]).toEqual([2, 1])
  })

  test('reads only one batch ahead of those in flight', async () => {
    let read = 0
    let written = 0
    let furthestAhead = 0
    const transport = fakeTransport(() => new Promise((resolve) => setTimeout(resolve, 1)))
    function* source() {
      for (; read < 500; read++) {
        furthestAhead = Math.max(furthestAhead, read - written)
        yield read
      }
    }
    const onProgress = ({ rows }) => {
      written = rows
    }
    await bulkWrite(connect('bolt://fake', { transport }), query, source(), {
      batchSize: 10,
      concurrency: 2,
      onProgress,
    })
    expect([furthestAhead, transport.queries.length, transport.committed.length]).toEqual([29, 50, 50])
  })

  test('stops on an abort while the source has stalled, and on a failing source', async () => {
    const db = connect('bolt://fake', { transport: fakeTransport() })
    const stalled = new PassThrough({ objectMode: true })
    stalled.write(1)
    const controller = new AbortController()
    const options = { batchSize: 1, signal: controller.signal, onProgress: () => controller.abort('stop') }
    await expect(bulkWrite(db, query, stalled, options)).rejects.toMatchObject({
      cause: 'stop',
      committedRows: [[0, 1]],
    })
    expect(stalled.destroyed).toBe(true)
    function* failing() {
      yield* [1, 2, 3]
      throw new Error('disk')
    }
    await expect(bulkWrite(db, query, failing(), { batchSize: 2 })).rejects.toThrow('Rows 0 to 1 are committed. disk')
  })

  test('waits for an async onProgress, and stops if it rejects', async () => {
    const db = connect('bolt://fake', { transport: fakeTransport() })
    const onProgress = () => Promise.reject(new Error('no checkpoint'))
    await expect(bulkWrite(db, query, numbers(5), { batchSize: 2, onProgress })).rejects.toMatchObject({
      cause: { message: 'no checkpoint' },
      committedRows: [[0, 2]],
    })
  })

  test('names a mistake in the call', async () => {
    const db = connect('bolt://fake', { transport: fakeTransport() })
    await expect(bulkWrite(db, 'CREATE ()', [1])).rejects.toThrow('$rows')
    await expect(bulkWrite(db, query, 'abc')).rejects.toThrow('source')
    await expect(bulkWrite(db, query, [1], { batchSize: 0 })).rejects.toThrow('batchSize')
    await expect(bulkWrite(db, query, [1], { skip: [0, 5] })).rejects.toThrow('skip')
    await expect(bulkWrite(db, query, [1], { batchsize: 5 })).rejects.toThrow(/no option 'batchsize'.*batchSize/)
    await expect(bulkWrite(db, query, [1], { onProgress: 5 })).rejects.toThrow('must be a function')
  })
})
