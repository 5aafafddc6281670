import { startScriptedServer } from '@cypherwire/testing'
import { ConnectionError, connect, OutcomeUnknownError } from 'cypherwire'
import { describe, expect, test, vi } from 'vitest'
import { patiently } from '../support/eventually.js'
import { primaryTargets } from '../support/servers.js'
import { openingFirst, stageFor } from './stage.js'

describe.each(primaryTargets)('$name', (target) => {
  test('a commit that is stored and never answered is unknown, and is not repeated', async () => {
    await using stage = await stageFor(target)
    const { db, proxy, create, commit } = stage
    const [explicit, another] = [db.begin(), db.begin()]
    const writes = [
      (n) => db.write((tx) => tx.run(create, { n })),
      (n) => db.write(create, { n }),
      (n) => db.batch([{ text: create, parameters: { n } }]),
      (n) => explicit.run(create, { n }).then(() => explicit.commit()),
      (n) => another.start().then(() => another.run(create, { n }, { commit: true })),
    ]
    await db.verify()
    for (const [n, write] of writes.entries()) {
      // The answer is held until the write is seen in the database, since its first bytes can come before the commit.
      const held = proxy.inject({ action: 'stall', at: commit, when: 'reply' })
      const ending = write(n).catch((error) => error)
      await held.struck
      await vi.waitFor(async () => expect(await stage.stored()).toContain(n), patiently)
      proxy.cut()
      expect(await ending).toBeInstanceOf(OutcomeUnknownError)
      expect((await ending).cause).toBeInstanceOf(ConnectionError)
    }
    expect(await stage.stored()).toEqual([0, 1, 2, 3, 4])
    expect(explicit.state).toBe('unknown')
    await expect(explicit.rollback()).rejects.toBeInstanceOf(OutcomeUnknownError)
    await stage.untilIdle()
  })

  test('an auto-commit write whose answer is lost is unknown, and is not repeated', async () => {
    await using stage = await stageFor(target)
    await stage.db.verify()
    const held = stage.proxy.inject({ action: 'stall', at: 'CREATE', when: 'reply' })
    const ending = stage.db.run(stage.create, { n: 1 }).catch((error) => error)
    await held.struck
    await vi.waitFor(async () => expect(await stage.stored()).toEqual([1]), patiently)
    stage.proxy.cut()
    expect(await ending).toBeInstanceOf(OutcomeUnknownError)
    expect(await stage.stored()).toEqual([1])
  })

  test('a lost commit is rerun for an idempotent write, and a lost answer for a read', async () => {
    await using stage = await stageFor(target)
    const { db, proxy, commit } = stage
    await db.verify()
    proxy.inject({ action: 'cut', at: commit, when: 'reply' })
    await db.write((tx) => tx.run(stage.create, { n: tx.attempt }), { idempotent: true })
    expect(await stage.stored()).toEqual([1, 2])

    const cut = proxy.inject({ action: 'cut', at: 'RETURN 42', when: 'reply' })
    expect([await db.read('RETURN 42').value(), cut.strikes]).toEqual([42, 1])
  })

  test.each(['before', 'reply'] as const)(
    'a write cut short of its commit (%s) is rerun, and leaves no lock behind',
    async (when) => {
      await using stage = await stageFor(target, openingFirst(target))
      const { db, direct, proxy, create, node } = stage
      await direct.run(create, { n: 0 })
      proxy.inject({ action: 'cut', at: 'SET n.n', when })
      const work = async (tx) => [await tx.run(`MATCH ${node()} SET n.n = n.n + 1 RETURN n.n`).value(), tx.attempt]
      expect(await db.write(work, { timeout: 15_000 })).toEqual([1, 2])
      await stage.untilIdle()
    },
  )
})

test('the failure that a stopping server gives for a commit is no proof of a rollback', async () => {
  await using server = await startScriptedServer({
    version: 1,
    lines: [
      { expect: 'BEGIN' },
      { expect: 'RUN' },
      { expect: 'COMMIT', failure: { code: 'Neo.TransientError.General.DatabaseUnavailable' } },
    ],
  })
  await using db = connect(server.url)
  await expect(db.write('CREATE ()')).rejects.toBeInstanceOf(OutcomeUnknownError)
})
