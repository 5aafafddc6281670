import { AlreadyAppliedError, OutcomeUnknownError } from 'cypherwire'
import { describe, expect, test, vi } from 'vitest'
import { patiently } from '../support/eventually.js'
import { primary, primaryTargets, targetOf, targets } from '../support/servers.js'
import { startProgram } from './program.js'
import { stageFor } from './stage.js'

/** With the constraint made, so that the next commit on the wire is the test's own. */
async function readyStage(target) {
  const stage = await stageFor(target)
  await stage.db.write('RETURN 1', {}, { once: true })
  const work = vi.fn((tx) => tx.run(stage.create, { n: tx.attempt }).value())
  return { ...stage, work }
}

test.each(targets)('a stored commit whose answer is lost gives its own value, on $name', async (target) => {
  await using stage = await readyStage(target)
  const cut = stage.proxy.inject({ action: 'cut', at: stage.commit, when: 'reply' })
  expect(await stage.db.write(stage.work, { once: true })).toBe(1)
  expect([cut.strikes, stage.work.mock.calls.length, await stage.stored()]).toEqual([1, 1, [1]])
})

test.each(targets)(
  'a statement whose key is taken stores nothing, and its failure is not shown, on $name',
  async (target) => {
    await using stage = await stageFor(target)
    const write = (n) => stage.db.write(`CREATE ${stage.node('n: 6 / $n')}`, { n }, { once: stage.id })
    await write(1)
    for (const n of [2, 0]) await expect(write(n)).rejects.toBeInstanceOf(AlreadyAppliedError)
    expect(await stage.stored()).toEqual([6])
  },
)

describe.each(primaryTargets)('once, $name', (target) => {
  test('a commit that never arrived is rerun', async () => {
    await using stage = await readyStage(target)
    stage.proxy.inject({ action: 'cut', at: stage.commit })
    expect(await stage.db.write(stage.work, { once: true })).toBe(2)
    expect(await stage.stored()).toEqual([2])
  })

  test('rows survive, though the attempts that settle the doubt are cut too', async () => {
    await using stage = await readyStage(target)
    const { db, proxy, commit, create } = stage
    const commits = proxy.inject({ action: 'cut', at: commit, when: 'reply', times: 2 })
    const claims = commits.struck.then(() => proxy.inject({ action: 'reset', at: 'MERGE', when: 'reply', times: 2 }))
    const result = db.write(create, { n: 7 }, { once: true })
    expect(await result).toEqual([{ 'n.n': 7 }])
    expect((await result.consume()).counters.nodesCreated).toBe(1)
    expect([commits.strikes, (await claims).strikes, await stage.stored()]).toEqual([2, 2, [7]])
    await stage.untilIdle()
  })

  test.each(['arrives', 'is lost'])('a commit still in flight is waited for, until it %s', async (fate) => {
    await using stage = await readyStage(target)
    const { db, proxy } = stage
    const inFlight = proxy.inject({ action: 'stall', at: stage.commit })
    const written = db.write(stage.work, { once: true })
    await inFlight.struck
    // Over HTTP the driver could roll the first attempt back, which would leave nothing in flight.
    proxy.inject({ action: 'cut', at: 'DELETE /', times: Number.POSITIVE_INFINITY })
    proxy.inject({ action: 'cut', at: 'TERMINATE', times: Number.POSITIVE_INFINITY })
    proxy.inject({ action: 'cut', side: 'client', connections: 'existing' })
    await stage.untilBlocked('MERGE')
    expect(stage.work).toHaveBeenCalledTimes(1)

    if (fate === 'arrives') inFlight.heal()
    else {
      const ids = (await stage.transactions()).filter(({ status }) => status === 'Running').map(({ id }) => id)
      await stage.direct.run('TERMINATE TRANSACTIONS $ids', { ids })
    }
    const attempt = await written
    expect([attempt === 1, await stage.stored()]).toEqual([fate === 'arrives', [attempt]])
  })

  test('an abort while the doubt stands is an unknown outcome', async () => {
    await using stage = await readyStage(target)
    const controller = new AbortController()
    stage.proxy.inject({ action: 'cut', at: stage.commit, when: 'reply' })
    const options = { once: stage.id, signal: controller.signal, retry: { onRetry: () => controller.abort() } }
    await expect(stage.db.write(stage.work, options)).rejects.toBeInstanceOf(OutcomeUnknownError)
    await expect(stage.db.write(stage.work, { once: stage.id })).rejects.toBeInstanceOf(AlreadyAppliedError)
    expect([stage.work.mock.calls.length, await stage.stored()]).toEqual([1, [1]])
  })

  test('a used key is refused with the function not run, and a failed write does not use its key', async () => {
    await using stage = await readyStage(target)
    const { db, proxy, work, id: once } = stage
    await expect(db.write((tx) => work(tx).then(() => Promise.reject(new Error('No'))), { once })).rejects.toThrow('No')
    await db.write(work, { once })
    work.mockClear()
    await expect(db.write(work, { once })).rejects.toMatchObject({ name: 'AlreadyAppliedError', key: once })
    // Once the key is seen to be another's, nothing that the network does can leave this call in doubt.
    proxy.inject({ action: 'cut', at: stage.commit, when: 'reply' })
    await expect(db.write(work, { once, retry: false })).rejects.toBeInstanceOf(AlreadyAppliedError)
    expect([work.mock.calls.length, await stage.stored()]).toEqual([0, [1]])
  })

  test('pruning forgets old keys, and only those', async () => {
    await using stage = await readyStage(target)
    const { db, direct, work, id } = stage
    for (const once of [`${id} old`, `${id} new`]) await db.write(work, { once })
    const year = 365 * 86_400_000
    await direct.run("MATCH (k:CypherwireOnce {key: $key}) SET k.at = k.at - duration('P20Y')", { key: `${id} old` })
    expect(await db.pruneOnceKeys({ olderThan: 21 * year })).toBe(0)
    expect(await db.pruneOnceKeys({ olderThan: 19 * year })).toBe(1)
    await db.write(work, { once: `${id} old` })
    await expect(db.write(work, { once: `${id} new` })).rejects.toBeInstanceOf(AlreadyAppliedError)
  })
})

