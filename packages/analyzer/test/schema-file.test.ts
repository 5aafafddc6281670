import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseSchema, parseType, printSchema, SchemaFileError } from '../src/index.js'
import { schema, schemaText, show } from './support.js'

const file = (body: string) => `// cypherwire schema, version 1\nALTER CURRENT GRAPH TYPE SET {\n${body}\n}\n`

test('a file of version 1 is read, and written back with the same content', () => {
  expect(schema.nodes[0]).toEqual({
    label: 'Actor',
    implies: ['Person'],
    count: 12,
    properties: [{ name: 'agent', type: { kind: 'string' }, optional: true }],
  })
  expect(printSchema(schema).replace(/^\/\/ Do not run this file\..*\n/m, '')).toBe(schemaText)
})

test('a file says not to run it, and names the version of Neo4j', () => {
  const text = printSchema({ ...schema, neo4jVersion: '4.4' })
  expect(text.split('\n')[1]).toMatch(/^\/\/ Do not run this file\..*all constraints/)
  expect(parseSchema(text.replaceAll('\n', ' \r\n'))).toEqual({ ...schema, neo4jVersion: '4.4' })
  expect(() => parseSchema(text.replace('4.4', 'old'))).toThrow('Expected a version, such as 4.4.')
})

test.each([
  ['Windows line ends', schemaText.replaceAll('\n', '\r\n')],
  ['old Mac line ends', schemaText.replaceAll('\n', '\r')],
  ['a byte order mark', `\uFEFF${schemaText}`],
  ['no-break spaces', schemaText.replace(/(?<!`full) /g, '\u00a0')],
  ['trailing spaces', schemaText.replaceAll('\n', ' \t\n')],
  ['comments above the version', `\n// Ours.\n${schemaText}`],
  ['other names for types', schemaText.replaceAll(':: STRING NOT NULL', ':: varchar!')],
])('%s change nothing', (_, text) => {
  expect(parseSchema(text)).toEqual(schema)
})

test('any name survives', () => {
  const name = fc.string({
    unit: fc.constantFrom(...'a`\\u0041\n\r"/*@ 😀\u2028\0', '// @function ', 'NULL'),
    minLength: 1,
  })
  fc.assert(
    fc.property(name, name, (label, key) => {
      const properties = [{ name: key, type: { kind: 'string' } as const, optional: false }]
      const named = {
        nodes: [{ label, implies: [key], properties }],
        relationships: [{ type: key, ends: [{ from: label, to: null }], properties }],
        procedures: [{ name: 'a.b', arguments: properties, columns: properties, writes: false }],
        functions: [],
      }
      expect(parseSchema(printSchema(named))).toEqual(named)
    }),
    { seed: 1, numRuns: 200 },
  )
})

test.each([
  ['', 1, 1, 'begins with the line'],
  [schemaText.replace('version 1', 'version 2'), 1, 1, 'has version 2, and this release reads version 1'],
  [schemaText.slice(0, schemaText.indexOf('agent')), 5, 5, 'Unexpected end of the text'],
  [file('(:`😀` => {a :: STRNG})'), 3, 17, 'Did you mean STRING?'],
  [file('(:A =>)\n(:B =>)'), 4, 1, "','"],
  [file('(:A =>),\n(:A =>)'), 4, 1, 'listed twice'],
  [file('(:A => {a :: STRING, a :: DATE})'), 3, 22, 'listed twice'],
  [file('(:A => {a :: MAP})'), 3, 14, 'cannot hold a map'],
  [file('(A)-[:R =>]->()'), 3, 2, 'A label needs a colon'],
  [file('<<<<<<< HEAD'), 3, 1, 'Unexpected "<"'],
  [`${file('')}// @function a.b(x :: STRING)`, 5, 30, 'Unexpected end'],
])('damaged file %# gets its position and cause', (text, line, column, cause) => {
  const expected = expect.objectContaining({ line, column, message: expect.stringContaining(cause) })
  expect(() => parseSchema(text)).toThrow(SchemaFileError)
  expect(() => parseSchema(text)).toThrow(expected)
})

test.each([
  ['LIST<INTEGER NOT NULL | FLOAT NOT NULL> NOT NULL', '[integer|float]'],
  ['LIST? OF STRING?', '[string|null]|null'],
  ['VECTOR<FLOAT32 NOT NULL>(3) NOT NULL', 'vector'],
  ['ZONED DATETIME', 'zonedDateTime|null'],
  ['SOMETHING NEW', 'any'],
])('the type %s is read', (text, expected) => {
  expect(show(parseType(text))).toBe(expected)
})
