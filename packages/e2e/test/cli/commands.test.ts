import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { startProxy } from '@cypherwire/testing'
import { connect, LocalDate } from 'cypherwire'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { cli, fileWith, start } from '../../../cli/test/terminal.js'
import { fakeServer } from '../bolt/support.js'
import { primary, primaryTargets, sample, uniqueLabel } from '../support/servers.js'
import { containing, env, setUp } from './support.js'

const [bolt] = primaryTargets
const patiently = { timeout: 100_000, interval: 100 }

describe.for(sample(primaryTargets, 'bolt on 5', 'query on 5'))('$name', (target) => {
  test('query prints each format', async () => {
    const { run } = setUp(target)
    const query = [
      'query',
      'UNWIND [$n, 2.0] AS n RETURN n, $text AS text',
      '-p',
      'n=9007199254740993',
      '-p',
      'text==a',
    ]
    const printed = async (format) => (await run([...query, '--format', format])).stdout
    expect(await printed('table')).toMatch(/│ n +│ text │\n├.*\n│ 9007199254740993 │ =a +│\n│ 2\.0 +│ =a +│/)
    expect(await printed('json')).toBe('[\n  {"n":9007199254740993,"text":"=a"},\n  {"n":2.0,"text":"=a"}\n]\n')
    expect(await printed('ndjson')).toBe('{"n":9007199254740993,"text":"=a"}\n{"n":2.0,"text":"=a"}\n')
    expect(await printed('csv')).toBe("n,text\r\n9007199254740993,'=a\r\n2.0,'=a\r\n")
  })

  test('query draws a plan, shows paths and counts changes', async () => {
    const { run, label } = setUp(target)
    const made = await run(['query', '-'], {
      input: `CREATE p = (:${label} {a: '\\u001b'})<-[:TO]-(:${label}) RETURN p`,
    })
    expect(made).toMatchObject({
      stdout: containing(`(:${label} {a: "\\u001b"})<-[:TO]-(:${label})`),
      stderr: containing('nodes created: 2'),
    })
    const { stdout } = await run(['query', `PROFILE MATCH (a:${label}), (b:${label}) RETURN count(*)`])
    expect(stdout).toMatch(/^ProduceResults .*1 rows.*\n└─ \w+/m)
    expect((await run(['query', 'EXPLAIN RETURN 1 AS n UNION ALL RETURN 2 AS n'])).stdout).toMatch(
      /^ProduceResults.*\n└─ Union.*\n {3}├─ /,
    )
  })

  test('run stops at the first failure, and gives its line', async () => {
    const { run, label, stored } = setUp(target)
    const script = fileWith(
      `\ufeff// a; b\r\nCREATE (:${label} {id: ';'});\r\n\r\nMATCH (n)\r\nRETRUN n;\r\nCREATE (:${label})`,
      'a.cypher',
    )
    expect(await run(['run', script, '--transaction'])).toMatchObject({ code: 1, stderr: containing('a.cypher:5: ') })
    expect(await stored()).toEqual([])
    expect(await run(['run', script])).toMatchObject({ code: 1, stderr: containing('before line 4 have run') })
    const blocks = `:begin\nCREATE (:${label} {id: 'no'});\n:rollback\n:begin\nCREATE (:${label} {id: $id});\n:commit`
    expect(await run(['run', '-', '-p', 'id=yes'], { input: blocks })).toMatchObject({ code: 0 })
    expect(await stored()).toEqual([{ id: ';' }, { id: 'yes' }])
  })

  test('import types only what it is told to, and updates by key', async () => {
    const { run, label, stored } = setUp(target)
    const file = fileWith('People\n\nid;zip;born\n1;007;1815-12-10\n2;;\n')
    const args = ['import', file, '-l', label, '-k', 'id', '-t', 'id=integer', '-t', 'born=date']
    expect(await run(args, { isTTY: true })).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/100% \| 2 of 2 rows.*rows imported: 2, nodes created: 2/s),
    })
    await run(['import', '-', '--format', 'ndjson', '-l', label, '-k', 'id'], {
      input: '{"id":2,"big":9007199254740993}',
    })
    expect(await stored()).toEqual([
      { id: 1, zip: '007', born: new LocalDate(1815, 12, 10) },
      { id: 2, big: 9007199254740993n },
    ])
  })

  test('import by key leaves a stored value alone where a cell is empty', async () => {
    const { run, label, stored } = setUp(target)
    const flags = ['-l', label, '-k', 'id', '-t', 'born=date', '-t', 'n=integer']
    await run(['import', fileWith('id,born,n\na,1815-12-10,1\nb,1906-12-09,2\n'), ...flags])
    expect((await run(['import', fileWith('id,born,n\na,, \n'), ...flags])).code).toBe(0)
    await run(['import', fileWith('{"id":"b","born":null}', 'data.ndjson'), ...flags])
    expect(await stored()).toEqual([
      { id: 'a', born: new LocalDate(1815, 12, 10), n: 1 },
      { id: 'b', n: 2 },
    ])
  })

  test('ping passes every step, or names the database', async () => {
    const { run } = setUp(target)
    expect(await run(['ping'])).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^(ok {4}.*\n){5}ok {4}database +neo4j\n$/),
    })
    expect(await run(['ping', '-d', 'missing'])).toMatchObject({
      code: 3,
      stdout: expect.stringMatching(/ok {4}auth.*\nFAIL {2}database/),
    })
  })
})

