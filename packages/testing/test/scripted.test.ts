import { readFileSync } from 'node:fs'
import {
  DateTime,
  Duration,
  float,
  LocalDate,
  LocalDateTime,
  LocalTime,
  Node,
  OffsetTime,
  Path,
  Point,
  Relationship,
  Uuid,
  Vector,
} from '@cypherwire/core'
import { expect, test } from 'vitest'
import { parseScript, startScriptedServer } from '../src/scripted/index.js'
import { names, pull, rawClient, run, until } from './raw-client.js'

/** The problems that a script has with these messages. */
async function problemsOf(script, ...messages) {
  const server = await startScriptedServer({ version: 1, ...script })
  const { exchange } = await rawClient(server)
  await exchange(...messages)
  const problems = server.problems()
  if (problems.length === 0) await server.close()
  else
    await expect(server.close()).rejects.toMatchObject({
      code: 'Cypherwire.ScriptMismatch',
      message: expect.stringContaining(problems[0]),
    })
  return problems
}

test('plays a file of format version 1', async () => {
  const server = await startScriptedServer(
    parseScript(readFileSync(new URL('fixtures/script-v1.json', import.meta.url), 'utf8')),
  )
  const { exchange, send, greeting, socket } = await rawClient(server, {
    scheme: 'basic',
    principal: 'ada',
    credentials: 'x',
  })
  expect(greeting[0][1]).toMatchObject({ server: 'Neo4j/2026.08.1', hints: { 'ssr.enabled': true } })
  expect((await exchange(['ROUTE', {}, [], {}]))[0][1].rt).toMatchObject({ ttl: 60, db: 'shop' })

  const write = [['BEGIN', {}], run('CREATE\n  (:Order {id: $id})', { id: 7 }), pull(), ['COMMIT']]
  expect((await exchange(...write))[1]).toMatchObject(['FAILURE', { message: 'Deadlock', gql_status: '50N05' }])
  const [, , , [, summary], [, committed]] = await exchange(['RESET'], ...write)
  expect([summary.stats, committed.bookmark]).toEqual([{ 'nodes-created': 1 }, 'shop:1'])

  const has = new Relationship('5:db:3', 'HAS', '4:db:1', '4:db:2', {}, 3, 1, 2)
  expect((await exchange(run('RETURN values'), pull())).slice(1, -1).map(([, [value]]) => value)).toEqual([
    [null, true, 1, 1.5, 'text', { key: [] }],
    9007199254740993n,
    Number.NaN,
    Uint8Array.of(0, 255),
    { $type: 'literal' },
    new LocalDate(2024, 2, 29),
    new LocalTime(12, 0, 1, 500_000_000),
    new OffsetTime(12, 0, 0, 0, 3600),
    new LocalDateTime(2024, 2, 29, 12, 0, 0, 0),
    new DateTime(Date.UTC(2024, 1, 29, 11) / 1000, 0, 'Europe/Berlin'),
    new Duration(1, 2, 3, 0),
    new Uuid('550e8400-e29b-41d4-a716-446655440000'),
    new Point(7203, 1, 2),
    new Vector(Int8Array.of(1, -2)),
    new Node('4:db:1', ['Order'], { id: 7 }, 1),
    has,
    new Path([new Node('4:db:1', [], {}, 1), new Node('4:db:2', [], {}, 2)], [has]),
  ])

  send(run('RETURN slowly'))
  await until(() => server.problems().length === 2)
  expect(names(await exchange(['RESET'], ['BEGIN', {}], ['ROLLBACK']))).toBe('FAILURE SUCCESS SUCCESS')
  expect(socket.closed).toBe(true)
  await server.close()
})

const a = { expect: 'RUN', text: 'a' }
const b = { expect: 'RUN', text: 'b' }
const ran = (...texts) => texts.flatMap((text) => [run(text), pull()])

