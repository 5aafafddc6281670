import net from 'node:net'
import { MessageWriter } from '@cypherwire/bolt/packstream'
import { BoltFailure, boltPatterns } from '@cypherwire/testing'
import { describe, expect, test } from 'vitest'
import { eventually } from '../support/eventually.js'
import { boltTargets, uniqueLabel } from '../support/servers.js'
import {
  drain,
  driver,
  fakeServer,
  never,
  proxyTo,
  requests,
  statement,
  tcpServer,
  transport,
  writing,
} from './support.js'

const works = {
  'auto-commit': (wire) => drain(wire.run(statement('q'), writing)),
  'separate commit': async (wire) => {
    const tx = wire.begin(writing)
    await drain(tx.run([statement('q')], { commit: false })[0])
    await tx.commit()
  },
  'pipelined commit': (wire) => drain(wire.begin(writing).run([statement('q')], { commit: true })[0]),
}

const unavailable = 'Neo.TransientError.General.DatabaseUnavailable'
const constraint = 'Neo.ClientError.Schema.ConstraintValidationFailed'

test.for([
  ['auto-commit', 'RUN', unavailable, 'rolled-back'],
  ['auto-commit', 'RUN', 'Neo.ClientError.Security.TokenExpired', 'not-run'],
  ['auto-commit', 'RUN', 'Neo.DatabaseError.Statement.RemoteExecutionFailed', 'unknown'],
  ['separate commit', 'RUN', 'Neo.DatabaseError.Statement.RemoteExecutionFailed', 'rolled-back'],
  ['auto-commit', 'PULL', unavailable, 'unknown'],
  ['auto-commit', 'PULL', constraint, 'rolled-back'],
  ['separate commit', 'BEGIN', unavailable, 'not-run'],
  ['separate commit', 'PULL', unavailable, 'rolled-back'],
  ['separate commit', 'COMMIT', unavailable, 'unknown'],
  ['separate commit', 'COMMIT', constraint, 'rolled-back'],
  ['pipelined commit', 'PULL', unavailable, 'rolled-back'],
  ['pipelined commit', 'COMMIT', unavailable, 'unknown'],
] as const)('%s: %s failing with %s is %s', async ([work, request, code, outcome]) => {
  const server = await fakeServer({
    onMessage({ name }) {
      if (name === request) throw new BoltFailure(code)
    },
  })
  const wire = transport(server.url)
  await expect(works[work](wire)).rejects.toMatchObject({ code, outcome })
  expect(wire.metrics?.()).toMatchObject({ inUse: 0, idle: 1 })
})

test.for([
  ['auto-commit', 'LOGON', 'not-run'],
  ['auto-commit', 'RUN', 'unknown'],
  ['separate commit', 'PULL', 'rolled-back'],
  ['separate commit', 'COMMIT', 'unknown'],
  ['pipelined commit', 'BEGIN', 'unknown'],
] as const)('%s: a hang-up at %s is %s', async ([work, request, outcome]) => {
  const server = await fakeServer({ onMessage: ({ name }, { connection }) => name === request && connection.close() })
  const wire = transport(server.url)
  await expect(works[work](wire)).rejects.toMatchObject({ code: 'Cypherwire.ConnectionLost', retryable: true, outcome })
  expect(wire.metrics?.()).toMatchObject({ inUse: 0, idle: 0 })
})

test('a commit on a connection that was lost earlier is not in doubt', async () => {
  const server = await fakeServer()
  const wire = transport(server.url)
  const tx = wire.begin(writing)
  await tx.renew()
  server.connections[0]?.close()
  await eventually(() => wire.metrics?.().inUse).toBe(0)
  await expect(tx.commit()).rejects.toMatchObject({ code: 'Cypherwire.ConnectionLost', outcome: 'rolled-back' })
})

test('rows that came before a failure are handed over, and later statements get the same failure', async () => {
  function* failing() {
    yield [1]
    throw new BoltFailure(constraint)
  }
  const server = await fakeServer({ run: () => ({ columns: ['n'], rows: failing() }) })
  const tx = transport(server.url).begin(writing)
  const [first, second] = tx.run([statement('a'), statement('b')], { commit: true })
  expect((await first?.read())?.rows).toEqual([[1]])
  await expect(first?.read()).rejects.toMatchObject({ code: constraint })
  await expect(second?.read()).rejects.toMatchObject({ code: constraint, outcome: 'rolled-back' })
})

