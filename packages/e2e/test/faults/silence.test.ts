import { setTimeout as sleep } from 'node:timers/promises'
import { ConnectionError, OutcomeUnknownError } from 'cypherwire'
import { describe, test } from 'vitest'
import { primaryTargets } from '../support/servers.js'
import { stageFor, timed } from './stage.js'

// These tests mostly wait, so they all run at once. The times are the ones that docs/reliability.md promises.
// They include the shared server's own time, so one try may be spoilt by a pause of its.
const scenarios = (name, run) =>
  test.concurrent(name, { timeout: 90_000, retry: 1 }, ({ expect }) =>
    Promise.all(
      primaryTargets.map(async (target) => {
        await using stage = await stageFor(target)
        await run(stage, (value) => expect(value, target.name))
      }),
    ),
  )

async function fillPool({ db }, size = 12) {
  const transactions = Array.from({ length: size }, () => db.begin())
  await Promise.all(transactions.map((tx) => tx.run('RETURN 1')))
  await Promise.all(transactions.map((tx) => tx.commit()))
}

describe('with default settings', () => {
  scenarios('a network that goes silent in mid-query is noticed within 25 s', async (stage, expect) => {
    const lock = await stage.lock()
    const running = stage.db.run(lock.text).list()
    await stage.untilBlocked(lock.text)
    stage.proxy.inject({ action: 'blackHole' })
    const { error, elapsed } = await timed(running)
    expect(error).toBeInstanceOf(OutcomeUnknownError)
    expect(error.cause).toBeInstanceOf(ConnectionError)
    expect(elapsed).toBeLessThan(25_000)
  })

  scenarios('a healthy query that is silent for as long is left alone', async (stage, expect) => {
    const lock = await stage.lock()
    const running = timed(stage.db.write(lock.text, {}, { retry: false }).value())
    await stage.untilBlocked(lock.text)
    await sleep(22_000)
    await lock.release()
    expect(await running).toMatchObject({ value: 1 })
  })

  scenarios('a pool of dead idle connections costs the next query under 5 s', async (stage, expect) => {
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
      const { elapsed, ...ending } = await timed(query())
      expect(ending).toEqual({ value: 1 })
      expect(elapsed).toBeLessThan(5000)
    }
    expect(await stage.stored()).toEqual([1, 1, 1, 1])
  })

  scenarios('so does a pool that died just after its last use', async (stage, expect) => {
    const { db, proxy, create } = stage
    for (const query of [() => db.read('RETURN 1').value(), () => db.write(create, { n: 1 }).value()]) {
      await query()
      await fillPool(stage)
      proxy.blackHole()
      const { elapsed, ...ending } = await timed(query())
      expect(ending).toEqual({ value: 1 })
      expect(elapsed).toBeLessThan(5000)
    }
    expect(await stage.stored()).toEqual([1, 1])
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
    scenarios(`an abort settles within 2 s, when the silence began in ${place}`, async (stage, expect) => {
      const { db, proxy } = stage
      const controller = new AbortController()
      const [point, start, expected] = casesFor(stage, controller.signal)[place]
      if (place !== 'connecting') await db.verify()
      const silence = proxy.inject({ action: 'blackHole', ...point })
      const running = timed(start())
      await silence.struck
      proxy.inject({ action: 'blackHole' })
      controller.abort(reason)
      const { elapsed, value } = await timed(running)
      const isUnknown = value.error instanceof OutcomeUnknownError && value.error.cause === reason
      expect(isUnknown ? 'unknown' : value.error).toBe(expected)
      expect(elapsed).toBeLessThan(2000)
      proxy.heal()
      await db.verify()
      expect(await stage.stored()).toEqual([])
    })
  }
})
