import { once } from 'node:events'
import { createServer } from 'node:net'
import { startProxy } from '@cypherwire/testing'
import { describe, expect, onTestFinished, test } from 'vitest'
import { primary } from '../support/servers.js'
import { compare, compat, official, openWith, outcome, scratchLabel, takeCount } from './both.js'

const upTo = (last: number) => `UNWIND range(1, ${last}) AS n RETURN n`
const failing = 'RETURN range(1, 2, 0)'
const routed = { server: { ...primary, boltUrl: primary.boltUrl.replace('bolt:', 'neo4j:') } }

const readers = {
  await: async (result) => (await result).records.length,
  catch: async (result) => (await result.catch(() => 'failed')).records?.length,
  keys: (result) => result.keys(),
  subscribe: (result) =>
    new Promise((resolve, onError) => {
      let count = 0
      result.subscribe({ onNext: () => count++, onCompleted: () => resolve(count), onError })
    }),
  async loop(result) {
    let count = 0
    for await (const _ of result) count++
    return count
  },
}

describe.each([3, 2500, 'failing'])('a result of %s records', (size) => {
  test('gives them all to any two readers that start together', async () => {
    const seen = await compare(async ({ session }) => {
      const pairs = {}
      for (const [firstName, first] of Object.entries(readers)) {
        for (const [secondName, second] of Object.entries(readers)) {
          const result = session.run(size === 'failing' ? failing : upTo(size))
          const both = await Promise.all([first, second].map((read) => outcome(() => read(result))))
          await result.summary().catch(() => {})
          pairs[`${firstName}, ${secondName}`] = both.map(({ value, rejected }) => rejected?.code ?? value)
        }
      }
      return pairs
    })
    if (size !== 'failing')
      expect([seen['catch, subscribe'], seen['subscribe, await']].flat()).toEqual(Array(4).fill(size))
  })
})

test('a result is open until the program has seen its end', () =>
  compare(async ({ neo4j, session }) => {
    const tx = await session.beginTransaction()
    const unread = tx.run(upTo(2))
    const awaited = tx.run(upTo(2))
    await awaited
    const iterator = tx.run(upTo(2))[Symbol.asyncIterator]()
    return [
      [unread.isOpen(), awaited.isOpen(), await readers.loop(unread), unread.isOpen()],
      await outcome(() => awaited.as({ n: neo4j.rule.asInteger() })),
      await iterator.return('mine'),
    ]
  }))

test('an observer that throws in onCompleted hears of it in onError', () =>
  compare(({ session }) => {
    const onCompleted = () => {
      throw new RangeError('mine')
    }
    return new Promise((onError) => session.run(upTo(1)).subscribe({ onCompleted, onError }))
  }))

describe('a rollback', () => {
  test('waits for a running statement, and rejects if that fails', async () => {
    const label = scratchLabel()
    const [count] = await compare(async ({ driver, session }) => {
      const endings = []
      for (const query of [upTo(2), failing]) {
        const tx = await session.beginTransaction()
        await tx.run(`CREATE (:${label})`)
        const pending = outcome(() => readers.await(tx.run(query)))
        endings.push([await outcome(() => tx.rollback()), await pending, tx.isOpen()])
      }
      return [await takeCount(driver, label), endings]
    })
    expect(count).toBe(0)
  })

  test('rejects when its connection is lost', async () => {
    const codes = []
    for (const neo4j of [official, compat]) {
      const proxy = await startProxy(primary.boltUrl)
      const tx = await openWith(neo4j, proxy.url).session().beginTransaction()
      await tx.run('RETURN 1')
      await proxy.close()
      // Long enough for either driver to hear of the closed socket.
      await openWith(neo4j, primary.boltUrl).executeQuery('RETURN 1')
      codes.push(await tx.rollback().catch((error) => error.name))
    }
    expect(codes).toEqual(['Neo4jError', 'Neo4jError'])
  })
})

test('a transaction function does not run when its transaction cannot begin', async () => {
  for (const setting of [{}, routed]) {
    const [ran] = await compare(
      async ({ session }) => {
        let ran = false
        const { rejected } = await outcome(() => session.executeWrite(() => (ran = true)))
        return [ran, rejected.code]
      },
      { ...setting, session: { database: 'nowhere' } },
    )
    expect(ran).toBe(false)
  }
})

test('a transaction function that closes its session commits nothing, and says so', async () => {
  const label = scratchLabel()
  const seen = await compare(async ({ driver, session }) => {
    const work = (tx) => tx.run(`CREATE (:${label})`).then(() => session.close())
    const { rejected } = await outcome(() => session.executeWrite(work))
    return [rejected.name, await takeCount(driver, label)]
  })
  expect(seen).toEqual(['Neo4jError', 0])
})

