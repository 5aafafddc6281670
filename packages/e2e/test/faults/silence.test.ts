import { setTimeout as sleep } from 'node:timers/promises'
import { ConnectionError, OutcomeUnknownError } from 'cypherwire'
import { describe, test } from 'vitest'
import { primaryTargets } from '../support/servers.js'
import { stageFor, timed } from './stage.js'

// These tests mostly wait, so they all run at once. A proxy accepts TCP, so by default its silence proves nothing.
const scenarios = (name, run, options = {}) =>
  test.concurrent(name, { timeout: 90_000 }, ({ expect }) =>
    Promise.all(
      primaryTargets.map(async (target) => {
        await using stage = await stageFor(target, options)
        await run(stage, (value) => expect(value, target.name))
      }),
    ),
  )

async function fillPool({ db }, size = 12) {
  const transactions = Array.from({ length: size }, () => db.begin())
  await Promise.all(transactions.map((tx) => tx.run('RETURN 1')))
  await Promise.all(transactions.map((tx) => tx.commit()))
}

describe('a silent proxy', () => {
  scenarios(
    'with silenceTimeout, a proxy that goes silent in mid-query ends the work',
    async (stage, expect) => {
      const lock = await stage.lock()
      const running = stage.db.run(lock.text).list()
      await stage.untilBlocked(lock.text)
      stage.proxy.inject({ action: 'blackHole' })
      const { error } = await timed(running)
      expect(error).toBeInstanceOf(OutcomeUnknownError)
      expect(error.cause).toBeInstanceOf(ConnectionError)
    },
    { silenceTimeout: 5000 },
  )

  scenarios('a pool of dead idle connections costs the next query no failure', async (stage, expect) => {
    const { db, proxy, create } = stage
    const queries = [
      () => db.read('RETURN 1').value(),
      () => db.write(create, { n: 1 }).value(),
      () => db.run(create, { n: 1 }).value(),
    ]
    for (const query of queries) {
      await query()
      await fillPool(stage)
      proxy.blackHole()
      await sleep(1500)
      expect(await query()).toBe(1)
    }
    expect(await stage.stored()).toEqual([1, 1, 1, 1])
  })

  // Each has a driver and a proxy of its own: over HTTP, the clean-up after one would look like the next one's commit.
  const reason = new Error('Enough')
  const manyRows = 'UNWIND range(1, 100000) AS n RETURN n'
  const casesFor = ({ db, create, commit }, signal) => ({
    connecting: [{ at: 0 }, () => db.read('RETURN 1', {}, { signal }), reason],
    'a read': [{ at: 'RETURN 1' }, () => db.read('RETURN 1', {}, { signal }), reason],
    rows: [{ at: 20_000, direction: 'toClient' }, () => db.read(manyRows, {}, { signal }), reason],
    'a statement': [{ at: 'CREATE' }, () => db.write((tx) => tx.run(create, { n: 1 }), { signal }), reason],
    begin: [{ at: 'CREATE' }, () => db.begin({ signal }).run(create, { n: 2 }), reason],
    'a commit': [{ at: commit }, () => db.write(create, { n: 3 }, { signal }), 'unknown'],
    'an auto-commit': [{ at: 'CREATE' }, () => db.run(create, { n: 4 }, { signal }), 'unknown'],
  })

  for (const place of Object.keys(casesFor({}))) {
    scenarios(`an abort settles, when the silence began in ${place}`, async (stage, expect) => {
      const { db, proxy } = stage
      const controller = new AbortController()
      const [point, start, expected] = casesFor(stage, controller.signal)[place]
      if (place !== 'connecting') await db.verify()
      const silence = proxy.inject({ action: 'blackHole', ...point })
      const running = timed(start())
      await silence.struck
      proxy.inject({ action: 'blackHole' })
      controller.abort(reason)
      const { value } = await timed(running)
      const isUnknown = value.error instanceof OutcomeUnknownError && value.error.cause === reason
      expect(isUnknown ? 'unknown' : value.error).toBe(expected)
      proxy.heal()
      await db.verify()
      expect(await stage.stored()).toEqual([])
    })
  }
})
