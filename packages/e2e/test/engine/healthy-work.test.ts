import { spawn } from 'node:child_process'
import { text as textOf } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { startProxy } from '@cypherwire/testing'
import { describe, expect, test } from 'vitest'
import { root } from '../support/programs.js'
import { primary, primaryTargets, servers, type Target, targets, uniqueLabel } from '../support/servers.js'
import { namespaceObstacle, twoHosts } from './namespaces.js'
import { startRelay } from './relay.js'
import { slowSource } from './slow-source.js'
import { bookmarkAhead, calls, driverFor, programArguments, takeNodes } from './support.js'

// Many start with a quick query, since a connection that was just used skips the pool's check.
// The waits are real, because the timers of the server and the kernel take part. So all these tests run at once.
// Each holds one of a server's HTTP threads meanwhile, which is why some go to the second server.
const secondTargets = targets.filter(({ server }) => server === (servers[1] ?? primary))
const [bolt] = primaryTargets
const routed: Target = { ...bolt, name: `routed ${bolt.name}`, url: bolt.url.replace('bolt', 'neo4j') }
const done = [{ value: 'done' }]

describe('healthy work is never ended', { concurrent: true, timeout: 150_000 }, () => {
  describe('when the server has nothing to say', () => {
    test.for([routed, ...primaryTargets])('a 5 s read that ends in FINISH, over $name', async (target) => {
      await using db = driverFor(target, target.url, { retry: {} })
      await using source = await slowSource(5000)
      await db.read('RETURN 1')
      expect([await db.read(`${source.load} FINISH`), source.runs]).toEqual([[], 1])
    })

    test.for(Object.keys(calls))('a 5 s write with no RETURN, through %s', async (call) => {
      const label = uniqueLabel()
      await using db = driverFor(bolt)
      await using source = await slowSource(5000)
      await db.read('RETURN 1')
      await calls[call](db, `${source.load} CREATE (:${label})`)
      expect([await takeNodes(db, label), source.runs]).toEqual([1, 1])
    })

    test.for([routed, ...primaryTargets])('a wait for a bookmark, over $name', async (target) => {
      const label = uniqueLabel()
      await using db = driverFor(target)
      await db.write(`CREATE (:${label})`)
      await takeNodes(db, label)
      // Other tests write to this server too, so it must be one that they never reach.
      await using session = db.session({ bookmarks: [bookmarkAhead(db.bookmarks()[0], 1e9)] })
      await using tx = session.begin()
      await expect(tx.run('RETURN 1')).rejects.toMatchObject({ code: 'Neo.TransientError.Transaction.BookmarkTimeout' })
    })

    test.for(primaryTargets.flatMap((target) => [false, true].map((hasIdle) => ({ ...target, hasIdle }))))(
      'a pause of 15 s, over $name, beside an idle connection: $hasIdle',
      async ({ hasIdle, ...target }) => {
        const label = uniqueLabel()
        await using proxy = await startProxy(target.url)
        await using db = driverFor(target, proxy.url)
        await using source = await slowSource()
        await Promise.all(Array.from({ length: hasIdle ? 2 : 1 }, () => db.read('RETURN 1')))
        const writing = db.write(`${source.load} CREATE (:${label})`).list()
        await source.started
        proxy.inject({ action: 'stall' })
        source.release()
        await Promise.all([writing, sleep(15_000).then(() => proxy.heal())])
        expect([await takeNodes(db, label), source.runs]).toEqual([1, 1])
      },
    )
  })

  describe('when the link is slow', () => {
    test.for([
      { ...bolt, method: 'read', size: 300_000, rate: 50_000 },
      ...primaryTargets.map((target) => ({ ...target, method: 'write', size: 950_000, rate: 35_000 })),
    ])('a parameter of $size bytes at $rate a second, over $name', async ({ method, size, rate, ...target }) => {
      await using relay = await startRelay(target.url, rate)
      await using db = driverFor(target, relay.url)
      await db.read('RETURN 1')
      expect(await db[method]('RETURN size($text)', { text: 'x'.repeat(size) }).value()).toBe(size)
    })

    test.for(primaryTargets)('one row that takes 25 s to arrive, over $name', async (target) => {
      await using relay = await startRelay(target.url, 20_000)
      await using db = driverFor(target, relay.url)
      const row = db.read('RETURN [n IN range(1, 500) | $text]', { text: 'x'.repeat(1000) })
      expect(await row.value()).toHaveLength(500)
    })
  })

  describe('when other connections fare badly', () => {
    for (const [fate, action] of [
      ['queues', 'stall'],
      ['resets', 'reset'],
    ] as const) {
      test.for(secondTargets)(`a 24 s read behind a balancer that ${fate} new ones, over $name`, async (target) => {
        await using proxy = await startProxy(target.url)
        await using db = driverFor(target, proxy.url)
        await using source = await slowSource(24_000)
        const reading = db.read(source.read).list()
        await source.started
        proxy.inject({ action, connections: 'new' })
        expect([await reading, source.runs]).toEqual([done, 1])
      })
    }

    test.for(secondTargets)('a 24 s read from a server that has stopped listening, over $name', async (target) => {
      await using relay = await startRelay(target.url)
      await using db = driverFor(target, relay.url)
      await using source = await slowSource(24_000)
      const reading = db.read(source.read).list()
      await source.started
      relay.stopListening()
      expect([await reading, source.runs]).toEqual([done, 1])
    })

    test.for(primaryTargets)('a 6 s read while another connection dies, over $name', async (target) => {
      await using proxy = await startProxy(target.url)
      await using db = driverFor(target, proxy.url)
      await using source = await slowSource(6000)
      const reading = db.read(source.read).list()
      await source.started
      proxy.inject({ action: 'reset', at: 'doomed' })
      await expect(db.read("RETURN 'doomed'")).rejects.toMatchObject({ name: 'ConnectionError' })
      expect([await reading, source.runs]).toEqual([done, 1])
    })
  })

  describe('when the caller is slow', () => {
    test.for(primaryTargets)('a loop that takes 20 ms for each row, for a minute, over $name', async (target) => {
      // Several times what the sockets' buffers hold, so that the server has to wait for the loop.
      const rows = 100_000
      await using db = driverFor(target)
      const slowUntil = performance.now() + 60_000
      let sum = 0
      const text = 'UNWIND range(1, $rows) AS n RETURN n, $padding AS padding'
      for await (const { n } of db.read<{ n: number }>(text, { rows, padding: 'x'.repeat(200) })) {
        sum += n
        if (performance.now() < slowUntil) await sleep(20)
      }
      expect(sum).toBe((rows * (rows + 1)) / 2)
    })

    test('a process that is blocked for 10.5 s, in its first connects and in mid-query', async ({ onTestFinished }) => {
      const input = []
      const sources = []
      for (const { name, url, options } of [routed, ...primaryTargets]) {
        const source = await slowSource(3000)
        onTestFinished(() => source[Symbol.asyncDispose]())
        sources.push(source)
        input.push({ name, url, options, slowRead: source.read })
      }
      const parameters = programArguments('blocked', { targets: input, milliseconds: 10_500 })
      const program = spawn(process.execPath, parameters, { cwd: root, stdio: ['pipe', 'pipe', 'inherit'] })
      onTestFinished(() => void program.kill('SIGKILL'))
      await Promise.all(sources.map(({ started }) => started))
      program.stdin.end()
      expect(JSON.parse(await textOf(program.stdout))).toEqual(Array(4 * input.length).fill('done'))
    })
  })
})