test("version 5's transaction functions may end their transaction, and never run again after a commit", async () => {
  const label = scratchLabel()
  const driver = openWith(compat, primary.boltUrl)
  const write = async (finish) => {
    const work = (tx) => tx.run(`CREATE (:${label})`).then(() => finish(tx))
    const { value, rejected } = await outcome(() => driver.session().writeTransaction(work))
    return [rejected?.code ?? value, await takeCount(driver, label)]
  }
  const retryable = new compat.Neo4jError('mine', 'SessionExpired')
  expect(await write((tx) => tx.isOpen())).toEqual([true, 1])
  expect(await write((tx) => tx.commit().then(() => tx.isOpen()))).toEqual([false, 1])
  expect(await write((tx) => tx.rollback().then(() => tx.isOpen()))).toEqual([false, 0])
  expect(await write((tx) => tx.commit().then(() => Promise.reject(retryable)))).toEqual(['SessionExpired', 1])
})

test.each([
  ['bolt://', {}],
  ['neo4j://', routed],
])('under %s the checks of a driver treat a database alike', (_, setting) =>
  compare(async ({ driver }) => {
    const answers = []
    for (const database of ['neo4j', 'nowhere']) {
      for (const check of ['verifyAuthentication', 'verifyConnectivity', 'getServerInfo']) {
        const { value, rejected } = await outcome(() => driver[check]({ database }))
        answers.push(rejected?.code ?? value?.agent ?? value)
      }
    }
    return answers
  }, setting),
)

test.each(['/db/data', '/', '/db/data/#top'])('the path %s of a Bolt URL is ignored', (path) =>
  compare(({ session }) => readers.await(session.run(upTo(1))), {
    server: { ...primary, boltUrl: primary.boltUrl + path },
  }),
)

test.each(['bolt', 'neo4j'])('connectionAcquisitionTimeout ends the wait for a mute %s:// server', async (scheme) => {
  const sockets = []
  const mute = createServer((socket) => sockets.push(socket.on('error', () => {}))).listen(0, '127.0.0.1')
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy()
    mute.close()
  })
  await once(mute, 'listening')
  const driver = openWith(compat, `${scheme}://127.0.0.1:${mute.address().port}`, { connectionAcquisitionTimeout: 200 })
  const timedOut = {
    code: 'N/A',
    retryable: false,
    message: expect.stringMatching(/^Connection acquisition.* 200 ms/s),
  }
  await expect(driver.session().run('RETURN 1')).rejects.toMatchObject(timedOut)
  await expect(driver.executeQuery('RETURN 1')).rejects.toMatchObject(timedOut)
  expect(sockets).toHaveLength(2)
})

test.each([
  ['never read', () => {}],
  ['left after one record', (result) => result[Symbol.asyncIterator]().next()],
])('a long result that a transaction function has %s is not fetched, and its effects are kept', async (_, read) => {
  const label = scratchLabel()
  const proxy = await startProxy(primary.boltUrl)
  onTestFinished(() => proxy.close())
  const driver = openWith(compat, proxy.url)
  const [result] = await driver.session().executeWrite(async (tx) => {
    const result = tx.run(`CREATE (:${label}) WITH 1 AS one ${upTo(1_500_000)}`)
    await read(result)
    return [result]
  })
  // All of it would be 19 MB.
  expect(proxy.stats().bytesToClient).toBeLessThan(3_000_000)
  await expect(result).rejects.toThrow('already consumed')
  expect(await takeCount(driver, label)).toBe(1)
})

test('a driver and all that it gives work behind proxies, as in a Vue ref', () =>
  compare(async ({ driver: plain }) => {
    const deep = (value) =>
      new Proxy(value, {
        get(...place) {
          const part = Reflect.get(...place)
          return Object.prototype.toString.call(part) === '[object Object]' ? deep(part) : part
        },
      })
    const driver = deep(plain)
    const session = deep(driver.session())
    const tx = deep(session.beginTransaction())
    const { records, summary } = await deep(tx.run(upTo(1)))
    await tx.commit()
    await session.close()
    const eager = await driver.executeQuery(upTo(2))
    return [deep(records[0]).get('n').toNumber(), deep(summary).counters.containsUpdates(), eager.records.length]
  }))

test('under disableLosslessIntegers a whole number is still sent as a float', () =>
  compare(
    async ({ neo4j, session }) => {
      const parameters = { a: 5, list: [{ b: 5 }], i: neo4j.int(5) }
      return (await session.run('RETURN $a / 2, $list[0].b / 2, $i / 2, 9007199254740993', parameters)).records
    },
    { config: { disableLosslessIntegers: true } },
  ))
