import { readFileSync } from 'node:fs'
import { PassThrough } from 'node:stream'
import { boltPatterns, startProxy } from '@cypherwire/testing'
import { Duration, LocalDate, Point } from 'cypherwire'
import { describe, expect, onTestFinished, test } from 'vitest'
import { cli, fileWith, start } from '../../../cli/test/terminal.js'
import { storeOldKeys } from '../bulk/fixtures/index.js'
import { boltTargets, primaryTargets, sample, type Target } from '../support/servers.js'
import { containing, env, setUp } from './support.js'

function setUpImport(target: Target) {
  const { db, label, run, stored, dropConstraint } = setUp(target)
  const load = (content: string, flags: string, ...more: string[]) =>
    run(['import', fileWith(content), ...flags.replaceAll('Person', label).split(' ').filter(Boolean), ...more])
  const links = () =>
    db
      .read(`MATCH (a:${label})-[r]->(b) RETURN [a.id, type(r), b.id, properties(r)] ORDER BY a.id, b.id, r.year`)
      .values()
  const rejects = fileWith('', 'rejects.csv')
  return { db, label, run, stored, load, links, dropConstraint, rejects, rejected: () => readFileSync(rejects, 'utf8') }
}

const ends = '--relationship KNOWS --from Person.id=a --to Person.id=b'

const everywhere = [...new Set([...primaryTargets, ...boltTargets])]

describe.for(sample(everywhere, 'transactional on 5', 'bolt on 4', 'bolt on 2026'))('$name', (target) => {
  test('loads relationships, merges them if asked, and never drops one in silence', async () => {
    const { load, links, rejects, rejected, label } = setUpImport(target)
    await load('id\n1\n2\n3\n3', '-l Person -t id=integer')
    const file = 'a,b,since\n1,2,1833-06-05\n2,1,\n1,9,\n3,1,\n,1,'
    expect(await load(file.slice(0, -4), `${ends} -t since=date`)).toMatchObject({
      code: 1,
      stderr: containing(`:4: the end is missing: no :${label} node has id "9" (column 'b')`),
    })
    expect(await links()).toEqual([])
    expect(await load(file, `${ends} -t since=date --rejects`, rejects)).toMatchObject({
      code: 5,
      stderr: containing('rows read: 5, rows rejected: 3, rows imported: 2, relationships created: 2'),
    })
    expect(rejected()).toMatch(
      /^rejected:IGNORE,a,b,since\n"line 4: .*",1,9,\n"line 5: the start is unclear: 2 .*",3,1,\n.*empty",,1,\n$/,
    )
    expect((await load('a,b,since,n\n1,2,,x\n2,1,1900-01-01,y\n2,1,,z', `${ends} -t since=date --merge`)).code).toBe(0)
    expect(await links()).toEqual([
      [1, 'KNOWS', 2, { since: new LocalDate(1833, 6, 5), n: 'x' }],
      [2, 'KNOWS', 1, { since: new LocalDate(1900, 1, 1), n: 'z' }],
    ])
  })

  test('makes the missing ends of an edge list, and relationships of a foreign key', async () => {
    const { load, links, stored } = setUpImport(target)
    await load('id\n1', '-l Person -t id=integer')
    expect((await load('1 x\nx y\ny y', `${ends} --columns a,b --header-line 0 --create-ends`)).code).toBe(0)
    expect((await stored()).map(({ id }) => id)).toEqual(['x', 'y', 1])
    const flags = '--relationship BOSS --from Person.id --to Person.id=boss --foreign-key boss'
    expect((await load('id,name,boss\n1,Ada,y\nx,Alan,', flags)).stderr).toContain(
      'rows with an empty foreign key: 1, rows rejected: 0, rows imported: 1',
    )
    expect((await links()).sort()).toEqual([
      [1, 'BOSS', 'y', {}],
      [1, 'KNOWS', 'x', {}],
      ['x', 'KNOWS', 'y', {}],
      ['y', 'KNOWS', 'y', {}],
    ])
  })

  test('merges by a renamed key, and stores no ignored column', async () => {
    const { load, stored } = setUpImport(target)
    for (const name of ['Ada', 'Ada L']) {
      const flags = '-l Person -k No -t No=integer --rename No=id --ignore secret'
      expect(await load(`No,name,Secret\n1,${name},x`, flags)).toMatchObject({ code: 0 })
    }
    await load('No,name,Secret\n2,Emmy,x', '-l Person -t No=integer --rename No=id --ignore secret')
    expect(await stored()).toEqual([
      { id: 1, name: 'Ada L' },
      { id: 2, name: 'Emmy' },
    ])
  })

  test("loads neo4j-admin's files", async () => {
    const { db, load, links, stored, label } = setUpImport(target)
    const nodes = `id:ID(${label}),born:int,days:date[],at:point{crs:WGS-84},took:duration,:LABEL
a,1815,2024-01-01;2024-01-02,"{x: 13, y: 55}",PT1H,${label};${label}\` x
b,,,,,${label}`
    for (const flags of ['', '--merge']) expect(await load(nodes, flags)).toMatchObject({ code: 0 })
    const days = [new LocalDate(2024, 1, 1), new LocalDate(2024, 1, 2)]
    expect(await stored()).toEqual([
      { id: 'a', born: 1815, days, at: new Point(4326, 13, 55), took: new Duration(0, 0, 3600) },
      { id: 'b' },
    ])
    expect(await db.read(`MATCH (n:${label} {id: 'a'}) RETURN labels(n)`).value()).toContain(`${label}\` x`)
    const relationships = `:START_ID(${label}),year:int,:END_ID(${label}-ID),:TYPE\na,1,b,MET\nb,1,a,SAW IT\na,2,b,MET`
    expect(await load(relationships, '')).toMatchObject({ code: 0, stderr: containing(`the id of a :${label}`) })
    expect((await load(relationships, '--from Person.id --to Person.id -k year')).stderr).not.toContain('created')
    expect(await links()).toEqual([
      ['a', 'MET', 'b', { year: 1 }],
      ['a', 'MET', 'b', { year: 2 }],
      ['b', 'SAW IT', 'a', { year: 1 }],
    ])
  })
})

