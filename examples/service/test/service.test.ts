import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { afterEach, beforeEach, describe, test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { type TestDriver, testDriver } from '@cypherwire/testing'
import { addAuthor, addBook, getBook } from '../src/books.js'
import { type Service, startService } from '../src/service.js'

describe('the book service', () => {
  let db: TestDriver
  let service: Service

  // Each test has the database to itself, with the migrations applied and no books.
  beforeEach(async () => {
    db = await testDriver()
    service = await startService(db, { timeout: 60_000 })
  })

  afterEach(async () => {
    await service.stop()
    await db.close()
  })

  const bookBy = (isbn: string, ...authors: string[]) => ({ isbn, title: `Title ${isbn}`, year: 2000, authors })

  async function send(path: string, init?: RequestInit, base = service.url) {
    const response = await fetch(base + path, init)
    return { status: response.status, body: await response.json() }
  }

  function post(book: object, { key = randomUUID(), base = service.url, signal = undefined } = {}) {
    return send(
      '/books',
      { method: 'POST', body: JSON.stringify(book), headers: { 'idempotency-key': key }, signal },
      base,
    )
  }

  /** An open transaction that creates this author, and so holds up any request that names them. */
  async function holdAuthor(name: string) {
    const tx = db.begin()
    await tx.run('CREATE (:Author {name: $name})', { name })
    return tx
  }

  async function untilHeldUp(count: number) {
    const query = `SHOW TRANSACTIONS YIELD status, currentQuery
      WHERE status STARTS WITH 'Blocked' AND currentQuery CONTAINS ':Author' RETURN count(*)`
    while ((await db.run(query).value()) !== count) await sleep(20)
  }

  test('stores a book with its authors, once for each key', async () => {
    const [book, key] = [bookBy('10', 'Ann', 'Bo'), randomUUID()]
    const replies = await Promise.all([post(book, { key }), post(book, { key })])
    for (const reply of replies) assert.deepEqual(reply, { status: 201, body: book })
    assert.deepEqual(await send('/books/10'), { status: 200, body: book })
    assert.equal((await post(book)).status, 409)
  })

  test('filters, sorts, follows shared authors and searches', async () => {
    await post({ ...bookBy('20', 'Cy'), year: 1990, title: 'Rivers' })
    await post({ ...bookBy('21', 'Cy', 'Di'), year: 2010, title: 'Lakes' })
    await post({ ...bookBy('22', 'Di'), year: 2020, title: 'Deep lakes' })
    const found = async (path: string) => (await send(path)).body.map(({ isbn }) => isbn)
    assert.deepEqual(await found('/books?author=Cy&sort=year'), ['20', '21'])
    assert.deepEqual(await found('/books?since=2005&sort=-year'), ['22', '21'])
    assert.deepEqual(await found('/books/20/related'), ['21'])
    assert.deepEqual(await found('/books/20/related?distance=2'), ['22', '21'])
    assert.deepEqual(await found('/search?words=lakes+(AND'), ['21', '22'])
  })

  test('answers bad requests with 400 or 404', async () => {
    assert.equal((await send('/books/99')).status, 404)
    assert.equal((await send('/books?sort=password')).status, 400)
    assert.equal((await send('/books/20/related?distance=99')).status, 400)
    assert.equal((await send('/books', { method: 'POST', body: '{' })).status, 400)
  })

  test("the repository's functions join a transaction, and are rolled back with it", async () => {
    const tx = db.begin()
    await addBook(tx, bookBy('30'))
    await addAuthor(tx, '30', 'Ed')
    assert.deepEqual(await getBook(tx, '30'), bookBy('30', 'Ed'))
    await tx.rollback()
    await assert.rejects(getBook(db, '30'), { code: 'Cypherwire.RowCount' })
  })

  test('a request past its deadline, or whose client has gone, stores nothing', async (context) => {
    const hasty = await startService(db, { timeout: 300 })
    const hold = await holdAuthor('Flo')
    context.after(() => Promise.all([hasty.stop(), hold.rollback()]))
    assert.equal((await post(bookBy('40', 'Flo'), { base: hasty.url })).status, 504)
    await untilHeldUp(0)

    const client = new AbortController()
    const abandoned = assert.rejects(post(bookBy('40', 'Flo'), { signal: client.signal }))
    await untilHeldUp(1)
    client.abort()
    await Promise.all([abandoned, untilHeldUp(0)])
    await hold.rollback()
    assert.equal((await post(bookBy('40', 'Flo'))).status, 201)
  })

  test('on SIGTERM it finishes the request under way, and exits', async (context) => {
    const { boltUrl, username, password } = db.address
    const login = { NEO4J_URI: boltUrl, NEO4J_USERNAME: username, NEO4J_PASSWORD: password }
    const main = fileURLToPath(new URL('../src/main.ts', import.meta.url))
    const child = spawn(process.execPath, ['--import', 'tsx', main], {
      env: { ...process.env, ...login, PORT: '0' },
      stdio: ['ignore', 'pipe', 'inherit'],
    })
    const exit = once(child, 'exit')
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]()
    const hold = await holdAuthor('Gus')
    context.after(() => Promise.all([child.kill('SIGKILL'), hold.rollback()]))
    const base = (await lines.next()).value.replace('Listening on ', '')

    const reply = post(bookBy('50', 'Gus'), { base })
    await untilHeldUp(1)
    child.kill('SIGTERM')
    assert.equal((await lines.next()).value, 'Stopping')
    await hold.rollback()
    assert.equal((await reply).status, 201)
    assert.deepEqual(await exit, [0, null])
  })
})