describe('a real partition', { concurrent: true, timeout: 150_000 }, () => {
  const obstacle = namespaceObstacle()

  /** Starts a statement on each wire from the near host, and waits until the server is running them all. */
  async function inMidQuery({ skip, onTestFinished }, method: 'read' | 'run') {
    skip(obstacle !== undefined, obstacle)
    const hosts = await twoHosts(secondTargets.map(({ url }) => url))
    onTestFinished(() => hosts[Symbol.asyncDispose]())
    const sources = await Promise.all(secondTargets.map(() => slowSource()))
    const release = () => {
      for (const source of sources) source.release()
    }
    onTestFinished(async () => void (await Promise.all(sources.map((source) => source[Symbol.asyncDispose]()))))
    const input = secondTargets.map(({ url, options }, index) => ({
      url: hosts.urlFor(url),
      options,
      method,
      text: sources[index].read,
    }))
    const endings = textOf(hosts.startNear(programArguments('run-each', input)).stdout).then(JSON.parse)
    // If the program ends first, the test fails on what it printed.
    await Promise.race([Promise.all(sources.map(({ started }) => started)), endings])
    return { hosts, release, endings }
  }

  test.for([
    ['dropPackets', 'read', { name: 'ConnectionError' }],
    ['removeRoute', 'run', { name: 'OutcomeUnknownError', outcome: 'unknown' }],
  ] as const)('%s ends a %s within 30 s, on every wire', async ([partition, method, error], context) => {
    const { hosts, endings } = await inMidQuery(context, method)
    await hosts[partition]()
    const partitionedAt = Date.now()
    expect(await endings).toMatchObject(secondTargets.map(() => error))
    for (const { endedAt } of await endings) {
      expect(endedAt).toBeGreaterThan(partitionedAt - 1000)
      expect(endedAt).toBeLessThan(partitionedAt + 30_000)
    }
  })

  test('one that heals after 5 s costs no work', async (context) => {
    const { hosts, release, endings } = await inMidQuery(context, 'run')
    await hosts.dropPackets()
    release()
    await sleep(5000)
    await hosts.passPackets()
    expect(await endings).toMatchObject(secondTargets.map(() => ({ rows: 1 })))
  })
})
