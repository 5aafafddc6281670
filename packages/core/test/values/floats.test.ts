import { expect, test } from 'vitest'
import { float, floats } from '../../src/index.js'
import { markFloats, noFloats } from '../../src/values/float-marks.js'
import { prepareParameters } from '../../src/values/parameters.js'

const sent = (value: object) => prepareParameters({ value }, 'auto').value

test('only the numbers under the keys become floats, in a copy', () => {
  const product = { price: 5, weight: null, stock: 2, sizes: [1, 2] }
  expect(sent(floats(product, 'price', 'weight', 'absent'))).toStrictEqual({ ...product, price: float(5) })
  expect(sent(floats([product], 'price'))).toStrictEqual([{ ...product, price: float(5) }])
  expect(product).toStrictEqual({ price: 5, weight: null, stock: 2, sizes: [1, 2] })
})

test('a list keeps its numbers, and is sent as floats', () => {
  expect(floats([1, null, 2.5])).toStrictEqual([1, null, 2.5])
  expect(sent(floats([1, null]))).toStrictEqual([float(1), null])
  expect(sent(floats({ list: [1, null] }, 'list'))).toStrictEqual({ list: [float(1), null] })
})

test('the floats of a row stay floats', () => {
  const row = markFloats({ price: 5, weight: 2 }, noFloats.with('price'))
  expect(sent(floats(row, 'weight'))).toStrictEqual({ price: float(5), weight: float(2) })
})

test.each([[[{ price: 5 }]], [[[{ price: 5 }]]], [[5]], [[null, 'price']], [[new Map(), 'price']], [[{}, ['price']]]])(
  'floats(...%j) is refused',
  (given) => expect(() => floats(...given)).toThrow(/^floats\(\) takes/),
)
