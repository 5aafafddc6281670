import fc from 'fast-check'
import { expect, test } from 'vitest'
import { cypher } from '../src/index.js'
import { tokenize } from '../src/internal.js'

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
