import { existsSync, renameSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { start } from '../terminal.js'
import { header, project, schemaText } from './project.js'

const name = 'cypherwire-queries.d.ts'
const years = `${header}db.read('MATCH (m:Movie) RETURN m.released AS year, count(*) AS n')`

describe('the types file', () => {
  test.each([
    [{ 'a.ts': years }, name],
    [{ 'src/a.ts': years }, `src/${name}`],
    [{ 'src/a.ts': '', 'app/a.ts': years, 'tsconfig.json': '{ "include": ["app/**/*.ts"] }' }, `app/${name}`],
    [{ 'src/a.ts': years, [`types/${name}`]: '' }, `types/${name}`],
    [{ 'a.ts': years, 'package.json': '{ "cypherwire": { "out": "gen/db.d.ts" } }' }, 'gen/db.d.ts'],
  ])('goes where the compiler reads it: %#', async (files, path) => {
    const { run, read } = project(files)
    expect((await run(['types'])).stderr).toContain(`Wrote ${path}, with the types of 1 query.`)
    expect(read(path)).toContain('row: { year: number | bigint; n: number }')
  })

  test('gets a note if the compiler will not read it', async () => {
    const { run } = project({ 'a.ts': years, 'tsconfig.json': '{ "files": ["a.ts"] }' })
    expect((await run(['types'])).stderr).toContain(`tsconfig.json does not include ${name}`)
  })

  test('is written with an entry for each error, which `check` then reports', async () => {
    const { run, read } = project({ 'a.ts': `${header}db.read('MATCH (m:Moive) RETURN m')` })
    expect(await run(['types'])).toMatchObject({ code: 0, stderr: expect.stringContaining('a.ts:2:19: error') })
    expect(read(name)).toMatch(/error: ".*'Moive'.* Did you mean 'Movie'\?"/)
    expect((await run(['check'])).stderr).toContain('1 error and 0 warnings')
  })

  test("never replaces somebody else's file", async () => {
    const { run, read, root } = project({ 'a.ts': years, 'env.d.ts': 'declare const mine: 1' })
    expect(await run(['types', '--out', join(root, 'env.d.ts')])).toMatchObject({ code: 1 })
    expect(read('env.d.ts')).toBe('declare const mine: 1')
  })

  test('is stale after a change to a query or the schema, but not after a move or a reformat', async () => {
    const { run, write, read, findings, root } = project({ 'a.ts': years })
    await run(['types'])
    write(name, read(name).replaceAll("'cypherwire'", '"cypherwire"').replaceAll('\n', '\r\n'))
    write('a.ts', `\n\n${years}`)
    const { mtimeMs } = statSync(join(root, name))
    expect(await findings()).toEqual([])
    expect((await run(['types'])).stderr).toContain('is current')
    expect(statSync(join(root, name)).mtimeMs).toBe(mtimeMs)

    write('a.ts', years.replace('RETURN m', 'RETURN  m'))
    expect(await findings()).toEqual([`${name}:1 stale-types`])
    write('a.ts', years)
    write('neo4j/schema.cypher', schemaText.replace('INTEGER NOT NULL', 'INTEGER'))
    expect(await run(['check'])).toMatchObject({ code: 1, stdout: expect.stringContaining('run `cypherwire types`') })
  })

  test.each([
    [['--integers', 'number'], '', 'year: number; n: number }'],
    [['--integers', 'bigint'], '', 'year: bigint; n: bigint }'],
    [[], "\nconnect(url, { integers: 'bigint' })", 'year: number | bigint; n: number | bigint }'],
  ])('follows the integer mode: %j %s', async (flags, more, row) => {
    const { run, read } = project({ 'a.ts': years + more })
    await run(['types', ...flags])
    expect(read(name)).toContain(row)
  })

  test.each([
    ['', 'Float | null'],
    [", { integers: 'bigint' }", 'number | Float | null'],
  ])('takes a number for a float only where it is sent as one: connect(url%s)', async (options, type) => {
    const call = "write('MATCH (m:Movie) WHERE m.rating < $least SET m.rating = $rating', given)"
    const { run, read } = project({ 'a.ts': `import { connect } from 'cypherwire'; connect(url${options}).${call}` })
    await run(['types'])
    expect(read(name)).toMatch(/parameters: \{ least: .*number/)
    expect(read(name)).toContain(`; rating: ${type} }`)
  })

  // An index may return the float that was sought in place of the stored integer.
  test.each([
    ['{}', 'neo4j.Integer | bigint', 'neo4j.Integer'],
    ['{ disableLosslessIntegers: true }', 'neo4j.Integer | bigint | number', 'number'],
    ['{ useBigInt: true }', 'neo4j.Integer | bigint', 'bigint'],
  ])('follows the integers of a drop-in driver with %s', async (config, sent, received) => {
    const call = "executeQuery('MATCH (m:Movie {released: $year}) RETURN m.released AS year', given)"
    const { run, read } = project({
      'a.ts': `import neo4j from 'neo4j-driver'; neo4j.driver(url, auth, ${config}).${call}`,
    })
    await run(['types'])
    expect(read(name)).toContain(`parameters: { year: ${sent} }\n      row: { year: ${received} }`)
    expect(read(name)).not.toContain("'cypherwire'")
  })

  test('of version 1 is current if it says the same', async () => {
    const { run, read, write, findings } = project({ 'a.ts': years })
    await run(['types'])
    write(name, read(name).replace('version 2', 'version 1'))
    expect(await findings()).toEqual([])
  })
})

test('--watch follows sources, new and replaced folders and the schema, and outlives a damaged file', async () => {
  const { root, write, read } = project({ 'src/a.ts': years })
  const watching = start(['types', '--watch', root])
  onTestFinished(watching.interrupt)
  const types = () => expect.poll(() => existsSync(join(root, 'src', name)) && read(`src/${name}`), { timeout: 20_000 })
  await types().toContain('year: number | bigint;')

  write('src/new/deep/b.ts', `${header}db.read('RETURN 1 AS first')`)
  await types().toContain('first: number')
  rmSync(join(root, 'src/new'), { recursive: true })
  write('src/new/deep/b.ts', `${header}db.read('RETURN 1 AS second')`)
  await types().toContain('second: number')
  write('src/new/deep/b.tmp', `${header}db.read('RETURN 1 AS third')`)
  renameSync(join(root, 'src/new/deep/b.tmp'), join(root, 'src/new/deep/b.ts'))
  await types().toContain('third: number')
  await types().not.toContain('second')
  write('src/new/deep/b.ts', `${header}db.read('RETURN 1 AS third'); if (`)
  write('src/c.ts', `${header}db.read('RETURN 1 AS fourth')`)
  await types().toMatch(/fourth: number[\s\S]*third: number/)

  write('neo4j/schema.cypher', schemaText.slice(0, 100))
  await expect.poll(() => watching.output.stderr, { timeout: 20_000 }).toMatch(/error: .*schema\.cypher:\d+:\d+/)
  write('neo4j/schema.cypher', schemaText.replace('INTEGER NOT NULL', 'STRING NOT NULL'))
  await types().toContain('year: string;')
  rmSync(join(root, 'src', name))
  await types().toContain('year: string;')

  watching.interrupt()
  expect(await watching.ended).toMatchObject({ code: 0 })
})
