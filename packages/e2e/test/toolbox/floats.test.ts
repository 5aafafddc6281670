import { deepStrictEqual } from 'node:assert'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { inspect } from 'node:util'
import { fakeTransport, recordTransport, replayTransport } from '@cypherwire/testing'
import { connect, float, stringify } from 'cypherwire'
import { bulkWrite } from 'cypherwire/bulk'
import { fromSnapshot, toSnapshot } from 'cypherwire/snapshot'
import { toCsv, toNdjson } from 'cypherwire/streams'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { open, primary, primaryTargets, targetOf, targets, uniqueLabel } from '../support/servers.js'

const mixed = 'RETURN 5.0 AS f, 5 AS i, [1.0, null, 0.0] AS list, [1, 2] AS ints, {a: 2.0, b: 2, c: [{d: -3.0}]} AS map'
const mixedJson = '{"f":5.0,"i":5,"list":[1.0,null,0.0],"ints":[1,2],"map":{"a":2.0,"b":2,"c":[{"d":-3.0}]}}'
const csvOf = (rows) => text(toCsv(rows, { header: false, newline: '\n' }))
/** Servers give a map's keys in any order. */
const pieces = (json) => json.split(/[{},]/).sort()

describe.each(targets)('floats on $name', (target) => {
  it('stay floats when a node is read, edited in place and stored again', async () => {
    await using tx = open(target).begin()
    const label = uniqueLabel()
    await tx.run(`CREATE (:${label} {name: 'a', price: 5.0, tax: 0.5, stock: 5, vec: [1.0, 0.0], one: [2.0]})`)
    const { properties } = await tx.run(`MATCH (n:${label}) RETURN n`).value()
    Object.assign(properties, { name: 'b', tax: 3 })
    properties.vec.reverse().push(7)
    const stored = await tx.run(
      `MATCH (n:${label}) SET n = $p RETURN [x IN [n.price, n.tax, n.stock] + n.vec + n.one | toString(x)]`,
      { p: properties },
    )
    expect(Object.values(stored[0])[0]).toEqual(['5.0', '3.0', '5', '0.0', '1.0', '7.0', '2.0'])
  })

  it('are exported with their point, in both integer modes', async () => {
    for (const integers of ['auto', 'bigint']) {
      const db = open(target, { integers })
      expect(pieces((await text(toNdjson(db.read(mixed)))).trim())).toEqual(pieces(mixedJson))
      const query = 'UNWIND [null, 0.0, 1, -2.0, 2.5, 3000000000, 3000000000.0] AS x RETURN x, 7 AS y'
      const lines = ',7\n0.0,7\n1,7\n-2.0,7\n2.5,7\n3000000000,7\n3000000000.0,7\n'
      expect(await csvOf(db.read(query))).toBe(lines)
      expect(await csvOf(db.read(query).arrays())).toBe(lines)
    }
  })
})

