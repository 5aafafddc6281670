import { expect, test } from 'vitest'
import { commitsByItself } from '../src/cypher/self-committing.js'
import { tokenize } from '../src/index.js'
import { syntaxError, wire } from './support/wire.js'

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
])('%j commits by itself: %s', ([text, expected]) => {
  expect(commitsByItself(text)).toBe(expected)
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