test('of two processes with the same keys, one writes each and the other is told', { timeout: 90_000 }, async () => {
  await using stage = await readyStage(targetOf(primary, 'transactional'))
  const { db, id, create, driverOptions } = stage
  const keys = Array.from({ length: 12 }, (_, n) => `${id}/${n}`)
  // The one that waits uses Bolt, since each waiting HTTP request keeps one of the server's few threads.
  const other = targetOf(primary, 'bolt')
  let open = () => {}
  const gate = new Promise<void>((resolve) => {
    open = resolve
  })
  let holding = 0
  // This process holds every key until the other waits for all of them, and then gives up the odd ones.
  const here = keys.map((once, n) =>
    db
      .write(
        async (tx) => {
          await tx.run(create, { n })
          holding++
          await gate
          if (n % 2) throw new Error('Changed my mind')
        },
        { once, keepAlive: true },
      )
      .then(
        () => 'written',
        () => 'left',
      ),
  )
  await vi.waitFor(() => expect(holding).toBe(keys.length), patiently)
  const options = { ...other.options, auth: driverOptions.auth }
  await using program = startProgram('write-keys', { url: other.url, options, keys, create })
  await stage.untilBlocked('MERGE', keys.length, 60_000).finally(open)

  expect(await Promise.all(here)).toEqual(keys.map((_, n) => (n % 2 ? 'left' : 'written')))
  const { output } = await program.ended
  expect(JSON.parse(output)).toEqual(keys.map((_, n) => (n % 2 ? 'ran, written' : 'not run, AlreadyAppliedError')))
  expect(await stage.stored()).toEqual([...keys.keys()])
})
