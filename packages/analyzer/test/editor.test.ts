import { describe, expect, test } from 'vitest'
import { analyze, parseSchema } from '../src/index.js'
import { complete, declarationAt, describeAt, namesInQuery, namesInSchema } from '../src/internal.js'
import { schema, schemaText, show } from './support.js'

/** `¦` marks the cursor. */
const split = (marked) => [marked.replace('¦', ''), marked.indexOf('¦')] as const

function offered(marked, kind, options = { schema }) {
  return complete(...split(marked), options)
    .filter((offer) => offer.kind === kind)
    .map(({ name }) => name)
}

const ofMovie = ['genres', 'opened', 'rating', 'released', 'tagline', 'title']
const ofPerson = ['born', 'full name', 'name', 'agent']

describe('completion', () => {
  test.for([
    ['MATCH (m:¦', ['Actor', 'Movie', 'Person']],
    ['MATCH (m:Mo¦vie) RETURN m', ['Actor', 'Movie', 'Person']],
    ['MATCH (:Person)-[:ACTED_IN]->(:¦', ['Movie', 'Actor', 'Person']],
    ['MATCH (:¦)<-[:ACTED_IN]-()', ['Movie', 'Actor', 'Person']],
    ['MATCH (n) WHERE n:¦', ['Actor', 'Movie', 'Person']],
    ['MATCH (n) SET n:¦', ['Actor', 'Movie', 'Person']],
    ['CREATE INDEX FOR (n:¦', ['Actor', 'Movie', 'Person']],
    ['MATCH ()-[r]->() WHERE r:¦', []],
  ])('labels in %s', ([marked, names]) => expect(offered(marked, 'label')).toEqual(names))

  test.for([
    ['MATCH (:Person)-[:¦', ['ACTED_IN', 'FOLLOWS', 'LIKES']],
    ['MATCH (:Movie)-[:¦]->()', []],
    ['MATCH (:Movie)<-[:¦', ['ACTED_IN', 'LIKES']],
    ['MATCH (:Person)<-[r:¦', ['FOLLOWS', 'LIKES']],
    ['MATCH (:Actor)-[:¦]->(:Movie) RETURN 1', ['ACTED_IN', 'LIKES']],
    ['MATCH (:Actor)-[:LIKES|¦]->(:Person)', ['FOLLOWS', 'LIKES']],
    ['MATCH ()-[:ACTED_IN]->(m)<-[:¦', ['ACTED_IN', 'LIKES']],
    ['MATCH (m:Movie) WITH m AS film WHERE EXISTS { (film)<-[:¦', ['ACTED_IN', 'LIKES']],
    ['MATCH (m:Movie) RETURN [(m)<-[:¦', ['ACTED_IN', 'LIKES']],
    ['MATCH (a:Person), (b:Person) MERGE (a)-[:¦]->(b)', ['FOLLOWS', 'LIKES']],
  ])('types in %s', ([marked, names]) => expect(offered(marked, 'relationship-type')).toEqual(names))

  test.for([
    ['MATCH (m:Movie) RETURN m.¦', ofMovie],
    ['MATCH (m:Movie {¦', ofMovie],
    ['MATCH (m:Movie) WHERE m.¦ RETURN m', ofMovie],
    ['MATCH (m:Movie) WHERE toLower(m.t¦ RETURN RETURN ((', ofMovie],
    ['MATCH (m:Movie) RETURN m {.title, .¦', ofMovie],
    ['MATCH (m:Movie) RETURN CASE WHEN m.¦', ofMovie],
    ['MATCH (m:Movie) SET m.¦', ofMovie],
    ['CREATE (:Movie {title: "x", ¦', ofMovie],
    ['MATCH ()-[:ACTED_IN]->(m) WITH collect(m) AS ms RETURN [x IN ms | x.¦', ofMovie],
    ['MATCH (p:Person) CALL (p) { RETURN p.¦', ofPerson],
    ['MATCH ()-[r:ACTED_IN]->() RETURN r.¦', ['roles']],
    ['WITH {a: 1, b: 2} AS map RETURN map.¦', ['a', 'b']],
    ['RETURN app.¦', []],
  ])('properties in %s', ([marked, names]) => expect(offered(marked, 'property')).toEqual(names))

  test('the parts of a date', () => {
    expect(offered('MATCH (m:Movie) RETURN m.opened.¦', 'property')).toContain('dayOfWeek')
  })

  test.for([
    ['MATCH (a)-[r]->(b) RETURN ¦', ['a', 'r', 'b']],
    ['MATCH (a)-[r]->(b) WITH a, r AS link RETURN ¦', ['a', 'link']],
    ['MATCH (a)-[r]->(b) MATCH (¦', ['a', 'b']],
    ['MATCH (a) RETURN [x IN [1] | x], ¦', ['a']],
    ['MATCH (a) RETURN a AS ¦', []],
    ['CALL app.search("x") YIELD ¦', ['node', 'score']],
  ])('variables in %s', ([marked, names]) => expect(offered(marked, 'variable')).toEqual(names))

  test('parameters, from the call and from the query', () => {
    expect(offered('RETURN $a, $¦', 'parameter', { schema, parameters: ['year'] })).toEqual(['year', 'a'])
  })

  test('functions and procedures come with their signatures, and replace their namespace', () => {
    expect(complete(...split('RETURN app.s¦'), { schema })).toContainEqual({
      kind: 'function',
      name: 'app.slug',
      text: 'app.slug',
      detail: 'app.slug(text :: STRING) :: STRING',
      start: 7,
      end: 12,
    })
    const details = (marked) => complete(...split(marked), { schema }).map(({ detail }) => detail)
    expect(details('RETURN ¦')).toContain('substring(STRING, INTEGER, [INTEGER]) :: STRING')
    expect(details('CALL app.¦')).toEqual([
      'app.search(text :: STRING, [limit :: INTEGER]) :: (node :: NODE, score :: FLOAT)',
      'app.touch(node :: NODE)',
    ])
  })

  test('keywords are those that the grammar takes there', () => {
    expect(offered('¦', 'keyword')).toContain('MATCH')
    expect(offered('MATCH (n) RETURN n ORDER ¦', 'keyword')).toEqual(['BY'])
    expect(offered('MATCH (n) WH¦', 'keyword')).toEqual(expect.arrayContaining(['WHERE', 'RETURN']))
    expect(offered('MATCH (n:¦', 'keyword')).toEqual([])
  })

  test.for(['RETURN "a¦b"', 'RETURN "a¦', 'RETURN 1 // ¦', 'RETURN /* ¦ */ 1', 'RETURN 1¦', ')) ¦'])(
    'nothing in %s',
    (marked) => expect(complete(...split(marked), { schema })).toEqual([]),
  )

  test('a name that is no plain word is written so that the query reads it', () => {
    const odd = parseSchema(
      '// cypherwire schema, version 1\nALTER CURRENT GRAPH TYPE SET { (:`a``b\\u005cu0060\n) //` => {}) }',
    )
    for (const marked of ['MATCH (n:¦) RETURN n', 'MATCH (n:`a¦b`) RETURN n']) {
      const [text, offset] = split(marked)
      const [{ start, end, text: name }] = complete(text, offset, { schema: odd })
      expect(analyze(text.slice(0, start) + name + text.slice(end), { schema: odd }).findings).toEqual([])
    }
  })
})