describe('cancelling', () => {
  const cancelled = (outcome: string) => ({ code: 'Cypherwire.Cancelled', outcome })

  test.for(boltTargets)('stops a lock wait on $name, and keeps the connection', async ({ url }) => {
    const db = driver(url)
    const label = uniqueLabel()
    await db.run(`CREATE (:${label} {n: 0})`)
    const holder = db.begin()
    await holder.run(`MATCH (x:${label}) SET x.n = 1`)
    const text = `MATCH (x:${label}) SET x.n = 2`
    const running = () => db.run('SHOW TRANSACTIONS YIELD currentQuery AS q WHERE q = $text RETURN q', { text })

    const wire = transport(url)
    for (const start of [
      () => wire.run(statement(text), writing),
      () => wire.begin(writing).run([statement(text)], { commit: true })[0],
    ]) {
      const cursor = start()
      const reading = expect(cursor?.read()).rejects.toMatchObject(cancelled('rolled-back'))
      await eventually(running).toHaveLength(1)
      await cursor?.cancel()
      await reading
      expect(await running()).toEqual([])
    }
    expect(wire.metrics?.()).toMatchObject({ opened: 1, idle: 1 })
    await holder.rollback()
    expect(await db.run(`MATCH (x:${label}) WITH x, x.n AS n DELETE x RETURN n`).value()).toBe(0)
  })

  test.for(boltTargets)('tells the truth when it races a commit on $name', async ({ url }) => {
    const label = uniqueLabel()
    const wire = transport(url)
    const verdicts = new Map<number, string>()
    for (let n = 0; n < 40; n++) {
      await wire.describe(writing)
      const create = statement(`CREATE (:${label} {n: $n})`, { n })
      const cursor = n % 2 ? wire.run(create, writing) : wire.begin(writing).run([create], { commit: true })[0]
      const verdict = drain(cursor).then(
        () => 'stored',
        (error) => error.outcome,
      )
      if (n >= 10) await new Promise((resolve) => setTimeout(resolve, n % 7))
      await cursor?.cancel()
      verdicts.set(n, await verdict)
    }
    const stored = await driver(url).run(`MATCH (x:${label}) WITH x, x.n AS n DELETE x RETURN n`).values()
    for (const [n, verdict] of verdicts) {
      if (verdict !== 'unknown') expect([n, stored.includes(n)]).toEqual([n, verdict === 'stored'])
    }
    expect([...verdicts.values()].filter((verdict) => verdict === 'unknown').length).toBeLessThan(10)
  })

  test('in the queue, or while connecting, sends nothing', async () => {
    const server = await fakeServer({ authenticate: never })
    const wire = transport(server.url, { pool: { maxSize: 1 } })
    const cursors = [wire.run(statement('a'), writing), wire.run(statement('b'), writing)]
    await eventually(() => requests(server)).toBe('HELLO LOGON')
    for (const cursor of cursors.reverse()) {
      await cursor.cancel()
      await expect(cursor.read()).rejects.toMatchObject(cancelled('not-run'))
    }
    await eventually(() => wire.metrics?.()).toMatchObject({ inUse: 0, waiting: 0 })
    await eventually(() => server.connections).toEqual([])
  })

  test('gives an unanswered BEGIN a head start over RESET', async () => {
    const server = await fakeServer({ begin: never })
    const wire = transport(server.url)
    const tx = wire.begin(writing)
    const [cursor] = tx.run([statement('q')], { commit: false })
    await eventually(() => requests(server)).toContain('PULL')
    const start = performance.now()
    await tx.rollback()
    expect(performance.now() - start).toBeGreaterThan(100)
    await expect(cursor?.read()).rejects.toMatchObject(cancelled('not-run'))
    expect(wire.metrics?.()).toMatchObject({ closed: 0, inUse: 0 })
  })

  test('gives the summary when the commit wins', async () => {
    let finish: (() => void) | undefined
    const server = await fakeServer({ commit: () => new Promise<void>((resolve) => (finish = resolve)) })
    const cursor = transport(server.url).run(statement('q', { rows: 0 }), writing)
    await eventually(() => finish).toBeDefined()
    const cancel = cursor.cancel()
    finish?.()
    await cancel
    expect((await cursor.read()).summary?.bookmarks).toHaveLength(1)
  })

  test('settles on a silent network, with the outcome that it can know', async () => {
    const proxy = await proxyTo((await fakeServer()).url)
    const wire = transport(proxy.url, { pool: { livenessCheckAfter: 60_000 } })
    await Promise.all([drain(wire.run(statement('q'), writing)), drain(wire.run(statement('q'), writing))])
    const silence = proxy.inject({ action: 'blackHole', at: boltPatterns.RUN, times: 2 })
    const autoCommit = wire.run(statement('q'), writing)
    const [inTransaction] = wire.begin(writing).run([statement('q')], { commit: false })
    await eventually(() => silence.strikes).toBe(2)
    await Promise.all([autoCommit.cancel(), inTransaction?.cancel()])
    await expect(autoCommit.read()).rejects.toMatchObject(cancelled('unknown'))
    await expect(inTransaction?.read()).rejects.toMatchObject(cancelled('rolled-back'))
    expect(wire.metrics?.()).toMatchObject({ inUse: 0, closed: 2 })
  })
})

