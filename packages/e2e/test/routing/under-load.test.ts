import { boltPatterns, startBoltServer, startProxy } from '@cypherwire/testing'
import { OutcomeUnknownError } from 'cypherwire'
import { expect, onTestFinished, test } from 'vitest'
import { eventually } from '../support/eventually.js'
import { open, primary, targetOf, uniqueLabel } from '../support/servers.js'

const direct = targetOf(primary, 'bolt')
const workers = 8
const writesEach = 20

/** Scripted routers that list proxies in front of the real server, so that what was stored can be counted. */
async function startCluster() {
  const [leader, successor, reader1, reader2] = await Promise.all([1, 2, 3, 4].map(() => startProxy(primary.boltUrl)))
  const view = { writers: [leader.address] }
  const route = () => ({
    ...view,
    routers: routers.map(({ address }) => address),
    readers: [reader1.address, reader2.address],
  })
  const routers = await Promise.all([1, 2].map(() => startBoltServer({ route })))
  onTestFinished(async () => {
    await Promise.all([leader, successor, reader1, reader2, ...routers].map((member) => member.close()))
  })

  async function loseLeader() {
    // It dies with a commit stored and unanswered.
    await leader.inject({ action: 'cut', at: boltPatterns.COMMIT, when: 'reply' }).struck
    leader.inject({ action: 'cut' })
    view.writers = []
    const asked = () => routers[1].received.filter(({ name }) => name === 'ROUTE').length
    const before = asked()
    await eventually(asked).toBeGreaterThan(before + 1)
    view.writers = [successor.address]
  }

  return {
    url: `neo4j://${routers[0].address}`,
    successor,
    async loseMembers() {
      reader1.inject({ action: 'cut' })
      await routers[0].close()
      await loseLeader()
    },
  }
}

async function writeWhileMembersDie(optionsFor) {
  const cluster = await startCluster()
  const db = open({ ...direct, url: cluster.url })
  const label = uniqueLabel()
  const failures = new Map()
  let losses: Promise<void> | undefined

  async function work(worker: number) {
    for (let step = 0; step < writesEach; step++) {
      const id = worker * writesEach + step
      if (step === 3) losses ??= cluster.loseMembers()
      try {
        await db.write((tx) => tx.run(`CREATE (:${label} {id: $id})`, { id }), optionsFor(`${label}/${id}`))
      } catch (error) {
        failures.set(id, error)
        continue
      }
      expect(await db.read((tx) => tx.run(`MATCH (n:${label} {id: $id}) RETURN count(n)`, { id }).value())).toBe(1)
    }
  }
  await Promise.all(Array.from({ length: workers }, (_, worker) => work(worker)))
  await losses

  expect(cluster.successor.stats().connections).toBeGreaterThan(0)
  await eventually(() => db.metrics().pool).toMatchObject({ inUse: 0, waiting: 0 })
  const stored = await db.write(`MATCH (n:${label}) WITH n, n.id AS id DELETE n RETURN id ORDER BY id`).values()
  await db.write('MATCH (k:CypherwireOnce) WHERE k.key STARTS WITH $label DELETE k', { label })
  return { failures, stored }
}

const everyId = Array.from({ length: workers * writesEach }, (_, id) => id)

test('losing the leader, a reader and a router fails only the commits in flight', { timeout: 90_000 }, async () => {
  const { failures, stored } = await writeWhileMembersDie(() => ({}))
  expect(failures.size).toBeGreaterThan(0)
  expect(failures.size).toBeLessThanOrEqual(workers)
  for (const error of failures.values()) expect(error).toBeInstanceOf(OutcomeUnknownError)
  expect(stored).toEqual(everyId.filter((id) => !failures.has(id) || stored.includes(id)))
})

test('with once, no write fails and each is stored exactly once', { timeout: 90_000 }, async () => {
  const { failures, stored } = await writeWhileMembersDie((key) => ({ once: key }))
  expect([...failures.values()]).toEqual([])
  expect(stored).toEqual(everyId)
})