test.for([
  ['MATCH (m:Movie) RETURN m.ti¦tle', 'm.title', 'string'],
  ['MATCH (m:Movie) RETURN m.tag¦line', 'm.tagline', 'string|null'],
  ['MATCH (m:Movie) WHERE m.tagline IS NOT NULL RETURN m.tag¦line', 'm.tagline', 'string'],
  ['MATCH (m:Movie) RETURN m.ope¦ned.year', 'opened', 'date|null'],
  ['MATCH (m:Movie {rel¦eased: 1}) RETURN 1', 'released', 'integer'],
  ['MATCH (m:Movie) RETURN m.released ¦+ m.rating', 'm.released + m.rating', 'float|null'],
  ['MATCH (m:Movie) WITH m.title AS ¦name RETURN name', 'name', 'string'],
  ['MATCH (m:Movie) RETURN co¦llect(m.title)', 'collect(m.title)', '[string]'],
  ['MATCH ()-[¦r:ACTED_IN]->() RETURN 1', 'r', 'relationship(ACTED_IN){roles: [string]}'],
  ['MATCH (m:Movie) WHERE m.title = $ti¦tle RETURN 1', '$title', 'string'],
  ['MATCH (m:Movie) WHERE m.ti¦tle = ', 'm.title', 'string'],
])('describes %s', ([marked, part, type]) => {
  const [text, offset] = split(marked)
  const found = describeAt(text, offset, schema)
  expect([text.slice(found.start, found.end), show(found.type)]).toEqual([part, type])
})

