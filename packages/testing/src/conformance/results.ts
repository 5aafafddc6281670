import assert from 'node:assert/strict'
import { setTimeout as sleep } from 'node:timers/promises'
import { type Check, collect, endlessRows, oneTo, until } from './fixture.js'

const numbers = 'UNWIND range(1, $last) AS n RETURN n'

export const resultChecks: readonly Check[] = [
  {
    name: 'streams many rows in order',
    async run({ db }) {
      assert.deepEqual(await collect(db.run(numbers, { last: 25_000 }).values()), oneTo(25_000))
      assert.deepEqual(
        (await collect(db.read(numbers, { last: 2500 }, { fetchSize: 100 }).values().batches())).flat(),
        oneTo(2500),
      )
    },
  },
  {
    name: 'offers every way to read a result',
    async run(fixture) {
      const { db } = fixture
      const pairs = () => db.read('UNWIND [1, 2] AS n RETURN n, n * 2 AS twice')
      assert.deepEqual(await pairs(), [
        { n: 1, twice: 2 },
        { n: 2, twice: 4 },
      ])
      assert.deepEqual(await pairs().arrays(), [
        [1, 2],
        [2, 4],
      ])
      assert.deepEqual(await pairs().first(), { n: 1, twice: 2 })
      await assert.rejects(pairs().single(), /exactly one row/)
      const result = pairs()
      assert.deepEqual(await result.columns(), ['n', 'twice'])
      assert.deepEqual([await result.peek(), await result.fetch()], new Array(2).fill({ n: 1, twice: 2 }))
      assert.deepEqual(await result, [{ n: 2, twice: 4 }])
      const empty = db.read('UNWIND [] AS n RETURN n')
      assert.deepEqual([await empty.columns(), await empty], [fixture.can('emptyResultColumns') ? ['n'] : [], []])
    },
  },
  {
    name: 'gives rows before the statement ends, and cancels a read when its loop is left',
    async run(fixture) {
      const db = fixture.connect({ pool: { maxSize: 1 } })
      for (const fetchSize of [2, undefined]) {
        for await (const { n } of db.read(`${endlessRows} // ${fixture.label}`, {}, { fetchSize })) if (n === 5) break
        assert.equal(await db.read('RETURN 1').value(), 1)
      }
      if (fixture.can('showTransactions'))
        await until(async () => (await fixture.running('UNWIND')) === 0, 'the read stops')
    },
  },
  {
    name: 'keeps the effects of a write whose rows are not all read',
    async run(fixture) {
      const { db, label } = fixture
      const create = `UNWIND range(1, 3000) AS n CREATE (:${label}) RETURN n`
      const options = { fetchSize: 500 }
      for await (const _ of db.run(create, {}, options)) break
      assert.equal(await fixture.count(), 3000)
      await db.run(create, {}, options).first()
      assert.equal((await db.run(create, {}, options).consume()).counters.nodesCreated, 3000)
      await db.write(async (tx) => {
        for await (const _ of tx.run(create, {}, options)) break
        tx.run(create, {}, options)
      })
      assert.equal(await fixture.count(), 15_000)
    },
  },
  {
    name: 'throws an error that comes after rows',
    async run(fixture) {
      const failsLate = `UNWIND range(3000, 0, -1) AS n CREATE (:${fixture.label}) RETURN 1 / n`
      const expected = { name: 'ClientError', code: 'Neo.ClientError.Statement.ArithmeticError' }
      await assert.rejects(collect(fixture.db.run(failsLate)), expected)
      await assert.rejects(fixture.db.run(failsLate, {}, { fetchSize: 500 }).first(), expected)
      await assert.rejects(async () => {
        for await (const _ of fixture.db.run(failsLate, {}, { fetchSize: 500 })) break
      }, expected)
      await assert.rejects(async () => {
        for await (const _ of fixture.db.write(failsLate)) assert.fail('A row came from a write that did not commit')
      }, expected)
      assert.equal(await fixture.count(), 0)
    },
  },
  {
    name: 'marks a row error that comes after the commit',
    async run(fixture) {
      const create = `UNWIND [1, 2] AS n CREATE (:${fixture.label}) RETURN n`
      await assert.rejects(fixture.db.write(create).single(), { committed: true })
      const refuse = () => assert.fail('not this row')
      await assert.rejects(fixture.db.run(create).as(refuse), { name: 'ValidationError', row: 0, committed: true })
      assert.equal(await fixture.count(), 4)
    },
  },
  {
    name: 'finishes a result that nobody reads, and frees its connection',
    async run(fixture) {
      const db = fixture.connect({ pool: { maxSize: 1 } })
      const unread = db.run(`UNWIND range(1, 3000) AS n CREATE (:${fixture.label}) RETURN n`, {}, { fetchSize: 500 })
      await until(() => db.metrics().queries.running === 0, 'the write ends')
      assert.equal(await db.read('RETURN 1').value(), 1)
      assert.deepEqual(await unread.values(), oneTo(3000))
      assert.equal(await fixture.count(), 3000)
    },
  },
  {
    name: 'reports a failure that nobody reads',
    async run({ db, unread }) {
      db.run('RETURN 1 / 0')
      await db.close()
      assert.deepEqual(
        unread.map((error) => (error as { code: string }).code),
        ['Neo.ClientError.Statement.ArithmeticError'],
      )
    },
  },
  {
    name: 'discards past maxBufferedRows, keeps the effects, and says so',
    async run(fixture) {
      const seen: unknown[] = []
      await fixture.connect({ maxBufferedRows: 100 }).write(async (tx) => {
        const big = tx.run(`UNWIND range(1, 3000) AS n CREATE (:${fixture.label}) RETURN n`)
        await tx.run('RETURN 1')
        await assert.rejects(async () => {
          for await (const n of big.values()) seen.push(n)
        }, /maxBufferedRows/)
      })
      assert.deepEqual(seen, oneTo(100))
      assert.equal(await fixture.count(), 3000)
    },
  },
  {
    name: 'waits for a reader that pauses for 45 s',
    needs: 'longPauses',
    slow: true,
    async run({ db }) {
      let last = 0
      for await (last of db.read(numbers, { last: 2_000_000 }).values<number>()) if (last === 1) await sleep(45_000)
      assert.equal(last, 2_000_000)
    },
  },
]
