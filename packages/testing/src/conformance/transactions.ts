import assert from 'node:assert/strict'
import { cypher, type Queryable } from 'cypherwire'
import { type Check, oneTo } from './fixture.js'

const arithmeticError = { code: 'Neo.ClientError.Statement.ArithmeticError' }

export const transactionChecks: readonly Check[] = [
  {
    name: 'commits when the function resolves, and rolls back when it throws',
    async run(fixture) {
      const create = `CREATE (:${fixture.label}) RETURN 7`
      assert.equal(await fixture.db.write((tx) => tx.run(create).value()), 7)
      const own = { not: 'even an Error' }
      const failing = fixture.db.write(async (tx) => {
        await tx.run(create)
        throw own
      })
      await assert.rejects(failing, (error) => error === own)
      assert.equal(await fixture.count(), 1)
    },
  },
  {
    name: 'never commits after a failed statement, whether it was caught or ignored',
    async run(fixture) {
      const create = `CREATE (:${fixture.label})`
      const caught = fixture.db.write(async (tx) => {
        await tx.run(create)
        await tx.run('RETURN 1 / 0').catch(() => {})
        await assert.rejects(tx.run('RETURN 1'), arithmeticError)
      })
      await assert.rejects(caught, arithmeticError)
      const ignored = fixture.db.write((tx) => {
        tx.run(create)
        tx.run('RETURN 1 / 0')
      })
      await assert.rejects(ignored, arithmeticError)
      assert.deepEqual([await fixture.count(), fixture.unread], [0, []])
    },
  },
  {
    name: 'reports a failure of the commit itself',
    needs: 'deferredDeleteCheck',
    async run(fixture) {
      const { db, label } = fixture
      await db.write(`CREATE (:${label})-[:TO]->(:${label})`)
      const remove = `MATCH (n:${label}) DELETE n RETURN 1`
      const expected = { name: 'ClientError', code: 'Neo.ClientError.Schema.ConstraintValidationFailed' }
      await assert.rejects(db.write(remove), expected)
      await assert.rejects(db.run(remove), expected)
      const tx = db.begin()
      await assert.rejects(tx.run(remove, {}, { commit: true }), expected)
      assert.deepEqual([tx.state, await fixture.count()], ['failed', 2])
    },
  },
  {
    name: 'retries the victim of a real deadlock',
    async run(fixture) {
      const { label } = fixture
      const retried: string[] = []
      const db = fixture.connect({
        retry: { onRetry: ({ error }) => retried.push((error as Error & { code: string }).code) },
      })
      await db.write(`CREATE (:${label} {id: 1, n: 0}), (:${label} {id: 2, n: 0})`)
      const bump = `MATCH (x:${label} {id: $id}) SET x.n = x.n + 1`
      let arrive = (): void => {}
      const arrivals = new Set<number>()
      const bothHoldALock = new Promise<void>((resolve) => {
        arrive = () => arrivals.size === 2 && resolve()
      })
      const transfer = (from: number, to: number): Promise<void> =>
        db.write(async (tx) => {
          await tx.run(bump, { id: from })
          arrivals.add(from)
          arrive()
          await bothHoldALock
          await tx.run(bump, { id: to })
        })
      await Promise.all([transfer(1, 2), transfer(2, 1)])
      assert.deepEqual([...new Set(retried)], ['Neo.TransientError.Transaction.DeadlockDetected'])
      assert.deepEqual(await db.read(`MATCH (x:${label}) RETURN x.n`).values(), [2, 2])
    },
  },
  {
    name: 'refuses a write in read mode',
    async run(fixture) {
      const create = `CREATE (:${fixture.label})`
      const expected = { code: 'Neo.ClientError.Statement.AccessMode' }
      await assert.rejects(fixture.db.read(create), expected)
      await assert.rejects(
        fixture.db.read((tx) => tx.run(create)),
        expected,
      )
      await assert.rejects(fixture.db.begin({ mode: 'read' }).run(create), expected)
      assert.equal(await fixture.count(), 0)
    },
  },
  {
    name: 'runs statements in call order, with no deadlock and no lost row',
    async run({ db, label }) {
      const exercise = async (target: Pick<Queryable, 'run'>, tag: number): Promise<void> => {
        const [, count] = await Promise.all([
          target.run(`UNWIND range(1, 3000) AS n CREATE (:${label} {tag: $tag}) RETURN n`, { tag }, { fetchSize: 500 }),
          target.run(`MATCH (n:${label} {tag: $tag}) RETURN count(n)`, { tag }).value(),
        ])
        assert.equal(count, 3000)
        const seen: unknown[] = []
        for await (const { n } of target.run('UNWIND range(1, 3000) AS n RETURN n', {}, { fetchSize: 500 })) {
          seen.push(seen.length % 1000 === 0 ? await target.run('RETURN $n', { n }).value() : n)
        }
        assert.deepEqual(seen, oneTo(3000))
      }
      await db.write((tx) => exercise(tx, 1))
      await exercise(db.session(), 2)
    },
  },
  {
    name: 'runs a batch in order, as one transaction',
    async run(fixture) {
      const { db, label } = fixture
      const [made, counted] = await db.batch([
        cypher`UNWIND range(1, ${3000}) AS n CREATE (:${cypher.name(label)}) RETURN n`,
        `MATCH (n:${label}) RETURN count(n) AS total`,
      ])
      assert.deepEqual([made?.rows.length, made?.summary.counters.nodesCreated], [3000, 3000])
      assert.deepEqual([counted?.rows, counted?.summary.counters.nodesCreated], [[{ total: 3000 }], 0])
      await assert.rejects(db.batch([`CREATE (:${label})`, 'RETURN 1 / 0', `CREATE (:${label})`]), arithmeticError)
      assert.deepEqual([await db.batch([]), await fixture.count()], [[], 3000])
    },
  },
  {
    name: 'hides an explicit transaction until it commits, and says why it takes no more work',
    async run(fixture) {
      const create = `CREATE (:${fixture.label})`
      const kept = fixture.db.begin()
      await kept.start()
      await kept.run(create)
      await kept.renew()
      assert.deepEqual([kept.state, kept.isOpen, await fixture.count()], ['open', true, 0])
      await kept.commit()
      await assert.rejects(kept.run(create), /already been committed/)
      await assert.rejects(kept.rollback(), /already been committed/)

      const dropped = fixture.db.begin()
      await dropped.run(create)
      await dropped.rollback()
      await assert.rejects(dropped.commit(), /already been rolled back/)

      const failed = fixture.db.begin()
      await assert.rejects(failed.batch([create, 'RETURN 1 / 0']), arithmeticError)
      await failed.rollback()
      await assert.rejects(failed.commit(), arithmeticError)
      assert.deepEqual([kept.state, dropped.state, failed.state], ['committed', 'rolled back', 'failed'])
      assert.equal(await fixture.count(), 1)
    },
  },
  {
    name: 'commits with the last statement or batch',
    async run(fixture) {
      const create = `UNWIND range(1, 1500) AS n CREATE (:${fixture.label}) RETURN n`
      const alone = fixture.db.begin()
      assert.equal((await alone.run(create, {}, { commit: true })).length, 1500)
      const after = fixture.db.begin()
      after.run(create)
      await after.batch([create, create], { commit: true })
      assert.deepEqual([alone.state, after.state, await fixture.count()], ['committed', 'committed', 6000])
    },
  },
  {
    name: 'passes bookmarks on',
    needs: 'bookmarks',
    async run(fixture) {
      const { db, label } = fixture
      const seen = new Set<string>()
      const create = `CREATE (:${label})`
      for (const write of [
        () => db.run(create),
        () => db.write(create),
        () => db.begin().run(create, {}, { commit: true }),
      ]) {
        await write()
        assert.equal(db.bookmarks().length, 1)
        seen.add(db.bookmarks().join())
      }
      assert.equal(seen.size, 3)
      const elsewhere = fixture.connect().session({ bookmarks: JSON.parse(JSON.stringify(db.bookmarks())) })
      assert.equal(await elsewhere.read(`MATCH (n:${label}) RETURN count(n)`).value(), 3)
      await assert.rejects(db.session({ bookmarks: ['not a bookmark'] }).run('RETURN 1'))
    },
  },
  {
    name: 'does not let unclosed sessions or many callers exhaust a small pool',
    async run(fixture) {
      const db = fixture.connect({ pool: { maxSize: 4 } })
      const answers = await Promise.all(oneTo(500).map((n) => db.session().run('RETURN $n', { n }).value()))
      assert.deepEqual(answers, oneTo(500))
    },
  },
  {
    name: 'rolls back an open transaction when its session closes',
    async run(fixture) {
      const session = fixture.db.session()
      session.run(`CREATE (:${fixture.label})`)
      const tx = session.begin()
      const started = tx.run(`CREATE (:${fixture.label}) RETURN 1`)
      await assert.rejects(session.run('RETURN 1'), { name: 'UsageError', message: /open transaction/ })
      await session.close()
      assert.deepEqual([await started.value(), tx.state, await fixture.count()], [1, 'rolled back', 1])
    },
  },
  {
    name: 'attaches metadata',
    needs: ['showTransactions', 'metadata'],
    async run(fixture) {
      const metadata = { job: fixture.label, step: 3 }
      const show = 'SHOW TRANSACTIONS YIELD metaData WHERE metaData.job = $job RETURN metaData'
      const parameters = { job: fixture.label }
      assert.deepEqual(await fixture.db.read((tx) => tx.run(show, parameters).value(), { metadata }), metadata)
      assert.deepEqual(await fixture.db.read(show, parameters, { metadata }).value(), metadata)
    },
  },
  {
    name: 'runs CALL {} IN TRANSACTIONS through run',
    needs: 'callInTransactions',
    async run(fixture) {
      await fixture.db.run(`UNWIND range(1, 10) AS n CALL { CREATE (:${fixture.label}) } IN TRANSACTIONS OF 3 ROWS`)
      assert.equal(await fixture.count(), 10)
    },
  },
  {
    name: 'applies a once key once, among concurrent drivers',
    makesConstraint: true,
    async run(fixture) {
      const { label } = fixture
      const writes = oneTo(4).map(() =>
        fixture.connect().write(`CREATE (:${label}) RETURN 1`, {}, { once: label }).value(),
      )
      const outcomes = (await Promise.allSettled(writes)).map((end) => ('value' in end ? 'applied' : end.reason.name))
      await fixture.db.write('MATCH (k:CypherwireOnce {key: $label}) DELETE k', { label })
      assert.deepEqual(outcomes.sort(), [...new Array(3).fill('AlreadyAppliedError'), 'applied'])
      assert.equal(await fixture.count(), 1)
    },
  },
]