test.for([
  'MATCH (»m:Movie) MATCH (m)<--(p) RETURN ¦m',
  'MATCH (»m:Movie)<--(p)-->(¦m) RETURN 1',
  'MATCH (m:Movie) WITH m.title AS »m RETURN ¦m',
  'MATCH (»m:Movie) WITH m.title AS m, ¦m.rating AS r RETURN m',
  'UNWIND [1] AS »x RETURN [x IN [2] | x], ¦x',
  'UNWIND [1] AS x RETURN [»x IN [2] | ¦x]',
  'MATCH (m) WITH 1 AS one MATCH (»m) RETURN ¦m',
  'CALL { MATCH (»m) RETURN m } RETURN ¦m',
  'MATCH (»a) CREATE (¦a)-[:LIKES]->(:Movie)',
])('finds the declaration in %s', (marked) => {
  const [text, offset] = split(marked.replace('»', ''))
  expect(declarationAt(text, offset, schema)?.start).toBe(marked.indexOf('»'))
})

const brief = ({ kind, name, owners }) => `${kind} ${name}${owners.length ? ` of ${owners}` : ''}`

test('lists the names of a query, without the keys of maps', () => {
  const text = 'MATCH (m:Movie {title: $p.title})<-[r:ACTED_IN]-(), (n) RETURN {a: r.roles}.a, n.name'
  expect(namesInQuery(text, schema).map(brief)).toEqual([
    'label Movie',
    'property title of Movie',
    'relationship-type ACTED_IN',
    'property roles of ACTED_IN',
    'property name',
  ])
  expect(namesInQuery('CREATE INDEX FOR (m:Movie) ON (m.title)', schema).map(brief)).toEqual([
    'label Movie',
    'property title of Movie',
  ])
})

test('lists the names of a schema file, declarations first', () => {
  const names = namesInSchema(schemaText)
  expect(names.find(({ name }) => name === 'Person')?.start).toBe(schemaText.indexOf('(:Person =>') + 2)
  expect(names.map(brief)).toEqual(
    expect.arrayContaining(['property full name of Person', 'property roles of ACTED_IN']),
  )
})

test.for([
  ['MATCH (m:movie) RETURN m', 'MATCH (m:Movie) RETURN m', true],
  ['MATCH (m:Moive) RETURN m', 'MATCH (m:Movie) RETURN m', false],
  ['MATCH (p:Person) RETURN p.fullname', 'MATCH (p:Person) RETURN p.`full name`', false],
  ['MATCH (movie) RETURN moive', 'MATCH (movie) RETURN movie', false],
  ['RETURN app.slog("")', 'RETURN app.slug("")', false],
  ['MATCH (m) RETRUN m', 'MATCH (m) RETURN m', false],
  ['MATCH (m:Movie)-[:ACTED_IN]->(p:Person) RETURN p', 'MATCH (m:Movie)<-[:ACTED_IN]-(p:Person) RETURN p', true],
  ['MATCH (p:Person)<-[:ACTED_IN]-(m:Movie) RETURN p', 'MATCH (p:Person)-[:ACTED_IN]->(m:Movie) RETURN p', true],
  ['MATCH (m:Movie)-->(p:Person) RETURN p', 'MATCH (m:Movie)<--(p:Person) RETURN p', true],
])('fixes %s', ([text, fixed, isCertain]) => {
  const { fix } = analyze(text, { schema }).findings[0]
  const result = fix.edits.reduceRight((all, edit) => all.slice(0, edit.start) + edit.text + all.slice(edit.end), text)
  expect([result, fix.isCertain]).toEqual([fixed, isCertain])
})

test('offers no fix where the finding does not mark the name', () => {
  const [finding] = analyze('WITH {titel: "x"} AS titel MATCH (m:Movie) SET m += titel', { schema }).findings
  expect(finding).toMatchObject({ nearest: 'title' })
  expect(finding.fix).toBeUndefined()
})
