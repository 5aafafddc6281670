import { expect, test, vi } from 'vitest'
import { classifyStatement, commitsByItself } from '../src/cypher/classify.js'
import { dialects } from '../src/index.js'
import { tokenize } from '../src/internal.js'
import { cut, deadlock, never, syntaxError, wire } from './support/wire.js'

test.for([
  ['CALL { CREATE () } IN TRANSACTIONS', true],
  ['call (n) { create () }/* now */in\n transactions of 2 rows', true],
  ['CALL { CREATE () } IN CONCURRENT TRANSACTIONS', true],
  ['CALL { CREATE () } IN $threads + 1 CONCURRENT TRANSACTIONS', true],
  ['CALL { CREATE () \\u007D IN TR\\u0041NSACTIONS', true],
  ['USING PERIODIC COMMIT LOAD CSV FROM $url AS row CREATE ()', true],
  ["RETURN '} IN TRANSACTIONS' // } IN TRANSACTIONS", false],
  ['UNWIND [x IN transactions | x] AS y CREATE ()', false],
  ['SHOW TRANSACTIONS', false],
  ['EXPLAIN CALL { CREATE () } IN TRANSACTIONS', false],
  ["CALL apoc.periodic.iterate('RETURN 1', 'CREATE ()', {})", true],
  ['WITH * OPTIONAL call/**/`apoc` . periodic.`commit`($text) YIELD updates RETURN updates', true],
  ['CALL `apoc.nodes.delete`([], 1)', true],
  ['CALL mine', true],
  ['MATCH (call) WITH call CALL mine() RETURN 1', true],
  ['CALL apoc.refactor.extractNode([], [], "A", "B")', true],
  ['MATCH (call:Call) WITH call MERGE (n {call: 1}) SET n.call = call RETURN n.call AS call ORDER BY call DESC', false],
  ['CALL apoc.merge.node(["A"], {}) YIELD node CALL db.create.setNodeVectorProperty(node, "v", $v)', false],
  ['CALL { CALL apoc.util.validate(false, "CALL mine()", [0]) } RETURN apoc.date.convertFormat($a, "", "")', false],
  ['CALL apoc.cypher.doIt("CREATE ()", {text: $text})', false],
  ['CALL apoc.cypher.doIt($text, {})', true],
  ['CALL apoc.cypher.doIt', true],
  ['CALL apoc.cypher.doIt("CREATE ()" + $rest, {})', true],
  ['CALL apoc.cypher.doIt("CALL { CREATE () }\\nIN TRANSACTIONS", {})', true],
  ['CALL apoc.do.when(f(1, 2), "CALL apoc.cypher.doIt(\\"CREATE ()\\", {})", "", {})', false],
  ['CALL apoc.do.when(true, "", "CALL apoc.cypher.doIt(\\"CALL mine()\\", {})", {})', true],
  ['CALL apoc.do.case([a = "CALL mine()", "CREATE ()", b, "RETURN 1"])', false],
  ['CALL apoc.do.case([a, "CREATE ()", b, "CALL mine()"], "")', true],
  ['CALL apoc.do.case([a, "CREATE ()"] + $more)', true],
  ['CALL apoc.do.case([x IN $cases | x])', true],
  ['RETURN apoc.cypher.runFirstColumnSingle("MATCH (n) RETURN n", {})', false],
  ['RETURN apoc.cypher.runFirstColumnMany("CALL mine()", {})', true],
  ['CREATE INDEX FOR (n:A) ON (n.a)', false],
])('%j commits by itself: %s', ([text, expected]) => {
  expect(commitsByItself(text, dialects.neo4j)).toBe(expected)
})

test.for([
  ['CYPHER 25 runtime=slotted create text index for (n:A) on n.a', 'schema', 'schema', false],
  ['USE `a b`.c DROP CONSTRAINT a', 'schema', 'schema', true],
  ['CREATE index = (:A)-[:B]->()', 'data', undefined, false],
  ['CREATE OR REPLACE DATABASE a', 'administration', undefined, false],
  ["USE graph.byName('a') CALL mine()", 'data', 'procedure', true],
])('on ArcadeDB, %j is %s and commits by %s', ([text, kind, commitsBy, namesGraph]) => {
  expect(classifyStatement(text, dialects.arcadedb)).toEqual({ kind, commitsBy, namesGraph })
})

test('its failure keeps its class, and has an unknown outcome on any transport', async () => {
  const { db } = wire({ answer: () => [syntaxError()] })
  await expect(db.run('CALL {} IN TRANSACTIONS')).rejects.toMatchObject({ name: 'ClientError', outcome: 'unknown' })
  await expect(db.run('CALL {}')).rejects.toMatchObject({ name: 'ClientError', outcome: 'rolled-back' })
})

