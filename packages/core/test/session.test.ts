import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { pass, useClock } from './support/clock.js'
import { gate, never, settle, wire } from './support/wire.js'

describe('a session', () => {
  test('runs its work in call order, read or not', async () => {
    const { db, log } = wire({ answer: () => [[1], [2]] })
    const session = db.session()
    const first = session.run('first')
    session.write((tx) => tx.run('second'))
    await session.read('third')
    expect(log.filter((entry) => entry !== 'read')).toEqual(['first', 'second', 'commit', 'third'])
    expect(await first.values()).toEqual([1, 2])
  })

  test('refuses calls while its begin is open, and takes them once the commit is asked for', async () => {
    const session = wire().db.session()
    const tx = session.begin()
    await expect(session.run('Q')).rejects.toThrow('open transaction')
    await expect(session.write(() => 1)).rejects.toThrow('open transaction')
    expect(() => session.begin()).toThrow('open transaction')
    tx.commit()
    expect(await session.run('Q').value()).toBe(1)
  })

  test('takes a call inside a loop over the statement that commits its transaction', async () => {
    const session = wire({ answer: () => [[1], [2]] }, { pool: { acquireTimeout: 500 } }).db.session()
    const seen = []
    for await (const { n } of session.begin().run('Q', {}, { commit: true }))
      seen.push(n, await session.run('R').first())
    expect(seen).toEqual([1, { n: 1 }, 2, { n: 1 }])
  })

  test("ends a wait for itself at the pool's timeout, and names the holder", async () => {
    const session = wire({}, { pool: { acquireTimeout: 20 } }).db.session()
    await expect(session.write(() => session.run('Q'))).rejects.toThrow('held by a write() transaction function')
    expect(await session.run('Q').value()).toBe(1)
  })

  test('lets queued work time out without losing the order of the rest', async () => {
    const slow = gate()
    const { db, log } = wire({ answer: ({ text }) => (text === 'slow' ? [slow.opened] : [[1]]) })
    const session = db.session()
    session.run('slow')
    const impatient = session.run('impatient', {}, { timeout: 5 })
    const last = session.run('last')
    await expect(impatient).rejects.toMatchObject({ name: 'TimeoutError' })
    slow.open()
    await last
    expect(log.filter((entry) => entry !== 'read')).toEqual(['slow', 'last'])
  })

  test('carries its own database and user, under those of the call', async () => {
    const { db, sent } = wire({}, { database: 'a' })
    const session = db.session({ database: 'b', impersonate: 'ada', auth: { bearer: 't' } })
    await Promise.all([db.run('Q'), session.run('Q'), session.run('Q', {}, { database: 'c' })])
    expect(sent.map(({ database }) => database)).toEqual(['a', 'b', 'c'])
    expect(sent[1]).toMatchObject({ impersonate: 'ada', auth: { scheme: 'bearer', credentials: 't' } })
  })
})

describe('bookmarks', () => {
  test('a commit replaces only those that it sent', async () => {
    const slow = gate()
    const { db, sent } = wire({ answer: ({ text }) => (text === 'slow' ? [slow.opened] : [[1]]) })
    await db.run('Q')
    const concurrent = db.run('slow').consume()
    await db.run('Q')
    slow.open()
    await concurrent
    expect(db.bookmarks()).toEqual(['bookmark 2', 'bookmark 3'])
    await db.session().write('Q')
    expect([sent.at(-1).bookmarks, db.bookmarks()]).toEqual([['bookmark 2', 'bookmark 3'], ['bookmark 4']])
  })

  test('a session that is given some keeps its own', async () => {
    const { db, sent } = wire()
    const session = db.session({ bookmarks: ['elsewhere'] })
    await session.write('Q')
    expect([sent[0].bookmarks, session.bookmarks(), db.bookmarks()]).toEqual([['elsewhere'], ['bookmark 1'], []])
  })
})

