import { expect, test } from 'vitest'
import { proxyTo } from '../bolt/support.js'
import { open, primary, primaryTargets, sample, targetOf, uniqueLabel } from '../support/servers.js'
import { takeNodes } from './support.js'

const atOnce = (count: number, call: () => PromiseLike<unknown>) => Promise.all(Array.from({ length: count }, call))

test('650 concurrent writes on a pool of one leave the transactional endpoint usable', async () => {
  const [db, label] = [open(targetOf(primary, 'transactional'), { pool: { maxSize: 1 } }), uniqueLabel()]
  await atOnce(650, () => db.write(`CREATE (:${label})`))
  expect(db.bookmarks().length).toBeLessThanOrEqual(2)
  expect(await takeNodes(db, label)).toBe(650)
})

// Core keeps the bookmarks, and the test above has the transactional endpoint.
test.for(sample(primaryTargets, 'bolt on 5', 'query on 5'))(
  'reads after 1,000 concurrent writes send few bookmarks, over $name',
  async (target) => {
    const maxSize = 8
    const proxy = await proxyTo(target.url)
    const [db, label] = [open({ ...target, url: proxy.url }, { pool: { maxSize } }), uniqueLabel()]
    const create = `CREATE (:${label})`
    const writes = [() => db.run(create), () => db.write(create), () => db.write((tx) => tx.run(create))]
    let started = 0
    await atOnce(1000, () => writes[started++ % writes.length]())
    expect(db.bookmarks().length).toBeLessThanOrEqual(2 * maxSize)

    const before = proxy.stats().bytesToServer
    const counts = await atOnce(100, () => db.read(`MATCH (n:${label}) RETURN count(n)`).value())
    // A thousand bookmarks would take 40 kB.
    expect((proxy.stats().bytesToServer - before) / counts.length).toBeLessThan(2000)
    expect(new Set(counts)).toEqual(new Set([1000]))
    await takeNodes(db, label)
  },
)
