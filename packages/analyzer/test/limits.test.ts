import fc from 'fast-check'
import { expect, test } from 'vitest'
import { analyze } from '../src/index.js'
import { schema } from './support.js'

const nested = (open: string, inner: string, close: string, depth: number) =>
  `RETURN ${open.repeat(depth)}${inner}${close.repeat(depth)} AS a`
const numbered = (count: number, part: (index: number) => string) => Array.from({ length: count }, (_, i) => part(i))
const codesOf = (text: string) => analyze(text, { schema }).findings.map(({ code }) => code)

const nestings = [
  ['(', '1', ')'],
  ['[', '1', ']'],
  ['{a: ', '1', '}'],
  ['abs(', '1', ')'],
  ['CASE WHEN true THEN ', '1', ' END'],
  ['COLLECT { MATCH (n) RETURN ', '1', ' }'],
  ['[x IN [1] | ', '1', ']'],
] as const

test.each(nestings)('%s may nest 60 deep, and is refused at 2,000', (open, inner, close) => {
  expect(codesOf(nested(open, inner, close, 60))).toEqual([])
  expect(codesOf(nested(open, inner, close, 2000))).toEqual(['too-large'])
})

test.each([
  ['a long text', `RETURN "${'a'.repeat(100_000)}"`],
  ['loops within loops', nested('reduce(s = [], x IN [1] | [s] + ', '1', ')', 30)],
  ['thousands of labels', `MATCH (n) WHERE ${numbered(5000, (i) => `n:L${i}`).join(' AND ')} RETURN n`],
  ['thousands of variables', `CREATE ${numbered(9000, (i) => `(n${i})`)}`],
])('%s is refused', (_, text) => {
  expect(codesOf(text)).toEqual(['too-large'])
})

test.each([
  ['a long string', `RETURN "${'a'.repeat(99_000)}"`],
  ['a long chain of keys', `RETURN $p${'.a'.repeat(20_000)}`],
  ['a long list', `RETURN [${numbered(15_000, String)}]`],
  ['a long sum', `RETURN ${numbered(15_000, String).join('+')}`],
  ['a type that doubles', `WITH 1 AS x ${'WITH [x, {a: x, b: x}] AS x '.repeat(200)} RETURN x`],
  ['a script of 500 nodes', numbered(500, (i) => `CREATE (n${i}:Person {name: "a"})-[:FOLLOWS]->(n0)`).join('\n')],
])('%s is analyzed', (_, text) => {
  expect(codesOf(text)).toEqual([])
})

test('no text makes the analyzer fail, and every finding lies within the text', () => {
  const queries = [
    'MATCH p = ( a : Person { name : $n } ) - [ r : ACTED_IN * 1 .. 2 ] -> ( m WHERE m . x > 1 ) RETURN a { .* , r } , count ( * ) ORDER BY 1 LIMIT 1',
    'UNWIND $rows AS r MERGE ( a : Movie { title : r . t } ) ON CREATE SET a += r , a : Person , a [ r . k ] = 1 REMOVE a . x DETACH DELETE a',
    'CALL ( * ) { MATCH ( ( a ) -- ( b ) ) + RETURN [ x IN a WHERE x : A | x ] AS c UNION RETURN CASE 1 WHEN > 1 THEN 2 END AS c } FINISH',
    'CREATE p = ( a ) - [ : R ] -> ( b $p ) FOREACH ( x IN [ 1 ] | SET a = b ) RETURN reduce ( s = 0 , x IN a | s ) NEXT CALL db.labels ( ) YIELD label',
  ].map((query) => query.split(' '))
  const word = fc.constantFrom(...queries.flat(), '', '😀', '\ud800', '`', '"', '\\u', '/*', 's"{', '__proto__')
  const edits = fc.array(fc.tuple(fc.nat(60), fc.nat(3), word), { maxLength: 2 })
  fc.assert(
    fc.property(fc.constantFrom(...queries), edits, (query, changes) => {
      const text = changes.reduce((words, [at, count, added]) => words.toSpliced(at, count, added), query).join(' ')
      for (const { start, end, message } of analyze(text, { schema }).findings) {
        expect(message, text).not.toContain('could not be analyzed')
        expect(start >= 0 && start <= end && end <= text.length).toBe(true)
      }
    }),
    { seed: 1, numRuns: 1500 },
  )
})