describe.each(primaryTargets)('floats on $name', (target) => {
  it('leave rows plain, and do not survive a spread', async () => {
    const row = await open(target).read('RETURN 5.0 AS f, [1.0] AS list').single()
    const plain = { f: 5, list: [1] }
    deepStrictEqual(row, plain)
    expect(row).toStrictEqual(plain)
    expect(inspect(row, { showHidden: true })).toBe(inspect(plain, { showHidden: true }))
    expect(Reflect.ownKeys(row)).toEqual(['f', 'list'])
    expect(stringify({ ...row })).toBe('{"f":5,"list":[1.0]}')
  })

  it('are known in every form of a result', async () => {
    const db = open(target)
    const query = 'UNWIND [1.0, 2.0] AS x RETURN x, 1 AS y'
    expect(stringify(await db.read(query).first())).toBe('{"x":1.0,"y":1}')
    expect(stringify(await db.read(query).fetch())).toBe('{"x":1.0,"y":1}')
    expect(stringify(await db.read(query).values())).toBe('[1.0,2.0]')
    expect(await text(toNdjson(db.read(query).values()))).toBe('1.0\n2.0\n')
    expect(stringify((await db.batch([query]))[0].rows)).toBe('[{"x":1.0,"y":1},{"x":2.0,"y":1}]')
    expect(pieces(stringify(await db.read(mixed, {}, { lean: true }).single()))).toEqual(pieces(mixedJson))
  })

  it('never make a float of an integer', async () => {
    const db = open(target)
    expect(stringify(await db.read('RETURN [1, 2.0]').value())).toBe('[1,2]')
    const row = await db.read('RETURN 2.0, 1').arrays().single()
    row.shift()
    expect(stringify(row)).toBe('[1]')
  })

  it('are known in a row that is decoded while it arrives', async () => {
    const query = 'RETURN 1.0 AS f, [i IN range(1, 40000) | toFloat(i)] AS list, {f: 2.0, text: $text} AS map, 3 AS i'
    const { list, map, ...row } = JSON.parse(
      stringify(
        await open(target)
          .read(query, { text: 'x'.repeat(600_000) })
          .single(),
      ).replaceAll('.0', '.5'),
    )
    expect([row, list[0], list.at(-1), map.f]).toEqual([{ f: 1.5, i: 3 }, 1.5, 40000.5, 2.5])
  })

  it('stay floats as the parameters, and in rows that stream into bulkWrite', async () => {
    const db = open(target)
    const row = await db.read('RETURN 5.0 AS price, 5 AS stock').single()
    expect(await db.read('RETURN $price / 2 AS a, $stock / 2 AS b', row)).toEqual([{ a: 2.5, b: 2 }])

    const label = uniqueLabel()
    const source = db.read('UNWIND range(1, 300) AS i RETURN 5.0 AS price, 5 AS stock')
    await bulkWrite(db, `UNWIND $rows AS row CREATE (n:${label}) SET n = row`, source)
    const halves = `MATCH (n:${label}) WITH n, n.price / 2 AS a, n.stock / 2 AS b DELETE n RETURN a, b, count(*) AS c`
    expect(await db.write(halves)).toEqual([{ a: 2.5, b: 2, c: 300 }])
  })
})

describe('floats', () => {
  const target = targetOf(primary, 'bolt')

  it('stay floats in a snapshot', async () => {
    const db = open(target)
    const rows = [await db.read(mixed), await db.read(mixed).arrays()]
    const restored = fromSnapshot(toSnapshot(rows))
    deepStrictEqual(restored, rows)
    expect(stringify(restored)).toBe(stringify(rows))
    expect(stringify(restored)).toContain('[[5.0,5,[1.0,null,0.0],')
  })

  it('stay floats in a recording', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'cypherwire-floats-'))
    onTestFinished(() => rmSync(folder, { recursive: true }))
    const file = join(folder, 'run.recording')
    const run = async (transport) => {
      await using db = connect(target.url, { ...target.options, transport })
      const rows = await db.read('UNWIND [1.0, 1, 2.0] AS x RETURN x, [x] AS list')
      return stringify([rows, await db.read('RETURN $x / 2 AS half', rows[0])])
    }
    const live = await run(recordTransport(file))
    expect(live).toBe('[[{"x":1.0,"list":[1.0]},{"x":1,"list":[1]},{"x":2.0,"list":[2.0]}],[{"half":0.5}]]')
    expect(await run(replayTransport(file))).toBe(live)
  })

  it('come from the fake as from a server', async () => {
    const answer = { a: float(5), b: 5, c: 0.5, list: [float(1), 0.5], vec: Float32Array.of(1), map: { d: float(2) } }
    const fake = fakeTransport(() => [answer])
    await using db = connect('bolt://localhost', { transport: fake })
    const row = await db.read('RETURN *').single()
    row.c = 3
    expect(stringify(row)).toBe('{"a":5.0,"b":5,"c":3.0,"list":[1.0,0.5],"vec":[1.0],"map":{"d":2.0}}')
    await db.write('SET n = $row', { row })
    expect(fake.queries.at(-1).parameters.row).toMatchObject({ a: float(5), b: 5, c: float(3) })
  })

  it('are known to another copy of the driver', async () => {
    const rows = await open(target).read('RETURN 5.0 AS f, [1.0] AS list')
    vi.resetModules()
    const other = await import('cypherwire')
    expect(other.stringify).not.toBe(stringify)
    expect(other.stringify(rows)).toBe('[{"f":5.0,"list":[1.0]}]')
  })
})
