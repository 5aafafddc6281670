import { once } from 'node:events'
import { Readable, Writable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import { parse } from 'csv-parse/sync'
import { ClientError, cypher, LocalDate, UsageError } from 'cypherwire'
import { toCsv, toNdjson, toReadable, toReadableStream, transactionStream } from 'cypherwire/streams'
import fc from 'fast-check'
import { describe, expect, it, onTestFinished } from 'vitest'
import { open, primaryTargets, sample, uniqueLabel } from '../support/servers.js'

const endless = 'UNWIND range(1, 100000) AS a UNWIND range(1, 100000) AS n RETURN n'
const failing = 'UNWIND [1, 0] AS n RETURN 1 / n AS n'
const sinkError = new Error('The sink failed')
const poll = { timeout: 15_000 }

const failingSink = () => new Writable({ objectMode: true, write: (_row, _encoding, done) => done(sinkError) })

async function gather(source) {
  const items = []
  for await (const item of source) items.push(item)
  return items
}

const textOf = async (chunks) => (await gather(chunks)).join('')

describe.each(sample(primaryTargets, 'bolt on 5', 'query on 5'))('$name', (target) => {
  const stops = (db) => expect.poll(() => db.metrics().queries.running, poll).toBe(0)

  function stage() {
    const db = open(target)
    const label = uniqueLabel()
    onTestFinished(() => db.run(`MATCH (n:${label}) DELETE n`).consume())
    return {
      db,
      create: (n) => cypher`CREATE (x:${cypher.name(label)} {n: ${n}}) RETURN x.n AS n`,
      stored: () => db.run(`MATCH (x:${label}) RETURN x.n ORDER BY x.n`).values().list(),
    }
  }

  describe.each([
    ['toReadable', toReadable],
    ['toReadableStream', toReadableStream],
  ])('%s', (_, streamOf) => {
    it('gives every row in order', async () => {
      const rows = await gather(streamOf(open(target).run('UNWIND range(0, 2499) AS n RETURN n')))
      expect(rows).toEqual(Array.from({ length: 2500 }, (_, n) => ({ n })))
    })

    it('passes a failure of the query on to the sink', async () => {
      const sink = new Writable({ objectMode: true, write: (_row, _encoding, done) => done() })
      await expect(pipeline(streamOf(open(target).run(failing)), sink)).rejects.toThrow(ClientError)
      expect(sink.destroyed).toBe(true)
    })

    it('holds the query back for a slow sink, and stops it when the sink fails', async () => {
      const db = open(target)
      const ends = []
      db.on('query', (event) => ends.push(event))
      const slow = new Writable({
        objectMode: true,
        write: (_row, _encoding, done) => setTimeout(done, 500, sinkError),
      })
      await expect(pipeline(streamOf(db.read(endless, {}, { fetchSize: 100 })), slow)).rejects.toBe(sinkError)
      await stops(db)
      // HTTP has no fetch size: a batch is what the socket had ready.
      expect(ends[0].rows).toBeLessThan(target.wire === 'bolt' ? 1000 : 50_000)
    })
  })

  it('stops a query whose stream is ended before its first read', async () => {
    const db = open(target)
    toReadable(db.read(endless)).destroy()
    toReadable(toCsv(db.read(endless))).destroy()
    await toReadableStream(toNdjson(db.read(endless))).cancel()
    await stops(db)
  })

  it('refuses a null, which would end a Node stream early', async () => {
    const values = open(target).run('UNWIND [1, null, 2] AS n RETURN n').values()
    await expect(gather(toReadable(values))).rejects.toThrow('cannot carry null')
  })

  it('writes NDJSON with exact integers', async () => {
    const result = open(target).run(
      "UNWIND [1, 9007199254740993] AS n RETURN n, {d: date('2024-02-29'), s: 'a\nb'} AS m",
    )
    const lines = (await textOf(toNdjson(result))).split('\n')
    expect(lines.map((line) => line.split(',')[0])).toEqual(['{"n":1', '{"n":9007199254740993', ''])
    expect(JSON.parse(lines[0]).m).toEqual({ d: '2024-02-29', s: 'a\nb' })
  })

  it('writes CSV in the order of the columns, also with no rows or mapped ones', async () => {
    const db = open(target)
    const query = "RETURN '=1+1' AS b, -9007199254740993 AS `1`"
    expect(await textOf(toCsv(db.run(query)))).toBe("b,1\r\n'=1+1,-9007199254740993\r\n")
    expect(await textOf(toCsv(db.run(query).arrays()))).toBe("b,1\r\n'=1+1,-9007199254740993\r\n")
    expect(await textOf(toCsv(db.run('UNWIND [] AS a RETURN a, 1 AS b')))).toBe('a,b\r\n')
    expect(await textOf(toCsv(db.run('RETURN 2 AS a').as(({ a }) => ({ twice: a * 2 }))))).toBe('twice\r\n4\r\n')
  })

  it('carries errors both ways through a writer', async () => {
    const db = open(target)
    await expect(textOf(toCsv(db.run(failing)))).rejects.toThrow(ClientError)
    await expect(pipeline(toNdjson(db.read(endless)), failingSink())).rejects.toBe(sinkError)
    await expect(pipeline(toReadable(db.read(endless)), toCsv, failingSink())).rejects.toBe(sinkError)
    await expect(textOf(toCsv(db.read(endless).values()))).rejects.toThrow('must be an object or an array')
    await stops(db)
  })

  describe('transactionStream', () => {
    it('gives the rows of all statements, and commits at its end', async () => {
      const { db, create, stored } = stage()
      const tx = transactionStream(db)
      const statements = [create(1), 'UNWIND [] AS n RETURN n', 'UNWIND [7, 8] AS n RETURN n', create(2)]
      expect(await pipeline(Readable.from(statements), tx, gather)).toEqual([{ n: 1 }, { n: 7 }, { n: 8 }, { n: 2 }])
      expect([tx.state, await stored()]).toEqual(['committed', [1, 2]])
    })

    it('rolls back when a statement, the source or the consumer of the last row fails', async () => {
      const { db, create, stored } = stage()
      async function* brokenSource() {
        yield create(1)
        throw new Error('The source failed')
      }
      async function lateFailure(rows) {
        for await (const _ of rows) {
          await sleep(100)
          throw sinkError
        }
      }
      await expect(pipeline([create(1), failing], transactionStream(db), gather)).rejects.toThrow(ClientError)
      await expect(pipeline([create(1), 42], transactionStream(db), gather)).rejects.toThrow(UsageError)
      await expect(pipeline(brokenSource, transactionStream(db), gather)).rejects.toThrow('The source failed')
      await expect(pipeline([create(1)], transactionStream(db), lateFailure)).rejects.toThrow()
      await expect(pipeline([create(1)], transactionStream(db), failingSink())).rejects.toBe(sinkError)
      await stops(db)
      expect(await stored()).toEqual([])
    })

    it.each([false, true])('rolls back when destroyed in mid-result (perStatement: %s)', async (perStatement) => {
      const { db, create, stored } = stage()
      const tx = transactionStream(db, { perStatement })
      tx.write(create(1))
      tx.end(endless)
      await new Promise((resolve) => {
        const onRow = ({ n }) => n === 5 && resolve()
        tx.on('data', perStatement ? (rows) => rows.on('data', onRow) : onRow)
      })
      await once(tx.destroy(), 'close')
      expect([tx.state, await stored()]).toEqual(['rolled back', []])
    })

    it('fails with the reason of its signal, even while idle', async () => {
      const controller = new AbortController()
      const tx = transactionStream(open(target), { signal: controller.signal })
      controller.abort(sinkError)
      expect(await once(tx, 'error')).toEqual([sinkError])
    })

    it('gives one stream for each statement, whether they are read at once, later or in part', async () => {
      const { db, create, stored } = stage()
      const run = (statements, consume) => pipeline(statements, transactionStream(db, { perStatement: true }), consume)
      const inTurn = async (streams) => {
        const results = []
        for await (const rows of streams) results.push(await gather(rows))
        return results
      }
      expect(await run([create(1), 'UNWIND [] AS n RETURN n'], inTurn)).toEqual([[{ n: 1 }], []])
      expect(await inTurn(await run([create(2), create(3)], gather))).toEqual([[{ n: 2 }], [{ n: 3 }]])
      await run(['UNWIND range(1, 3000) AS n RETURN n', create(4)], async (streams) => {
        for await (const rows of streams) for await (const _ of rows) break
      })
      await expect(run([create(5), failing], inTurn)).rejects.toThrow(ClientError)
      await expect(run([failing, create(6)], gather)).rejects.toThrow(ClientError)
      expect(await stored()).toEqual([1, 2, 3, 4])
    })
  })
})

describe('toCsv', () => {
  it('is read back by another parser', async () => {
    const cell = fc.string({ unit: fc.constantFrom('a', 'é', '"', ',', ';', '|', '\t', '\r', '\n', ' ', '=') })
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.record({ a: cell, b: cell }, { noNullPrototype: true })),
        fc.constantFrom(',', '|', '\t'),
        async (rows, delimiter) => {
          const text = await textOf(toCsv(rows, { delimiter, escapeFormulas: false, bom: true }))
          expect(parse(text, { delimiter, columns: true, bom: true })).toEqual(rows)
        },
      ),
      { seed: 7 },
    )
  })

  it.each(['=1+1', '+1', '-1', '@SUM(A1)', '\t=1', '\r=1', '  =1', '＝1'])(
    'defuses %j, in a header too',
    async (text) => {
      expect(parse(await textOf(toCsv([{ [text]: text }])))).toEqual([[`'${text}`], [`'${text}`]])
    },
  )

  it('writes each kind of value', async () => {
    const row = [
      null,
      '',
      -1.5,
      true,
      new LocalDate(-5, 1, 2),
      Number.NEGATIVE_INFINITY,
      Uint8Array.of(248),
      [2n ** 60n, 'a'],
    ]
    expect(await textOf(toCsv([row, [null]], { newline: '\n' }))).toBe(
      `,"",-1.5,true,'-0005-01-02,'-Infinity,'+A==,"[1152921504606846976,""a""]"\n""\n`,
    )
  })

  it('drops a field only when told which to keep', async () => {
    const rows = [{ a: 1 }, { a: 2, constructor: 3 }]
    await expect(textOf(toCsv(rows))).rejects.toThrow('field "constructor"')
    expect(await textOf(toCsv(rows, { columns: ['constructor'], header: false }))).toBe('""\r\n3\r\n')
  })

  it('refuses bad arguments at once', () => {
    expect(() => toCsv([], { delimiter: '"' })).toThrow('delimiter')
    expect(() => toCsv([], { delimeter: ';' })).toThrow("Did you mean 'delimiter'")
    expect(() => toCsv([], { escapeFormulas: 'false' })).toThrow('true or false')
    expect(() => toCsv([], { columns: 'a,b' })).toThrow('array of names')
    expect(() => toCsv(Promise.resolve([]))).toThrow('iterable of rows')
  })
})
