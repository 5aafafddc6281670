import { afterEach, expect, test } from 'vitest'
import { agree, compare, compat, official, outcome } from './both.js'

afterEach(() => {
  for (const { RecordObjectMapping } of [compat, official]) {
    RecordObjectMapping.clearMappingRegistry()
    RecordObjectMapping.translateIdentifiers((name) => name)
  }
})

const recordOf = (neo4j, row) => new neo4j.Record(Object.keys(row), Object.values(row))

const valuesOf = ({ types, int, vector, uuid }) => [
  ...[true, 'text', 1.5, 2, int(4), null, ['a'], [1], vector(Int8Array.of(1)), uuid(new Uint8Array(16))],
  ...[new types.Node(1, [], {}), new types.Relationship(1, 2, 3, 'R', {}), new types.Path(1, 2, [])],
  ...[new types.Point(1, 2, 3), new types.Duration(1, 2, 3, 0), new types.Date(2020, 1, 2)],
  ...[new types.LocalTime(1, 2, 3, 0), new types.Time(1, 2, 3, 0, 0)],
  ...[new types.LocalDateTime(2020, 1, 2, 3, 4, 5, 0), new types.DateTime(2020, 1, 2, 3, 4, 5, 0, 0)],
]

const options = [{}, { optional: true }, { stringify: true }, { jsNativeDate: true }, { isInteger: true }]
const vectorOptions = [{ asTypedList: true }, { dimension: 2 }, { type: 'INT8' }, { type: 'INT16' }]

test.each(Object.keys(official.rule).filter((name) => name !== 'asObject'))('rule.%s maps alike', (name) => {
  for (const option of [...options, ...vectorOptions]) {
    for (const index of valuesOf(compat).keys()) {
      agree((neo4j) => {
        const rule = neo4j.rule[name]({ ...option, apply: neo4j.rule.asString() })
        return [option, index, recordOf(neo4j, { field: valuesOf(neo4j)[index] }).as({ field: rule })]
      })
    }
  }
})

class Person {
  name = 'nobody'
  born = 0
}

test('classes, renamed fields, nested maps and missing fields map alike', () => {
  for (const row of [{ name: 'Ada', born: 1, alias: 'A', home: { city: 'X' } }, { name: 'Ada', home: {} }, {}]) {
    for (const rulesOf of [
      () => [Person],
      (rule) => [Person, { name: rule.asString({ from: 'alias' }) }],
      (rule) => [{ alias: rule.asString({ optional: true }) }],
      (rule) => [{ home: rule.asObject({ city: rule.asString() }) }],
      () => [{ name: { convert: (value, field) => [value, field] } }],
    ]) {
      agree((neo4j) => recordOf(neo4j, row).as(...rulesOf(neo4j.rule)))
      agree((neo4j) => new neo4j.Node(1, [], row).as(...rulesOf(neo4j.rule)))
    }
  }
})

test('names are translated alike', () => {
  const cases = Object.values(compat.StandardCase)
  agree(({ RecordObjectMapping }) =>
    cases.flatMap((from) =>
      cases.flatMap((to) => ['myURLField2', 'Ab_Cd-efGh'].map(RecordObjectMapping.getCaseTranslator(to, from))),
    ),
  )
})

test('results and parameters are mapped alike', async () => {
  const [hydrated] = await compare(async ({ neo4j, driver, session }) => {
    const { rule, RecordObjectMapping, StandardCase, resultTransformers } = neo4j
    RecordObjectMapping.register(Person, { name: rule.asString(), born: rule.asNumber({ isInteger: true }) })
    RecordObjectMapping.translateIdentifiers(
      RecordObjectMapping.getCaseTranslator(StandardCase.SnakeCase, StandardCase.CamelCase),
    )
    const echo = 'RETURN $name AS name, $born AS born'
    const resultTransformer = resultTransformers.hydrated(Person)
    const rules = { firstDays: rule.asList({ apply: rule.asDate({ stringify: true }) }) }
    const days = 'RETURN $first_days AS first_days'
    return [
      (await driver.executeQuery(echo, new Person(), { resultTransformer })).records,
      (await session.run(days, { firstDays: ['2020-01-02'] }, undefined, rules).as(rules)).records,
      (await session.run(days, { firstDays: ['2020-01-02'] }, undefined, rules)).records,
      await outcome(() => driver.executeQuery(days, {}, {}, rules)),
      await outcome(() => driver.executeQuery(days, { firstDays: 1 }, {}, { firstDays: rule.asString() })),
    ]
  })
  expect(hydrated).toStrictEqual([new Person()])
})
