import { markFloats, noFloats, prepareParameters } from '@cypherwire/core/internal'
import { expect, test } from 'vitest'
import { wire } from '../../core/test/support/wire.js'
import { bulkWrite } from '../src/bulk/index.js'
import { toNodeLink } from '../src/graph/index.js'
import { float } from '../src/index.js'
import { mapLiteral } from '../src/schema/fragments.js'
import { conditionOf } from '../src/schema/search-filter.js'

/** As the driver hands out `{rate: 5.0, count: 2}`. */
const row = markFloats({ rate: 5, count: 2 }, noFloats.with('rate'))
const sent = { rate: float(5), count: 2 }

test.for([
  ['a row', row],
  ['a Map', new Map(Object.entries(sent))],
])('bulkWrite sends the parameters in %s with their types', async ([, parameters]) => {
  const seen = []
  const { db } = wire({ answer: (statement) => void seen.push(statement.parameters) })
  await bulkWrite(db, { text: 'UNWIND $rows AS row CREATE ()', parameters }, [1])
  expect(seen).toStrictEqual([{ ...sent, rows: [1] }])
})

test("a row's floats stay floats as a node's properties, and as a filter", () => {
  for (const { parameters } of [mapLiteral(row), conditionOf(row)]) {
    expect(Object.values(parameters)).toStrictEqual(Object.values(sent))
  }
})

test('toNodeLink keeps the floats of properties', () => {
  const entity = { elementId: '1', labels: [], properties: row }
  const { nodes, links } = toNodeLink({ nodes: [entity], relationships: [entity] })
  for (const { properties } of [nodes[0], links[0]]) expect(prepareParameters(properties, 'number')).toStrictEqual(sent)
})