const [bolt] = primaryTargets

test('says that a key has no index, makes the constraint, and sets aside the rows that break it', async () => {
  const { load, stored, label, dropConstraint, rejects, rejected } = setUpImport(bolt)
  onTestFinished(dropConstraint)
  expect((await load('ID\na', '-l Person -k id')).stderr).toContain(`no index on :${label}(id)`)
  expect((await load('id\na', '-l Person -k id --create-constraint')).stderr).toContain('Made a uniqueness constraint')
  expect((await load('id\na', '-l Person -k id')).stderr).not.toContain('index')
  const file = 'id,n\nb,1\na,2\nc,3\nb,4\nd,5'
  expect(await load(file, '-l Person')).toMatchObject({ code: 1, stderr: containing('a row on lines 2 to 6') })
  const flags = '-l Person --once Person --rejects'
  expect(await load(file, flags, rejects)).toMatchObject({ code: 5, stderr: containing('rows imported: 3') })
  expect(await load(file, flags, rejects)).toMatchObject({ code: 5, stderr: containing('already loaded: 5') })
  expect(rejected()).toMatch(/^.*\n"line 3: .*already exists.*",a,2\n"line 5: .*",b,4\n$/)
  expect(await stored()).toEqual([{ id: 'a' }, { id: 'b', n: '1' }, { id: 'c', n: '3' }, { id: 'd', n: '5' }])
})