describe.for(boltTargets)('a connection that $name kills', (target) => {
  /** While `isHeld`, the server's bytes wait until the driver has sent its next request, so that the two cross. */
  async function killable(isHeld = false) {
    const userAgent = uniqueLabel()
    let hold = () => {}
    const url = await tcpServer((client) => {
      const { hostname, port } = new URL(target.url)
      const upstream = net.connect(Number(port), hostname).on('error', () => {})
      client.pipe(upstream).pipe(client)
      hold = () => {
        client.unpipe(upstream).resume()
        upstream.unpipe(client)
        client.once('data', () => upstream.pipe(client))
      }
    })
    const other = driver(target.url)
    const own = 'CALL dbms.listConnections() YIELD connectionId AS id, userAgent WHERE userAgent = $userAgent'
    const db = driver(url, { userAgent })
    async function kill() {
      if (isHeld) hold()
      await other.run(`${own} CALL dbms.killConnection(id) YIELD message RETURN message`, { userAgent })
      if (!isHeld) await eventually(() => db.metrics().pool.closed).toBe(1)
    }
    return { db, kill }
  }

  test('between two statements is lost, and says that the server closed it', async () => {
    const { db, kill } = await killable()
    const tx = db.begin()
    await tx.run('RETURN 1')
    await kill()
    await expect(tx.run('RETURN 2')).rejects.toMatchObject({
      code: 'Cypherwire.ConnectionLost',
      message: expect.stringMatching(/the server (killed|closed) it/),
      outcome: 'rolled-back',
    })
  })

  test('as the commit leaves does not count as committed', async () => {
    const { db, kill } = await killable(true)
    const tx = db.begin()
    await tx.run(`CREATE (:${uniqueLabel()})`)
    await kill()
    await expect(tx.commit()).rejects.toMatchObject({ outcome: 'unknown' })
  })
})

test.for([
  [{ failure: { code: unavailable, message: 'Shutting down' } }, { code: unavailable, message: /Shutting down/ }],
  [{ success: {} }, { code: 'Cypherwire.ConnectionLost', message: /killed/ }],
])("a reply to no request gives the server's own reason: %j", async ([reply, { code, message }]) => {
  const writer = new MessageWriter()
  const bytesOf = (...messages) => {
    for (const [tag, metadata] of messages) writer.write(tag, [metadata])
    return writer.take()
  }
  const answers = [
    Uint8Array.of(0, 0, 4, 4),
    bytesOf([0x70, { server: 'Neo4j/4.4.0' }]),
    bytesOf(
      [0x70, {}],
      [0x70, { fields: [] }],
      [0x70, { type: 'r' }],
      [reply.failure ? 0x7f : 0x70, reply.failure ?? {}],
    ),
  ]
  const tx = driver(await tcpServer((socket) => socket.on('data', () => socket.write(answers.shift() ?? '')))).begin()
  await tx.run('FIRST')
  await expect(tx.run('SECOND')).rejects.toMatchObject({ code, message: expect.stringMatching(message) })
})

test('the notice of a kill is not taken for the end of a result', async () => {
  const writer = new MessageWriter()
  const replies = [[{ server: 'Neo4j/5.26.0' }], [{ fields: ['n'], t_first: 0 }, { has_more: true }], [{}]]
  const answers = replies.map((group) => {
    for (const metadata of group) writer.write(0x70, [metadata])
    return writer.take()
  })
  answers.unshift(Uint8Array.of(0, 0, 4, 4))
  const db = driver(await tcpServer((socket) => socket.on('data', () => socket.write(answers.shift() ?? ''))))
  await expect(db.run('Q', {}, { mode: 'read' })).rejects.toThrow('killed')
})
