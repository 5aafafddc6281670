import { deepStrictEqual } from 'node:assert'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fakeTransport, recordTransport, replayTransport } from '@cypherwire/testing'
import { ClientError, connect, LocalDate, serverError, stringify } from 'cypherwire'
import { toSnapshot } from 'cypherwire/snapshot'
import { describe, expect, it, onTestFinished } from 'vitest'
import { open, primary, primaryTargets, targetOf, uniqueLabel } from '../support/servers.js'

const fixture = new URL('fixtures/format-1.recording', import.meta.url)

function scratchFile() {
  const folder = mkdtempSync(join(tmpdir(), 'cypherwire-replay-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  return join(folder, 'new', 'run.recording')
}

async function withDriver(url, options, program) {
  const db = connect(url, options)
  try {
    return await program(db)
  } finally {
    await db.close()
  }
}

const play = (transport, program, options) => withDriver('bolt://localhost', { transport, ...options }, program)

async function record(target, program) {
  const file = scratchFile()
  return { file, live: await withDriver(target.url, { ...target.options, transport: recordTransport(file) }, program) }
}

async function recordFake(program, fake = fakeTransport(({ parameters }) => [parameters])) {
  const file = scratchFile()
  await play(recordTransport(file, { transport: fake }), program)
  return file
}

async function expectSameInReplay(target, program) {
  const { file, live } = await record(target, program)
  const replay = replayTransport(file)
  deepStrictEqual(await play(replay, program), live)
  replay.assertDone()
  return live
}

const describeError = (error) => ({
  ...error,
  type: error.constructor,
  message: error.message,
  serverMessage: error.serverMessage,
})

describe.each(primaryTargets)('a run recorded on $name', (target) => {
  it('replays rows, summaries, transactions and bookmarks', async () => {
    const live = await expectSameInReplay(target, async (db) => {
      const tx = db.begin()
      await tx.start()
      const node = await tx
        .run('CREATE (n:Scratch {id: randomUUID(), at: datetime(), big: $big}) RETURN n', { big: 2n ** 60n })
        .value()
      // A change by the program must not reach the file.
      node.properties.id += '!'
      await tx.rollback()
      const batch = await db.batch(['RETURN rand() AS a', 'UNWIND range(1, 3000) AS n RETURN n'])
      const first = await db.run('UNWIND range(1, 3000) AS n RETURN n', {}, { fetchSize: 500 }).first()
      const last = await db.begin().run('RETURN rand()', {}, { commit: true }).value()
      return { node, batch, first, last, server: await db.verify(), bookmarks: db.bookmarks() }
    })
    expect(live.batch[1].rows).toHaveLength(3000)
    expect(live.bookmarks).not.toEqual([])
  })

  it('replays errors', async () => {
    const live = await expectSameInReplay(target, async (db) => [
      await db.run('UNWIND [1, 0] AS n RETURN 1 / n').catch(describeError),
      await db.batch(['RETURN 1', 'RETURN oops', 'RETURN 2']).catch(describeError),
    ])
    expect(live.map((error) => error.type)).toEqual([ClientError, ClientError])
  })

  it('replays a loop that is left, and an abort', async () => {
    const live = await expectSameInReplay(target, async (db) => {
      const query = 'UNWIND range(1, 10000000) AS n RETURN n'
      for await (const { n } of db.read(query)) if (n === 3) break
      const controller = new AbortController()
      const work = async (tx) => {
        for await (const _ of tx.run(query)) controller.abort('enough')
      }
      return db.read(work, { signal: controller.signal }).catch((reason) => reason)
    })
    expect(live).toBe('enough')
  })

  it('replays once, whose tokens differ in every run', async () => {
    const key = uniqueLabel()
    const db = open(target)
    onTestFinished(() => db.run('MATCH (k:CypherwireOnce {key: $key}) DELETE k', { key }).consume())
    const live = await expectSameInReplay(target, async (db) => {
      const write = () => db.write('RETURN 1', {}, { once: key }).value()
      return [await write(), await write().catch((error) => error.name)]
    })
    expect(live).toEqual([1, 'AlreadyAppliedError'])
  })

  it('answers concurrent callers that come in another order', async () => {
    const program = (order) => async (db) => {
      const work = (n) =>
        db.write(async (tx) => [await tx.run('RETURN 0').value(), await tx.run('RETURN $n + rand()', { n }).value()])
      return Object.fromEntries(await Promise.all(order.map(async (n) => [n, await work(n)])))
    }
    const { file, live } = await record(target, program([1, 2, 3]))
    const replay = replayTransport(file)
    expect(await play(replay, program([3, 1, 2]))).toEqual(live)
    replay.assertDone()
  })

  it('holds no login, and no password of a statement', async () => {
    const { file } = await record(target, async (db) => {
      await expect(db.run("ALTER USER nobodyAtAll SET PASSWORD 'hush-1' oops")).rejects.toThrow(
        "PASSWORD '******' oops",
      )
      await db.read((tx) => tx.run('RETURN 1'), { metadata: { note: 'hush-2' } })
    })
    const text = readFileSync(file, 'latin1')
    expect(text).toContain('nobodyAtAll')
    for (const secret of ['hush', primary.password, btoa(`${primary.username}:${primary.password}`)])
      expect(text).not.toContain(secret)
  })
})

describe('replay', () => {
  it('opens a recording of format 1', async () => {
    const replay = replayTransport(fixture)
    await play(replay, async (db) => {
      expect(await db.read("RETURN date('2024-02-29') AS day, $n AS n", { n: 2n ** 60n })).toEqual([
        { day: new LocalDate(2024, 2, 29), n: 2n ** 60n },
      ])
      expect(await db.write((tx) => tx.run('RETURN 1').value())).toBe(1)
      await expect(db.run('RETURN 1 / 0')).rejects.toMatchObject({
        name: 'ClientError',
        code: 'Neo.ClientError.Statement.ArithmeticError',
      })
    })
    replay.assertDone()
  })

  it('opens one of format 1 with an idempotent write, and a once key that was taken', async () => {
    const replay = replayTransport(new URL('fixtures/format-1-writes.recording', import.meta.url))
    await play(replay, async (db) => {
      expect(await db.write('MERGE (:A) RETURN 1 AS n', {}, { idempotent: true }).value()).toBe(1)
      const write = () => db.write('CREATE (:A) RETURN 1 AS n', {}, { once: 'key' }).value()
      expect(await write()).toBe(1)
      await expect(write()).rejects.toMatchObject({ name: 'AlreadyAppliedError' })
    })
    replay.assertDone()
  })

  it('opens a recording whose snapshots are of format 2', async () => {
    const replay = replayTransport(new URL('fixtures/snapshot-format-2.recording', import.meta.url))
    expect(stringify(await play(replay, (db) => db.read('RETURN *')))).toBe('[{"f":5.0,"i":5,"list":[1.0]}]')
  })

  it('repeats a call to a server extension', async () => {
    const live = await expectSameInReplay(targetOf(primary, 'query'), (db) => db.request({ path: '/' }))
    expect(live.body.neo4j_version).toBe(primary.version)
  })

  it('repeats retries, and a lost commit that once settled', async () => {
    const fake = fakeTransport()
    fake.forceRetry()
    fake.loseCommitReply()
    const program = (db) => db.write(async (tx) => (await tx.run('A')) && tx.attempt, { once: true })
    const replay = replayTransport(await recordFake(program, fake))
    expect(await play(replay, program)).toBe(2)
    replay.assertDone()
  })

  it('keeps the cause of an error, and hides both passwords of a change', async () => {
    const failure = { code: 'Neo.ClientError.General.Bad', message: 'Not hush-new', cause: { message: 'Nor hush-old' } }
    const change = (db) =>
      db.run('ALTER CURRENT USER SET PASSWORD FROM $a TO $b', { a: 'hush-old', b: 'hush-new' }).catch((error) => error)
    const file = await recordFake(
      change,
      fakeTransport(() => Promise.reject(serverError(failure))),
    )
    expect(readFileSync(file, 'latin1')).not.toContain('hush')
    expect(await play(replayTransport(file), change)).toMatchObject({
      message: 'Not ***',
      cause: { message: 'Nor ***' },
    })
  })

  it.for([
    `CALL apoc.cypher.doIt("CREATE USER ada SET PASSWORD 'hush-1'", {})`,
    "CALL apoc.cypher.doIt('CREATE USER ada SET PASSWORD \\'hush-1\\'', {})",
    "CALL dbms.security.createUser('ada', 'hush-1', false)",
    "CREATE (:Login {password: 'hush-1'})",
    "ALTER CURRENT USER SET PASSWORD FROM 'hush-2' TO 'hush-1'",
  ])('hides the password of %s, also where an error quotes it', async (text) => {
    const failure = { code: 'Neo.ClientError.General.Bad', message: `Not hush-1 in ${text}` }
    const program = (db) => db.run(text).catch((error) => error.code)
    const file = await recordFake(
      program,
      fakeTransport(() => Promise.reject(serverError(failure))),
    )
    expect(readFileSync(file, 'latin1')).not.toContain('hush')
    expect(await play(replayTransport(file), program)).toBe(failure.code)
  })

  it('opens one of format 1 in which passwords are masked otherwise, or not at all', async () => {
    const replay = replayTransport(new URL('fixtures/format-1-passwords.recording', import.meta.url))
    await play(replay, async (db) => {
      await db.run("ALTER CURRENT USER SET PASSWORD FROM 'old' TO 'new'")
      await db.run("CREATE (:Login {password: 'example', name: 'ada'})")
    })
    expect(() => replay.assertDone()).not.toThrow()
  })

  it('shows the difference from the nearest recorded call, and remembers it', async () => {
    const text = 'MATCH (p:Person {name: $name})\nRETURN p'
    const replay = replayTransport(
      await recordFake((db) => Promise.all([db.run('RETURN 1'), db.run(text, { name: 'Ada', n: 1 })])),
    )
    const error = await play(replay, (db) => db.run(text, { n: 1, name: 'Bob' }).catch((error) => error))
    expect(error.code).toBe('Cypherwire.ReplayMismatch')
    expect(error.message.split('\n').slice(2)).toEqual([
      '  [auto-commit, write]',
      '  MATCH (p:Person {name: $name})',
      '  RETURN p',
      '  $n = 1',
      "- $name = 'Ada'",
      "+ $name = 'Bob'",
      '',
    ])
    expect(() => replay.assertDone()).toThrow(error)
  })

  it.each([
    ['another type', (db) => db.read('A', { day: '2024-01-01' }), '- $day = LocalDate(2024-01-01)'],
    ['another database', (db) => db.read('A', {}, { database: 'other' }), '+ [auto-commit, read, database other]'],
    ['one call too many', (db) => Promise.all([db.run('B'), db.run('B')]), 'more often than the 1'],
    ['a commit in place of a rollback', (db) => db.batch(['C']), '+ (commit)'],
  ])('fails on %s', async (_, program, message) => {
    const file = await recordFake(async (db) => {
      await Promise.all([db.read('A', { day: new LocalDate(2024, 1, 1) }), db.run('B')])
      const tx = db.begin()
      await tx.run('C')
      await tx.rollback()
    })
    await expect(play(replayTransport(file), program)).rejects.toThrow(message)
  })

  it('names the calls that were left out', async () => {
    const replay = replayTransport(await recordFake((db) => db.batch(['A'])))
    await play(replay, (db) => db.begin().run('A').list())
    expect(() => replay.assertDone()).toThrow(/left out 1 .*\(commit\)/s)
  })

  it('ignores the parameters that it is told to, and the kind of line end', async () => {
    const file = await recordFake((db) => db.run('A\nB', { now: 1 }))
    expect(
      await play(replayTransport(file, { ignoreParameters: ['now'] }), (db) => db.run('A\r\nB', { now: 2 })),
    ).toEqual([{ now: 1 }])
  })

  it('does not wait for ever on a call that the recorded run gave up', async () => {
    const silent = fakeTransport(() => new Promise(() => {}))
    const file = await recordFake((db) => db.read('A', {}, { timeout: 50 }).catch(() => {}), silent)
    await expect(play(replayTransport(file), (db) => db.read('A', {}, { timeout: 50 }))).rejects.toMatchObject({
      name: 'TimeoutError',
    })
    await expect(play(replayTransport(file), (db) => db.read('A'))).rejects.toThrow('gave up on this call')
  })

  it('names what is wrong with a file', async () => {
    const file = await recordFake(() => {})
    await expect(play(replayTransport(file), () => {}, { integers: 'bigint' })).rejects.toThrow("integers: 'auto'")
    expect(() => replayTransport(`${file}.missing`)).toThrow('make it with recordTransport()')
    for (const [bytes, message] of [
      [readFileSync(fixture).subarray(0, 100), 'cut short'],
      [toSnapshot([]), 'not a recording'],
      [toSnapshot({ kind: 'cypherwire-recording', version: 2 }), 'has format 2'],
    ]) {
      writeFileSync(file, bytes)
      expect(() => replayTransport(file)).toThrow(message)
    }
  })
})
