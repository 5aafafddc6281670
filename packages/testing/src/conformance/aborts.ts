import assert from 'node:assert/strict'
import { type Driver, OutcomeUnknownError } from 'cypherwire'
import { type Check, endlessRows, until } from './fixture.js'

const reason = new Error('The user went away')
const isReason = (error: unknown): boolean => error === reason

type Start = (db: Driver, text: string, signal: AbortSignal) => PromiseLike<unknown>

const ways: Readonly<Record<string, Start>> = {
  run: (db, text, signal) => db.run(text, {}, { signal }),
  write: (db, text, signal) => db.write(text, {}, { signal }),
  'a transaction function': (db, text, signal) => db.write((tx) => tx.run(text), { signal }),
  'a later statement': (db, text, signal) => {
    const tx = db.begin()
    tx.run('RETURN 1')
    return tx.run(text, {}, { signal })
  },
  'a committing statement': (db, text, signal) => db.begin().run(text, {}, { signal, commit: true }),
}

export const abortChecks: readonly Check[] = [
  {
    name: 'sends nothing under a signal that is already aborted',
    async run(fixture) {
      for (const start of Object.values(ways)) {
        await assert.rejects(
          async () => start(fixture.db, `CREATE (:${fixture.label})`, AbortSignal.abort(reason)),
          isReason,
        )
      }
      assert.equal(await fixture.count(), 0)
    },
  },
  ...Object.entries(ways).map(
    ([way, start]): Check => ({
      name: `stops a waiting statement on the server, in ${way}`,
      needs: ['showTransactions', 'locks'],
      async run(fixture) {
        const { blocked, release } = await fixture.lock()
        const db = fixture.connect({ pool: { maxSize: 1 } })
        const controller = new AbortController()
        const end = Promise.resolve(start(db, blocked, controller.signal)).catch((error) => error)
        await until(async () => (await fixture.running('blocked')) === 1, 'the statement waits on the server')
        controller.abort(reason)
        // A server too busy to confirm the abort in time makes the outcome unknown, which is also right.
        const error = await end
        assert.equal(error instanceof OutcomeUnknownError ? error.cause : error, reason)
        await until(async () => (await fixture.running('blocked')) === 0, 'the statement stops')
        await release()
        assert.equal(await db.read(`MATCH (n:${fixture.label}) RETURN n.writes`).value(), 0)
      },
    }),
  ),
  {
    name: 'aborts between rows',
    async run({ db }) {
      const controller = new AbortController()
      let seen = 0
      await assert.rejects(async () => {
        for await (const _ of db.read(endlessRows, {}, { signal: controller.signal }))
          if (++seen === 3) controller.abort(reason)
      }, isReason)
      assert.deepEqual([seen, await db.read('RETURN 1').value()], [3, 1])
    },
  },
  {
    name: 'times out in a lock wait, and in the wait for a connection',
    needs: 'locks',
    async run(fixture) {
      const { blocked } = await fixture.lock()
      const db = fixture.connect({ pool: { maxSize: 1 } })
      const controller = new AbortController()
      const holder = assert.rejects(db.write(blocked, {}, { signal: controller.signal }), isReason)
      await assert.rejects(db.run(`CREATE (:${fixture.label})`, {}, { timeout: 100 }), { name: 'TimeoutError' })
      controller.abort(reason)
      await holder
      await assert.rejects(db.write(blocked, {}, { timeout: 200 }), { name: 'TimeoutError' })
      assert.equal(await fixture.count(), 1)
    },
  },
  {
    name: 'names the holder when the pool runs dry',
    needs: 'locks',
    async run(fixture) {
      const { blocked } = await fixture.lock()
      const db = fixture.connect({ pool: { maxSize: 1, acquireTimeout: 1500 } })
      await db.verify()
      db.write(blocked).catch(() => {})
      await assert.rejects(db.read('RETURN 1'), { code: 'Cypherwire.PoolTimeout', message: new RegExp(fixture.label) })
    },
  },
  {
    name: 'lets the server end a transaction at serverTimeout',
    needs: 'locks',
    async run(fixture) {
      const { blocked } = await fixture.lock()
      const expected = { name: 'ClientError', code: /LockClientStopped|TransactionTimedOut/ }
      await Promise.all([
        assert.rejects(fixture.db.write(blocked, {}, { serverTimeout: 1000 }), expected),
        assert.rejects(fixture.db.run(blocked, {}, { serverTimeout: 1000 }), expected),
      ])
    },
  },
  {
    name: 'lets running work finish on close, and stops it at the deadline',
    needs: 'locks',
    async run(fixture) {
      const { blocked, release } = await fixture.lock()
      const [patient, hasty] = [fixture.connect(), fixture.connect()]
      const finishing = patient.write(blocked).consume()
      const stopped = assert.rejects(hasty.write(blocked), /closed/)
      const closing = patient.close()
      await assert.rejects(patient.run('RETURN 1'), { name: 'UsageError', message: /closed/ })
      await Promise.all([hasty.close({ timeout: 200 }), stopped])
      await Promise.all([release(), closing, finishing])
      assert.equal(await fixture.db.read(`MATCH (n:${fixture.label}) RETURN n.writes`).value(), 1)
    },
  },
]