test("keeps a server's error on one line, whatever value it quotes", async () => {
  const { load } = setUpImport(bolt)
  const { stderr } = await load('a\n"\x1b[2J\n::error::x"', '-q', 'RETURN date.truncate(row.a, date())')
  expect(stderr).toMatch(/\\u001b\[2J\\n::error::x/i)
})

test('does not reject rows for a fault of the query, and reports what a query changed', async () => {
  const { load, label, rejects, rejected } = setUpImport(bolt)
  for (const query of ['CRATE ()', 'RETURN $missing']) {
    expect([(await load('id\na\nb', '--rejects', rejects, '-q', query)).code, rejected()]).toEqual([1, ''])
  }
  await load('id\na', '-l Person')
  const query = `MATCH (n:${label} {id: row.id}) SET n.seen = true`
  expect((await load('id\na\nb', '-q', query)).stderr).toContain('rows read: 2, rows rejected: 0, properties set: 1\n')
  expect((await load('id\nb', '-q', query)).stderr).toContain('rows rejected: 0, nothing changed\n')
})

test('merges the rows of one node in their order, whatever their labels', async () => {
  const { load, label, stored } = setUpImport(bolt)
  await load(`id:ID,n,:LABEL\na,1,\na,2,${label}x\na,3,`, '-l Person --merge')
  expect(await stored()).toEqual([{ id: 'a', n: '3' }])
})

const ids = async (stored) => (await stored()).map(({ id }) => id).join('')

describe('while one batch commits and the next runs', () => {
  test('a row that clashes with the batch before it stops the load there, or is set aside', async () => {
    const { load, stored, dropConstraint, rejects } = setUpImport(bolt)
    onTestFinished(dropConstraint)
    const [file, flags] = ['id:ID\na\nb\nc\nb\nd\ne', '-l Person --batch-size 2 --create-constraint']
    expect(await load(file, flags)).toMatchObject({ code: 1, stderr: containing('resume with --skip 2') })
    expect(await ids(stored)).toBe('ab')
    expect((await load(file, `${flags} --skip 2 --rejects`, rejects)).code).toBe(5)
    expect(await ids(stored)).toBe('abcde')
  })

  test.for([
    ['a statement is lost, and is run again', { at: 'UNWIND', when: 'before' }, 0, 'rows imported: 6', 'abcdef'],
    [
      'a commit gets no answer, and no later row is stored',
      { at: boltPatterns.COMMIT, when: 'reply' },
      4,
      'Rows 1 to 2 may be',
      'ab',
    ],
  ])('%s', async ([, fault, code, message, expected]) => {
    await using proxy = await startProxy(bolt.url)
    const { label, stored } = setUp(bolt)
    const cut = proxy.inject({ action: 'cut', ...fault })
    const args = ['import', fileWith('id\na\nb\nc\nd\ne\nf'), '-l', label, '--batch-size', '2', '-a', proxy.url]
    expect(await cli(args, { env })).toMatchObject({ code, stderr: containing(message) })
    await cut.struck
    expect(await ids(stored)).toBe(expected)
  })
})

describe('--once', () => {
  test('is right for another batch size or a longer file, and refuses another file', async () => {
    const { load, run, stored, label } = setUpImport(bolt)
    const flags = '-l Person --once Person --batch-size'
    await load('id\na\nb\nc', flags, '2')
    expect((await load('id\r\na\r\nb\r\nc\r\nd\r\ne', flags, '4')).stderr).toContain('already loaded: 3')
    const refused = { code: 1, stderr: containing('was used for another file') }
    for (const other of ['id\na\nb\nx\nd\ne\nf', 'id\na\nb', 'name\na\nb\nc\nd\ne']) {
      expect(await load(other, flags, '2')).toMatchObject(refused)
      expect(await run(['import', '-', '-l', label, '--once', label], { input: other })).toMatchObject(refused)
    }
    expect(await load('id\na\nb\nc\nd\ne', '-l PersonOther --once Person')).toMatchObject(refused)
    expect(await ids(stored)).toBe('abcde')
  })

  test('counts the keys that version 0.1.0 stored', async () => {
    const { db, load, stored, label } = setUpImport(bolt)
    await db.write(`CREATE (:${label} {id: 'c'}), (:${label} {id: 'd'})`, {}, { once: `${label}/2-4` })
    expect((await load('id\na\nb\nc\nd\ne', '-l Person --once Person')).stderr).toContain('no fingerprint')
    expect(await ids(stored)).toBe('abcde')
  })

  test('resumes what version 0.1.0 left half done, and finds its rejected rows again', async () => {
    const { db, load, stored, label, rejects, rejected } = setUpImport(bolt)
    await storeOldKeys(db, 'import', label)
    const flags = ['-q', `CREATE (:${label} {id: row.n})`, '--rejects', rejects]
    expect((await load('n\n0\nx\n2\n3\n4\ny', '-t n=integer --once Person', ...flags)).code).toBe(5)
    expect([await ids(stored), rejected().match(/.$/gm)]).toEqual(['4', ['n', 'x', 'y']])
  })

  const mixed = `n\n${Array.from({ length: 40 }, (_, n) => (n % 9 === 4 ? `x${n}` : n)).join('\n')}`
  // The server refuses the multiples of 13.
  const flagsFor = (label, rejects) => {
    const query = `CREATE (:${label} {id: row.n, check: 1 / (row.n % 13)})`
    return ['-t', 'n=integer', '-q', query, '--once', label, '--rejects', rejects]
  }
  const expectEachRowOnce = async (stored, rejected) => {
    const found = [...(await stored()).map(({ id }) => String(id)), ...rejected().match(/(?<=",)\w+$/gm)]
    expect(found.sort()).toEqual(mixed.split('\n').slice(1).sort())
  }

  test('has each row in the graph or in the rejects, after a stop between a commit and its reply', async () => {
    await using proxy = await startProxy(bolt.url)
    const { label, stored, run, rejects, rejected } = setUpImport(bolt)
    const args = ['import', fileWith(mixed), ...flagsFor(label, rejects)]
    const first = start([...args, '--batch-size', '1', '-a', proxy.url], { env })
    // Row 4 is rejected. Its commit is stored, and the reply never comes.
    const keyOfRow4 = proxy.inject({ action: 'stall', at: `${label}/4-5` })
    await keyOfRow4.struck
    const reply = proxy.inject({ action: 'stall', at: boltPatterns.COMMIT, when: 'reply' })
    keyOfRow4.heal()
    await reply.struck
    first.interrupt()
    expect([(await first.ended).code, rejected()]).toEqual([4, expect.not.stringContaining('x4')])
    for (const size of ['7', '1000']) expect((await run([...args, '--batch-size', size])).code).toBe(5)
    await expectEachRowOnce(stored, rejected)
  })

  test('has each row in the graph or in the rejects of each run, when runs overlap', async () => {
    const { label, stored, run } = setUpImport(bolt)
    const runs = ['5', '3'].map(async (size) => {
      const rejects = fileWith('')
      await run(['import', fileWith(mixed), ...flagsFor(label, rejects), '--batch-size', size])
      return () => readFileSync(rejects, 'utf8')
    })
    for (const rejected of await Promise.all(runs)) await expectEachRowOnce(stored, rejected)
  })

  test('keeps the fingerprint of version 1', async () => {
    const { db, load, label } = setUpImport(bolt)
    await load('id\na\nb', '--once Person -q', 'RETURN row')
    const fingerprint = db.read('MATCH (k:CypherwireOnce {key: $key}) RETURN k.fingerprint', { key: `${label}/0-2` })
    expect(await fingerprint.value()).toBe('v1:LduNaoXIlUte6KnK7j2AgUA3IyRSq2DGJnBJSmQZuS4')
  })
})

test('writes the rows of a pipe as they come, and does not wait for it after a failure', async () => {
  const { run, label, stored } = setUpImport(bolt)
  const input = new PassThrough()
  const ended = run(['import', '-', '--batch-size', '1', '-q', `CREATE (:${label} {id: 1 / row.n})`], { input })
  input.write('{"n":1}\n')
  await expect.poll(stored, { timeout: 30_000 }).toEqual([{ id: 1 }])
  input.write('{"n":0}\n')
  expect(await ended).toMatchObject({ code: 1, stderr: containing('resume with --skip 1') })
})
