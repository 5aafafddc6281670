import { Duration, float, LocalDate, Point, UsageError, Uuid, Vector } from '@cypherwire/core'
import { expect, test } from 'vitest'
import { TypedWriter } from '../src/apis/query/typed-json.js'
import { restoreText, toPlainJson, toPlainStatement } from '../src/apis/transactional/plain-json.js'

const day = new LocalDate(2024, 2, 29)

test('plain JSON tells floats from integers by their text', () => {
  const numbers = [1, float(1), -0, 2 ** 60, 1e21, 2n ** 63n - 1n, Number.NEGATIVE_INFINITY, Float64Array.of(2)]
  expect(toPlainJson(numbers, '$n')).toBe('[1,1.0,-0.0,1152921504606847000.0,1e+21,9223372036854775807,-1e999,[2.0]]')
})

test('only real uses of a parameter are wrapped, and each spelling can be put back', () => {
  const text = "RETURN $d, $`d`, '$d', `$d`, $dd /* $d */ // $d"
  const { text: sent, parameters, replacements } = toPlainStatement(text, { d: day, dd: 1 })
  expect(sent).toBe("RETURN date($cypherwire_0), date($cypherwire_1), '$d', `$d`, $dd /* $d */ // $d")
  expect(JSON.parse(`{${parameters}}`)).toEqual({ dd: 1, cypherwire_0: '2024-02-29', cypherwire_1: '2024-02-29' })
  expect(restoreText(sent, replacements)).toBe(text)
})

test.each([
  [Uint8Array.of(1), 'bytes, at $p.'],
  [new Vector(Int8Array.of(1)), 'a Vector, at $p.'],
  [new Uuid('123e4567-e89b-12d3-a456-426614174000'), 'a Uuid, at $p.'],
  [[1, { at: day }], 'a temporal value inside a list or map, at $p[1].at.'],
  [{ wait: new Duration(0, 1, 0) }, 'a temporal value inside a list or map, at $p.wait.'],
  [[new Point(7203, 1, 2)], 'a Point inside a list or map, at $p[0].'],
  [Float64Array.of(1, Number.NaN), 'NaN inside a list or map, at $p[1].'],
])('plain JSON refuses by name: case %#', (value, message) => {
  const encode = () => toPlainStatement('RETURN $p', { p: value })
  expect(encode).toThrow(UsageError)
  expect(encode).toThrow(message)
})

test('typed JSON notes the newer types that it wrote', () => {
  const writer = new TypedWriter()
  expect(writer.members({ a: [float(1)] })).toBe('"a":{"$type":"List","_value":[{"$type":"Float","_value":"1.0"}]}')
  expect(writer.newerTypes).toEqual(new Set())
  writer.members({ id: new Uuid('123e4567-e89b-12d3-a456-426614174000'), vector: new Vector(Int8Array.of(1)) })
  expect(writer.newerTypes).toEqual(new Set(['Uuid', 'Vector']))
})
