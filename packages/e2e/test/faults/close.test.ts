import { OutcomeUnknownError } from 'cypherwire'
import { describe, expect, test, vi } from 'vitest'
import { patiently } from '../support/eventually.js'
import { primaryTargets } from '../support/servers.js'
import { stageFor, timed } from './stage.js'

describe.each(primaryTargets)('close, $name', (target) => {
  test('waits for running work, its retries included, and takes no new work', async () => {
    await using stage = await stageFor(target)
    const { db, proxy, create } = stage
    const lock = await stage.lock()
    const written = db.write(async (tx) => {
      await tx.run(lock.text)
      return tx.run(create, { n: tx.attempt }).value()
    })
    await stage.untilBlocked(lock.text)
    const order = []
    const ends = [written, db.close({ timeout: 25_000 }).then(() => 'closed')].map(async (end) => order.push(await end))
    await expect(db.run('RETURN 1')).rejects.toThrow('The driver is closed')
    proxy.inject({ action: 'cut', at: 'CREATE' })
    await lock.release()
    await Promise.all(ends)
    expect([order, await stage.stored()]).toEqual([[2, 'closed'], [2]])
    await vi.waitFor(() => expect(proxy.stats().open).toBe(0), patiently)
  })

  test('stops the work that outlasts its deadline, on the server too', async () => {
    await using stage = await stageFor(target)
    const { db, proxy, create } = stage
    const lock = await stage.lock()
    const forgotten = db.begin()
    await forgotten.run(create, { n: 1 })
    const stuck = new Promise(() => {})
    const running = [
      db.run(lock.text),
      db.write(lock.text),
      db.write((tx) => tx.run(create, { n: 2 }).then(() => stuck)),
    ].map(timed)
    await stage.untilBlocked(lock.text, 2)

    const { elapsed } = await timed(db.close({ timeout: 300 }))
    expect(elapsed).toBeGreaterThan(290)
    const [autoCommit, ...managed] = (await Promise.all(running)).map(({ error }) => error)
    // On a busy machine, the server may not confirm the stop in time.
    for (const error of [autoCommit instanceof OutcomeUnknownError ? autoCommit.cause : autoCommit, ...managed]) {
      expect(error.message).toBe('The driver was closed before this work finished')
    }
    await stage.untilIdle()
    await lock.release()
    expect([await lock.count(), await stage.stored(), forgotten.state]).toEqual([0, [], 'rolled back'])
    await vi.waitFor(() => expect(proxy.stats().open).toBe(0), patiently)
  })
})