test('import writes nothing from a faulty file, and says how to resume after a failure', async () => {
  const { run, label, stored } = setUp(bolt)
  const load = (content, ...flags) =>
    run([
      'import',
      fileWith(content),
      '-q',
      `CREATE (:${label} {id: row.id, x: 1 / row.d})`,
      '-t',
      'd=integer',
      '--batch-size',
      '2',
      ...flags,
    ])
  expect([(await load('id,d\na,1\nb,1\nc,x')).code, await stored()]).toEqual([1, []])
  expect(await load('id,d\na,1\nb,1\nc,1\nd,0')).toMatchObject({ code: 1, stderr: containing('resume with --skip 2') })
  expect((await load('id,d\na,1\nb,1\nc,1\nd,1', '--skip', '2')).code).toBe(0)
  expect((await stored()).map(({ id }) => id)).toEqual(['a', 'b', 'c', 'd'])
})

test.for(['csv', 'ndjson'])('a write whose %s pipe closes is finished, and its late failure told', async (format) => {
  const { run, label, stored } = setUp(bolt)
  const write = (bad) => {
    const text = `UNWIND range(1, 20000) AS n CALL { WITH n WITH n WHERE n = 20000 CREATE (:${label} {id: n}) } RETURN 1 / (n - ${bad})`
    return run(['query', text, '-f', format], { closedPipe: true })
  }
  expect([await write(20_000), await stored()]).toMatchObject([{ code: 1, stderr: containing('by zero') }, []])
  expect([await write(0), await stored()]).toMatchObject([{ code: 0 }, [{ id: 20_000 }]])
})

test('ping names the step that fails', async () => {
  const failing = async (url, changes = {}) => {
    const { code, stdout } = await cli(['ping', '--url', url], { env: { ...env, ...changes } })
    return `${code} ${/FAIL +(\w+)/.exec(stdout)?.[1]}`
  }
  const closed = await startProxy(primary.boltUrl)
  await closed.close()
  // A label of this length fails in the resolver, with nothing sent.
  expect(await failing(`bolt://${'x'.repeat(300)}`)).toBe('3 DNS')
  expect(await failing(closed.url)).toBe('3 TCP')
  expect(await failing(primary.httpUrl.replace('http', 'https'))).toBe('3 TLS')
  expect(await failing(primary.httpUrl.replace('http', 'bolt'))).toBe('3 handshake')
  for (const url of [primary.boltUrl, primary.httpUrl])
    expect(await failing(url, { NEO4J_USERNAME: uniqueLabel() })).toBe('3 auth')
})

test('ping waits for a server that is slow to plan its first query', async () => {
  const server = await fakeServer({ run: () => sleep(4500, {}) })
  expect(await cli(['ping', '--url', server.url], { env })).toMatchObject({ code: 0 })
})