test.each([
  [{ lines: [a, b] }, ran('a', 'b'), []],
  [{ lines: [a, b] }, ran('a'), ["Unused lines[1]: RUN 'b'"]],
  [{ lines: [a] }, ran('a', 'a'), ["Unexpected RUN 'a': no line is left for it"]],
  [{ lines: [a] }, ran('b'), ["Unexpected RUN 'b': lines[0] expects the text 'a'", "Unused lines[0]: RUN 'a'"]],
  [{ lines: [a, b], ordered: false }, ran('b', 'a'), []],
  [{ lines: [{ ...a, times: 3 }] }, ran('a', 'a'), ["Unused lines[0]: RUN 'a', 1 of 3 times"]],
  [{ lines: [{ ...a, times: 'any' }, b] }, ran('a', 'a', 'b'), []],
  [{ lines: [{ ...a, times: 'any' }, b] }, ran('b', 'a'), ["Unexpected RUN 'a': no line is left for it"]],
  [{ lines: [] }, [['BEGIN', {}]], ['Unexpected BEGIN: no line is left for it']],
  [{ lines: [a], auto: ['LOGON', 'BEGIN', 'COMMIT'] }, [['BEGIN', {}], ...ran('a'), ['COMMIT']], []],
  [{ lines: [] }, [pull()], ['PULL came for a result that is not open']],
])('judges script %#', async (script, messages, problems) => {
  expect(await problemsOf(script, ...messages)).toEqual(problems)
})

test.each([
  [{ parameters: { n: 1 } }, run('a', { n: float(1) }), 'another value of the parameter $n'],
  [{ parameters: {} }, run('a', { secret: 'hunter2' }), 'no parameter $secret'],
  [{ extra: { mode: 'r' } }, run('a'), 'another value of extra.mode'],
  [{ pattern: '^b' }, run('a'), 'a match of /^b/'],
])('tells how a statement differs from %o', async (line, message, difference) => {
  const [problem] = await problemsOf({ lines: [{ expect: 'RUN', ...line }] }, message)
  expect(problem).toBe(`Unexpected RUN 'a': lines[0] expects ${difference}`)
})

test('a failure comes after the rows of its line', async () => {
  await using server = await startScriptedServer({
    version: 1,
    lines: [{ ...a, columns: ['n'], rows: [[1]], failure: { code: 'Neo.ClientError.Statement.ArithmeticError' } }],
  })
  const { exchange } = await rawClient(server)
  expect(names(await exchange(...ran('a')))).toBe('SUCCESS RECORD FAILURE')
})

const withLine = (line) => `{ "version": 1, "lines": [${line}] }`
const withValue = (value) => withLine(`{ "expect": "RUN", "columns": ["n"], "rows": [[${value}]] }`)

test.each([
  ['{', 'it is not JSON'],
  ['[]', 'expected object'],
  ['{ "lines": [] }', ': version: expected 1'],
  ['{ "version": 2, "steps": [] }', ': version: expected 1'],
  [withLine('{ "expect": "PULL" }'), ": lines[0].expect: expected an object whose 'expect' is"],
  [withLine('{ "expect": "RUN", "query": "" }'), ': lines[0]: Unrecognized key: "query"'],
  [withLine('{ "expect": "RUN", "pattern": "(" }'), ': lines[0].pattern: Invalid regular expression'],
  [withLine('{ "expect": "RUN", "rows": [[1]] }'), ": lines[0].rows[0]: the row has 1 values, but 'columns' names 0"],
  [withLine('{ "expect": "COMMIT", "close": true, "hang": true }'), 'only one of'],
  [withLine('{ "expect": "COMMIT", "times": 0 }'), ': lines[0].times'],
  [withValue('9007199254740993'), ': lines[0].rows[0][0]: JSON cannot hold this number exactly'],
  [withValue('{ "$type": "Date", "value": "" }'), '"LocalDate"'],
  [withValue('{ "$type": "LocalDate", "value": "soon" }'), ': lines[0].rows[0][0]'],
  [withValue('{ "$type": "Integer", "value": "9223372036854775808" }'), 'does not fit 64 bits'],
  [withValue('{ "$type": "Bytes", "value": "abc" }'), 'two digits for each byte'],
])('refuses the file %s', (json, message) => {
  expect(() => parseScript(json)).toThrow(message)
})