describe('a transaction', () => {
  test('sends nothing before its first statement, and rolls back when disposed of', async () => {
    const { db, log } = wire({ answer: () => [never] })
    await db.begin().rollback()
    expect(log).toEqual([])
    let running: Promise<unknown>
    {
      await using tx = db.begin()
      running = tx.run('Q').catch((error) => error.message)
      await settle()
    }
    expect([log.at(-1), await running]).toEqual(['rollback', expect.stringContaining('rolled back')])
  })

  test('from a function cannot be used after the function', async () => {
    const escaped = await wire().db.write((tx) => tx)
    await expect(escaped.run('Q')).rejects.toThrow('already been committed')
    expect('commit' in escaped).toBe(false)
  })

  test("of one statement is waited for by its session's close, even past the pool's timeout", async () => {
    useClock()
    const slow = gate()
    const session = wire({ answer: () => [slow.opened, [1]] }, { pool: { acquireTimeout: 20 } }).db.session()
    const writing = session.write('Q').value()
    const closing = session.close()
    await pass(60_000)
    slow.open()
    expect(await Promise.all([writing, closing])).toEqual([1, undefined])
  })

  test("that awaits its own session's close is told so, and rolls back", async () => {
    useClock()
    const { db, log } = wire()
    const session = db.session()
    const failure = session.write((tx) => tx.run('Q').then(() => session.close())).catch((error) => error)
    await pass(61_000)
    expect(await failure).toMatchObject({ code: 'Cypherwire.SessionTimeout', message: /do not await/ })
    expect(log.at(-1)).toBe('rollback')
  })

  test('reports the statements that come after its end, unless they are read', async () => {
    const { db, unread } = wire()
    const ended = await db.write((tx) => tx)
    const late = [() => ended.run('Q'), () => ended.batch(['Q']), () => ended.write((tx) => tx.run('Q'))]
    for (const send of late) await expect(send()).rejects.toThrow('already been committed')
    for (const send of late) send()
    await db.close()
    expect(unread).toMatchObject(late.map(() => ({ message: 'The transaction has already been committed' })))
  })

  test('closes after a transaction function that is still running', async () => {
    const { db, log } = wire({})
    const session = db.session()
    const written = session.write((tx) => tx.run('Q').consume())
    await session.close()
    expect(log.at(-1)).toBe('commit')
    await written
  })
})

describe('a driver', () => {
  test('closes once, after its unread results and open transactions', async () => {
    const { db, log } = wire({ answer: () => [[1], [2]] })
    const tx = db.begin()
    tx.run('in tx')
    const unread = db.run('Q')
    await Promise.all([db.close(), db.close()])
    expect([log.slice(-2), tx.state, await unread.values()]).toEqual([['rollback', 'close'], 'rolled back', [1, 2]])
  })

  test('lets its first once write finish before it closes', async () => {
    const { db, log } = wire({ answer: ({ parameters }) => [[parameters.token ?? 1]] })
    const written = db.write('Q', {}, { once: true })
    await db.close()
    expect([await written.value(), log.slice(-2)]).toEqual([1, ['commit', 'close']])
  })

  test('waits for its transport to close, however long that takes, and reports a failure', async () => {
    vi.useFakeTimers()
    onTestFinished(() => void vi.useRealTimers())
    const saving = () => new Promise((_, reject) => setTimeout(reject, 5000, new Error('disk full')))
    const closed = expect(wire({ close: saving }).db.close()).rejects.toThrow('disk full')
    await vi.advanceTimersByTimeAsync(5000)
    await closed
  })

  test('emits an event for each query, without its parameters, and survives a faulty listener', async () => {
    const { db, unread } = wire({ answer: () => [[1, 2]] })
    const events = []
    const stop = db.on('query', (event) => events.push(event))
    db.on('queryStart', () => Promise.reject(new Error('listener')))
    await db.read('Q $secret', { secret: 'hunter2' })
    stop()
    await db.read('Q')
    expect(events).toMatchObject([{ text: 'Q $secret', mode: 'read', rows: 2 }])
    expect(JSON.stringify(events)).not.toContain('hunter2')
    expect([unread.length, db.metrics().queries]).toEqual([2, { started: 2, running: 0, failed: 0 }])
    expect(() => db.on('querry' as 'query', () => {})).toThrow("Did you mean 'query'?")
  })
})
