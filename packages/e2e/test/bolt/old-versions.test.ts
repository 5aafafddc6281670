import { BoltFailure } from '@cypherwire/testing'
import { describe, expect, test } from 'vitest'
import { driver, fakeServer, fieldsOf, numbers, requests } from './support.js'

const versions = ['3.0', '4.0', '4.1', '4.2', '4.3'] as const

describe.for(versions)('Bolt %s', (version) => {
  test('is agreed on, and HELLO has only what it knows', async () => {
    const server = await fakeServer({ versions: [version] })
    const db = driver(`neo4j://${server.address}`)
    expect((await db.verify()).protocolVersion).toBe(version)
    const hello = fieldsOf(server, 'HELLO')[0]?.[0] as object
    expect(['routing' in hello, 'patch_bolt' in hello]).toEqual([version >= '4.1', version === '4.3'])
  })

  test('follows a routing table', async () => {
    const writer = await fakeServer({ versions: [version] })
    const database = version === '3.0' ? undefined : 'movies'
    const asked: unknown[] = []
    const router = await fakeServer({
      versions: [version],
      route(request) {
        asked.push([request.routingContext.region, request.database])
        return { writers: [writer.address] }
      },
    })
    await driver(`neo4j://${router.address}?region=eu`, { database }).write('q')
    expect([asked, fieldsOf(writer, 'BEGIN')]).toEqual([[['eu', database]], [[database ? { db: database } : {}]]])
    expect(requests(router)).toBe(version === '4.3' ? 'HELLO ROUTE' : 'HELLO RUN PULL')
  })

  test('leaves a leader that has stepped down, and does not run killed work again', async () => {
    const failing = (code: string) => () => Promise.reject(new BoltFailure(code))
    const leader = await fakeServer({ versions: [version], run: failing('Neo.TransientError.Transaction.Terminated') })
    let tables = 0
    const former = await fakeServer({
      versions: [version],
      run: failing('Neo.ClientError.Cluster.NotALeader'),
      route: () => (++tables === 1 ? {} : { writers: [leader.address] }),
    })
    const write = driver(`neo4j://${former.address}`).write('q')
    await expect(write).rejects.toMatchObject({ code: 'Neo.ClientError.Transaction.Terminated' })
    expect(fieldsOf(leader, 'RUN')).toHaveLength(1)
  })

  test.for(['bolt', 'neo4j'])('refuses by name what it lacks, over %s://', async (scheme) => {
    const db = driver(`${scheme}://${(await fakeServer({ versions: [version] })).address}`)
    await expect(db.run('q', {}, { impersonate: 'ada' })).rejects.toThrow(
      `'impersonate' needs Bolt 4.4, and the server speaks ${version}`,
    )
    if (version === '3.0')
      await expect(db.write('q', {}, { database: 'a' })).rejects.toThrow("'database' needs Bolt 4.0")
    expect(await db.run('q').value()).toBe(1)
  })
})

test('a server that knows no ranges is met in its newest version, and asked twice only once', async () => {
  const server = await fakeServer({ versions: ['3.0', '4.0'], agent: 'Neo4j/4.0.12' })
  const db = driver(server.url)
  expect((await db.verify()).protocolVersion).toBe('4.0')
  await Promise.all([db.run('q'), db.run('q')])
  expect([fieldsOf(server, 'HELLO').length, db.metrics().pool?.opened]).toEqual([3, 2])
})

test('Bolt 3 pulls every row at once, and a slow reader holds the server back by the socket', async () => {
  let made = 0
  function* rows() {
    for (const row of numbers(Number.POSITIVE_INFINITY, 'x'.repeat(10_000))) {
      made++
      yield row
    }
  }
  const server = await fakeServer({
    versions: ['3.0'],
    run: ({ text }) => ({ columns: ['n'], rows: text === 'q' ? rows() : [[1]] }),
  })
  const db = driver(server.url, { fetchSize: 2 })
  for await (const _ of db.read('q')) {
    const counts: number[] = []
    // The rows have no end, so the count stands still only if the server is held back.
    await expect
      .poll(() => counts.push(made) > 1 && counts.at(-2) === made, { interval: 200, timeout: 20_000 })
      .toBe(true)
    break
  }
  expect([fieldsOf(server, 'PULL'), await db.read('one').value(), db.metrics().pool?.opened]).toEqual([[[]], 1, 1])
})
