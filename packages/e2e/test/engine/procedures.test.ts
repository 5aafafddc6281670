import { describe, expect, onTestFinished, test } from 'vitest'
import { compat, openWith } from '../compat/both.js'
import { stageFor } from '../faults/stage.js'
import { open, primaryTargets } from '../support/servers.js'
import { calls } from './support.js'

const deadlock = 'Neo.TransientError.Transaction.DeadlockDetected'

async function account(target, options = {}) {
  const stage = await stageFor(target, options)
  await stage.direct.write(`CREATE ${stage.node('n: 0')}`)
  const iterate = `CALL apoc.periodic.iterate('MATCH ${stage.node()} RETURN n', 'SET n.n = n.n + 10', {}) YIELD total`
  return { ...stage, iterate }
}

describe.each(primaryTargets)('a procedure that commits by itself, $name', (target) => {
  test('makes a later failure unknown, in every kind of call', async () => {
    await using stage = await account(target)
    for (const call of Object.values(calls)) {
      await expect(call(stage.db, `${stage.iterate} RETURN total / 0`)).rejects.toMatchObject({
        name: 'ClientError',
        outcome: 'unknown',
      })
    }
    expect(await stage.stored()).toEqual([40])
  })

  test.for([{}, { once: true }])('is not rerun when a later reply is cut, with %j', async (options) => {
    await using stage = await account(target)
    stage.proxy.inject({ action: 'cut', at: 'RETURN 42', when: 'reply' })
    const work = (tx) => tx.run(`${stage.iterate} RETURN total`).then(() => tx.run('RETURN 42'))
    await expect(stage.db.write(work, options)).rejects.toMatchObject({ outcome: 'unknown' })
    expect(await stage.stored()).toEqual([10])
  })

  test('is not run for a once key that is taken', async () => {
    await using stage = await account(target)
    const write = () => stage.db.write(`${stage.iterate} RETURN total`, {}, { once: stage.id })
    await write()
    await expect(write()).rejects.toMatchObject({ name: 'AlreadyAppliedError' })
    expect(await stage.stored()).toEqual([10])
  })
})

describe('with a reply cut', () => {
  const [bolt] = primaryTargets

  test.for([
    ['not rerun', {}, {}, 10],
    ['rerun if idempotent', {}, { idempotent: true }, 20],
    ['rerun if listed', { transactionalProcedures: ['apoc.periodic.*'] }, {}, 20],
  ] as const)('a batch is %s', async ([, driverOptions, options, balance]) => {
    await using stage = await account(bolt, driverOptions)
    stage.proxy.inject({ action: 'cut', at: 'periodic', when: 'reply' })
    const failure = await stage.db
      .write(`${stage.iterate} RETURN total`, {}, options)
      .consume()
      .catch((error) => error)
    expect(failure.outcome).toBe(balance === 10 ? 'unknown' : undefined)
    // The server may have noticed the cut before the first batch.
    expect((await stage.stored())[0]).toBeLessThanOrEqual(balance)
    expect(stage.db.metrics().retries).toBe(balance === 10 ? 0 : 1)
  })

  test('ordinary APOC calls keep their retry, and are stored once', async () => {
    await using stage = await account(bolt)
    stage.proxy.inject({ action: 'cut', at: 'RETURN 42', when: 'reply' })
    await stage.db.write(async (tx) => {
      await tx.run(`MATCH ${stage.node()} CALL apoc.util.validate(false, '', [])
        CALL apoc.do.when(true, "SET n.n = n.n + 1", "", {n: n}) YIELD value RETURN value`)
      await tx.run(`MATCH ${stage.node()} CALL apoc.atomic.add(n, 'n', 1) YIELD newValue RETURN newValue`)
      await tx.run('RETURN 42')
    })
    expect([stage.db.metrics().retries, await stage.stored()]).toEqual([1, [2]])
  })
})

test('the drop-in package does not rerun it, whether the connection or the function fails', async () => {
  await using stage = await account(primaryTargets[0])
  const session = openWith(compat, stage.proxy.url).session()
  onTestFinished(() => session.close())
  stage.proxy.inject({ action: 'cut', at: 'RETURN 42', when: 'reply' })
  const retryable = Object.assign(new compat.Neo4jError('', deadlock, '', ''), { retryable: true })
  for (const fail of [(tx) => tx.run('RETURN 42'), () => Promise.reject(retryable)]) {
    const writing = session.executeWrite((tx) => tx.run(`${stage.iterate} RETURN total`).then(() => fail(tx)))
    await expect(writing).rejects.toBeInstanceOf(compat.Neo4jError)
  }
  expect(await stage.stored()).toEqual([20])
})

test.for(primaryTargets)('a read that is left has the summary of its real server, on $name', async (target) => {
  const db = open(target)
  const result = db.read('UNWIND range(1, 10000000) AS n RETURN n')
  for await (const _ of result) break
  expect((await result.consume()).server).toEqual(await db.verify())
})