test.for([
  ['$ a + $/* $b */c + $ `d e`', ['$ a', '$/* $b */c', '$ `d e`'], ['a', 'c', 'd e']],
  ['\\u0024a + $\\u0062€', ['\\u0024a', '$\\u0062€'], ['a', 'b€']],
  ["'\\u0027 + $a + '\\\\u0027 + $b'", ['$a'], ['a']],
  ['// $a \\u000a $b', ['$b'], ['b']],
])('the parameters of %j are found as the server finds them', ([text, spellings, names]) => {
  const tokens = [...tokenize(text)]
  const parameters = tokens.filter(({ kind }) => kind === 'parameter')
  expect(parameters.map(({ start, end }) => text.slice(start, end))).toEqual(spellings)
  expect(parameters.map(({ name }) => name)).toEqual(names)
  expect(tokens.map(({ start, end }) => text.slice(start, end)).join('')).toBe(text)
})

test('a deadlock after such a statement is not retried, and an abort does not claim a rollback', async () => {
  const { db, times } = wire({ answer: ({ text }) => [text === 'Q' ? deadlock() : text === 'slow' ? never : [1]] })
  const after = (text) => (tx) => tx.run('CALL mine()').then(() => tx.run(text))
  await expect(db.write(after('Q'))).rejects.toMatchObject({ name: 'TransientError', outcome: 'unknown' })
  await expect(db.write(after('slow'), { timeout: 20 })).rejects.toMatchObject({
    name: 'OutcomeUnknownError',
    cause: { name: 'TimeoutError' },
  })
  expect(times('CALL mine()')).toBe(2)
})

test('one that never left is retried', async () => {
  const { db } = wire({ answer: (_, count) => [count === 1 ? cut('not-run') : [1]] })
  expect(await db.write('CALL mine()').value()).toBe(1)
})

test.for([
  ['a parameter that cannot be sent', (tx) => tx.run('RETURN $f', { f: Symbol() }), 'UsageError'],
  ['an option that is misspelt', (tx) => tx.run('RETURN 1', {}, { timeOut: 1 }), 'UsageError'],
  [
    'the timeout of an inner write()',
    (tx) => tx.write(() => new Promise(() => {}), { timeout: 1 }),
    'OutcomeUnknownError',
  ],
])('after such a statement, %s has an unknown outcome', async ([, fail, name]) => {
  const { db } = wire({ answer: () => [[1]] })
  await expect(db.write((tx) => tx.run('CALL mine()').then(() => fail(tx)))).rejects.toMatchObject({
    name,
    outcome: 'unknown',
  })
})

test("after such a statement, the function's own error is untouched", async () => {
  const { db } = wire({ answer: () => [[1]] })
  const own = new Error('mine')
  await expect(db.write((tx) => tx.run('CALL mine()').then(() => Promise.reject(own)))).rejects.toBe(own)
})

test.for([0, 100])('such a statement is remembered after %i more, and when its driver closes', async (count) => {
  const { db } = wire({ answer: ({ text }) => [text === 'Q' ? cut('not-run') : [1]] })
  const start = async (tx) => {
    await tx.run('CALL mine()')
    for (let sent = 0; sent < count; sent++) await tx.run(`RETURN ${sent}`.padEnd(1000))
  }
  await expect(db.write((tx) => start(tx).then(() => tx.run('Q')))).rejects.toMatchObject({ outcome: 'unknown' })
  const tx = db.begin()
  await start(tx)
  await db.close()
  await expect(tx.commit()).rejects.toMatchObject({ outcome: 'unknown' })
})

test('a transaction that commits is never classified', async () => {
  const { db } = wire()
  const lookUp = vi.spyOn(dialects.neo4j.cypherRunners, 'get')
  await db.write('CALL apoc.util.validate(false, "", [])')
  expect(lookUp).not.toHaveBeenCalled()
  await db.write((tx) => tx.run('CALL mine()').then(() => Promise.reject(new Error()))).catch(() => {})
  expect(lookUp).toHaveBeenCalled()
  lookUp.mockRestore()
})

test.for([
  ['the timeout of an inner write()', (tx) => tx.write(() => never, { timeout: 1 })],
  ['the timeout of an inner read()', (tx) => tx.read(() => never, { timeout: 1 })],
  ['an abort during an inner write()', (tx, controller) => tx.write(() => controller.abort() ?? never)],
  ['an inner write() that is already aborted', (tx) => tx.write(() => never, { signal: AbortSignal.abort() })],
  ['a statement that is already aborted', (tx) => tx.run('RETURN 1', {}, { signal: AbortSignal.abort() })],
  ['a parameter that cannot be sent', (tx) => tx.run('RETURN $f', { f: Symbol() })],
])('in begin(), %s has an unknown outcome only after such a statement', async ([, fail]) => {
  const outcomeAfter = async (text) => {
    const controller = new AbortController()
    const tx = wire().db.begin({ signal: controller.signal })
    await tx.run(text)
    return fail(tx, controller).then(expect.unreachable, (error) => error.outcome)
  }
  expect(await outcomeAfter('CALL mine()')).toBe('unknown')
  expect(await outcomeAfter('CREATE ()')).not.toBe('unknown')
})
