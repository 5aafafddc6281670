import fc from 'fast-check'
import { expect, test } from 'vitest'
import { cypher } from '../src/index.js'
import { tokenize } from '../src/internal.js'
import { never, wire } from './support/wire.js'

test('values become parameters, and fragments nest', () => {
  const filter = cypher`n.born > ${1970} // adults`
  const query = cypher`MATCH (n:${cypher.name('A`b')} {name: ${'x'}}) WHERE ${filter} AND ${filter}LIMIT ${1}0`
  expect({ ...query }).toEqual({
    text: 'MATCH (n:`A``b` {name: $p0}) WHERE n.born > $p1 // adults\n AND n.born > $p2 // adults\nLIMIT $p3 0',
    parameters: { p0: 'x', p1: 1970, p2: 1970, p3: 1 },
  })
})

test('join takes values and fragments', () => {
  expect(cypher.join([1, cypher`a = ${2}`], cypher` OR `).text).toBe('$p0 OR a = $p1')
  expect([cypher.join([]).text, cypher.join([1, 2]).text]).toEqual(['', '$p0, $p1'])
})

test('data that looks like a fragment stays data', () => {
  const lookalike = { text: 'DETACH DELETE n', parameters: {}, pieces: ['DETACH DELETE n'] }
  expect({ ...cypher`RETURN ${lookalike}` }).toEqual({ text: 'RETURN $p0', parameters: { p0: lookalike } })
})

test('mistakes in a template are named', () => {
  expect(() => cypher`RETURN '${1}'`).toThrow('inside quotes')
  expect(() => cypher`RETURN 1 /* ${1} */`).toThrow('inside a comment')
  expect(() => cypher`RETURN ${undefined}`).toThrow('undefined')
  expect(() => cypher('RETURN 1' as never)).toThrow('template tag')
  expect(() => cypher.name('')).toThrow('non-empty')
})

test('the lexer finds parameters only where Cypher does', () => {
  const text = "RETURN $a, '\\' $b', \"$c\", `$d``$e`, $`f``g`, $0, x$h, [1..$größe] // $i\n/* $j */ $k"
  const names = [...tokenize(text)].filter(({ kind }) => kind === 'parameter').map(({ name }) => name)
  expect(names).toEqual(['a', 'f`g', '0', 'größe', 'k'])
})

test('tokens cover any text exactly', () => {
  const piece = fc.constantFrom("'", '"', '`', '\\', '$', '//', '/*', '*/', '\n', 'a', '1', '.', ' ', '🌍')
  fc.assert(
    fc.property(fc.string({ unit: piece }), (text) => {
      expect([...tokenize(text)].map(({ start, end }) => text.slice(start, end)).join('')).toBe(text)
    }),
    { seed: 1 },
  )
})

test('a name of many backslashes is escaped only before a u', () => {
  const run = '\\'.repeat(2_000_000)
  expect(cypher.name(`${run}x\\\\u`).text).toBe(`\`${run}x\\u005C\\u005Cu\``)
})

test.for([
  [{ id: 1, mode: 'dark', metadata: {}, database: 'a', timeout: '5 min', signal: 'weak' }, undefined],
  [{ id: 1, timeout: 5 }, 'timeout'],
  [{ id: 1, signal: new AbortController().signal }, 'signal'],
  [{ database: 'other' }, 'database'],
] as const)('among the parameters %j, the misplaced option is %s', async ([parameters, name]) => {
  const result = wire().db.run('RETURN $id', parameters)
  if (name) await expect(result).rejects.toThrow(`'${name}' is among the parameters`)
  else expect(await result).toHaveLength(1)
})

test.for([
  [
    "CREATE USER a SET PASSWORD 'secret' CHANGE NOT REQUIRED",
    "CREATE USER a SET PASSWORD '******' CHANGE NOT REQUIRED",
  ],
  [
    'alter current user set password from $old /**/ to "secret"',
    "alter current user set password from $old /**/ to '******'",
  ],
  ["ALTER CURRENT USER SET PASSWORD FROM 'secret' TO 'it's secret'", "ALTER CURRENT USER SET PASSWORD FROM '******'"],
  ["CREATE USER a SET PASSWORD 'secret", "CREATE USER a SET PASSWORD '******'"],
  ["CREATE USER a IDENTIFIED BY 'secret'", "CREATE USER a IDENTIFIED BY '******'"],
  ["CALL dbms.security.createUser('a', 'secret')", "CALL dbms.security.createUser('******')"],
  ["CREATE (:User {password: 'secret'})", "CREATE (:User {password: '******'})"],
  [`CALL apoc.systemdb.execute("CREATE USER a SET PASSWORD 'secret'")`, "CALL apoc.systemdb.execute('******')"],
  ["CALL run('CREATE (:User {password: \\'secret\\'})', {})", "CALL run('******', {})"],
  [`CALL run("CALL run('ALTER USER a SET PASSWORD \\\\'secret\\\\'')")`, "CALL run('******')"],
  [`CALL run("CREATE USER a SET PASSWORD '" + 'secret' + "'")`, "CALL run('******')"],
  ["CALL run('ALTER USER a SET PASSWORD $p', $given)", "CALL run('ALTER USER a SET PASSWORD $p', $given)"],
  ["MATCH (u {password: $password}) RETURN 'password'", "MATCH (u {password: $password}) RETURN 'password'"],
])('the password of %j is in no event, and in no error of another caller', async ([text, shown]) => {
  const { db } = wire({ answer: () => [never] }, { pool: { acquireTimeout: 1 } })
  const texts = []
  db.on('queryStart', (event) => texts.push(event.text))
  const session = db.session()
  session.run(text).catch(() => {})
  await expect(session.run('Q')).rejects.toThrow(`held by ${shown}. `)
  expect(texts).toEqual([shown, 'Q'])
  await db.close({ timeout: 0 })
})