test('the password comes from a file, stdin, a prompt or the URL', async () => {
  const query = ['query', 'RETURN 1', '--url', primary.boltUrl]
  const input = `${primary.password}\r\n`
  expect(await cli([...query, '--password-file', fileWith(input)])).toMatchObject({ code: 0 })
  expect(await cli([...query, '--password-file', '-'], { input })).toMatchObject({ code: 0 })
  expect(await cli([...query, '--user', primary.username], { input, isTTY: true })).toMatchObject({
    code: 0,
    stderr: 'Password: \n',
  })
  const url = primary.boltUrl.replace('//', `//${primary.username}:${primary.password}@`)
  expect(await cli([...query, '--url', url])).toMatchObject({ code: 0 })
  expect(await cli(query)).toMatchObject({ code: 3 })
})

test('stub serves a script, and fails on a line that is left over', async () => {
  const line = { expect: 'RUN', text: 'RETURN 1', columns: ['n'], rows: [[42]] }
  for (const [lines, code] of [
    [[line], 0],
    [[line, line], 1],
  ]) {
    const stub = start(['stub', fileWith(JSON.stringify({ version: 1, lines }))])
    await vi.waitFor(() => expect(stub.output.stdout).toContain('\n'), patiently)
    await using db = connect(stub.output.stdout.trim().split('=')[1])
    expect(await db.run('RETURN 1').value()).toBe(42)
    stub.interrupt()
    expect((await stub.ended).code).toBe(code)
  }
})

describe('as a process', { timeout: 120_000 }, () => {
  function spawnCli(...args: string[]) {
    const main = fileURLToPath(new URL('../../../cli/dist/main.js', import.meta.url))
    const child = spawn(process.execPath, [main, ...args], {
      env: { ...process.env, ...env },
    })
    onTestFinished(() => void child.kill('SIGKILL'))
    return { child, exitCode: once(child, 'exit').then(([code]) => code) }
  }

  test('Ctrl-C stops the statement on the server', async () => {
    const { db, label, stored } = setUp(bolt)
    await db.write(`CREATE (:${label} {id: 0})`)
    await using holder = db.begin()
    await holder.run(`MATCH (n:${label}) SET n.held = true`)
    const text = `MATCH (n:${label}) SET n.id = 1`
    const running = () => db.run('SHOW TRANSACTIONS YIELD currentQuery WHERE currentQuery = $text', { text })
    const { child, exitCode } = spawnCli('query', text)
    await vi.waitFor(async () => expect(await running()).toHaveLength(1), patiently)
    child.kill('SIGINT')
    expect(await exitCode).toBe(130)
    await holder.rollback()
    expect([await running(), await stored()]).toEqual([[], [{ id: 0 }]])
  })

  test('a closed pipe ends an endless read quietly', async () => {
    const { child, exitCode } = spawnCli(
      'query',
      '--read',
      '-f',
      'csv',
      'UNWIND range(1, 1000000) AS a UNWIND range(1, 1000000) AS b RETURN b',
    )
    await once(child.stdout, 'data')
    child.stdout.destroy()
    expect(await exitCode).toBe(0)
  })
})

test.for([
  ['reference/command.md', 0],
  ['guides/load-files.md', 3],
])('the commands in %s work', async ([page, nodes]) => {
  const manual = readFileSync(new URL(`../../../../docs/${page}`, import.meta.url), 'utf8')
  const { db, label, dropConstraint } = setUp(bolt)
  onTestFinished(dropConstraint)
  const standIns = {
    'people.csv': fileWith('id,born,city\n1,1815-12-10,London\n'),
    'knows.csv': fileWith('a,b,since\n1,1,1833-06-05\n'),
    'rejected.csv': fileWith(''),
    'people.cypher': fileWith('RETURN 1; RETURN 2', 'people.cypher'),
    'visitors-2024': label,
  }
  for (const command of manual.match(/(?<=^npx )cypherwire .*/gm)) {
    const words = Array.from(
      command.replace(/Person|City|Visitor/g, label).matchAll(/'(.*?)'|(\S+)/g),
      (word) => word[1] ?? standIns[word[2]] ?? word[2],
    )
    expect(await cli(words.slice(1), { env }), command).toMatchObject({ code: 0 })
  }
  expect(await db.read(`MATCH (n:${label}) RETURN count(n)`).value()).toBe(nodes)
})
