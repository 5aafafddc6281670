import { connect, cypher, Node, Relationship } from 'cypherwire'
import { escapeSearchText, schemaOf } from 'cypherwire/schema'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { boltTargets, open, primaryTargets, uniqueLabel } from '../support/servers.js'

const label = uniqueLabel()
const name = cypher.name(label)
const [vectors, words, links] = ['vectors', 'words', 'links'].map((kind) => label + kind)
const dimensions = 16
let seed = 1
const random = () => {
  seed = (seed * 48_271) % 2_147_483_647
  return seed / 2_147_483_647 - 0.5
}
const randomVector = () => Array.from({ length: dimensions }, random)
const documents = Array.from({ length: 4000 }, (_, id) => ({
  id,
  percent: id % 100,
  text: `common word${id} ${id % 7 === 0 ? 'seven' : ''}`,
  embedding: randomVector(),
}))
const questions = Array.from({ length: 10 }, randomVector)
const admin = connect(primaryTargets[0].url, primaryTargets[0].options)

beforeAll(async () => {
  await admin.write(cypher`UNWIND ${documents} AS document CREATE (n:${name}) SET n = document`)
  await admin.write(cypher`CREATE (:${name} {percent: 7, embedding: 'none'})-[:${name} {text: 'seven', more: 1, weight: 2.0}]->
    (:${name} {percent: 7, embedding: [1.5]}), (:${name} {percent: 7, embedding: ${new Array(dimensions).fill(0)}})`)
  const { indexes, waitForIndexes } = schemaOf(admin)
  await indexes.create({ type: 'vector', name: vectors, label, properties: ['embedding'], dimensions })
  await indexes.create({ type: 'fulltext', name: words, label, properties: ['text'], analyzer: 'whitespace' })
  await indexes.create({ type: 'fulltext', name: links, relationshipType: label, properties: ['text'] })
  await waitForIndexes([vectors, words, links])
})

afterAll(async () => {
  for (const index of [vectors, words, links]) await schemaOf(admin).indexes.drop(index)
  await admin.write(cypher`MATCH (n:${name}) DETACH DELETE n`)
  await admin.close()
})

const idsOf = (hits) => hits.map(({ entity }) => entity.properties.id)

// 1% is at the edge between the index and the scan, 25% is served by the index, and 0.25% by the scan.
test.for([100, 4, 400])(
  'a filter that one node in %i passes has a recall of 0.95, against brute force',
  async (step) => {
    const schema = schemaOf(admin)
    let found = 0
    for (const question of questions) {
      const filter = cypher`entity.id % ${step} = 3`
      const hits = await schema.searchVector(vectors, question, { filter, properties: ['id'] })
      const truth = await admin
        .read(cypher`MATCH (entity:${name}) WHERE ${filter} WITH entity
        ORDER BY vector.similarity.cosine(entity.embedding, ${question}) DESC LIMIT 10 RETURN entity.id`)
        .values()
      expect(hits).toHaveLength(10)
      found += idsOf(hits).filter((id) => truth.includes(id)).length
    }
    expect(found / (10 * questions.length)).toBeGreaterThanOrEqual(0.95)
  },
)

describe.for(primaryTargets)('$name', (target) => {
  test('a filter gives all that pass when they are few, and skips what is no vector', async () => {
    const options = { filter: { percent: 7 }, limit: 50, properties: ['id', 'absent'] }
    const hits = await schemaOf(open(target)).searchVector(vectors, documents[107].embedding, options)
    expect(hits).toHaveLength(40)
    expect(hits[0]).toEqual({ entity: new Node(expect.any(String), [label], { id: 107 }), score: expect.closeTo(1, 4) })
  })

  test('a text search takes a filter and chosen properties too', async () => {
    const schema = schemaOf(open(target))
    const hits = await schema.searchText(words, 'seven', { filter: { percent: 0 }, limit: 20 })
    expect(idsOf(hits).sort((a, b) => a - b)).toEqual([0, 700, 1400, 2100, 2800, 3500])
    const [[{ entity: whole }], [{ entity: chosen }]] = await Promise.all(
      [undefined, ['more']].map((properties) => schema.searchText<Relationship>(links, 'seven', { properties })),
    )
    const { elementId, startNodeElementId, endNodeElementId } = whole
    expect(chosen).toEqual(new Relationship(elementId, label, startNodeElementId, endNodeElementId, { more: 1 }))
  })

  test('a chosen property that is a whole float is sent back as a float', async () => {
    const db = open(target)
    const [{ entity }] = await schemaOf(db).searchText(links, 'seven', { properties: ['weight', 'more'] })
    const written = db.read('RETURN [toString($p.weight), toString($p.more)]', { p: entity.properties })
    expect(await written.value()).toEqual(['2.0', '1'])
  })

  test('a hybrid search puts first what both searches find', async () => {
    const question = { textIndex: words, text: 'word5 word9', vectorIndex: vectors, vector: documents[9].embedding }
    const hits = await schemaOf(open(target)).searchHybrid(question, { limit: 3, properties: ['id'] })
    expect(hits[0]).toMatchObject({
      entity: { properties: { id: 9 } },
      score: expect.toSatisfy((score) => score > 2 / 63),
    })
    expect([hits.length, idsOf(hits).includes(5)]).toEqual([3, true])
  })

  test('index options are listed, and compared', async () => {
    const { indexes } = schemaOf(open(target))
    const listed = await indexes.list()
    expect(listed.find((index) => index.name === vectors)).toMatchObject({ dimensions, similarity: 'cosine' })
    expect(listed.find((index) => index.name === words)).toMatchObject({ analyzer: 'whitespace' })
    const spec = { type: 'vector', label, properties: ['embedding'] } as const
    const answers = [{}, { dimensions }, { dimensions: 3 }, { similarity: 'euclidean' }].map((more) =>
      indexes.has({ ...spec, ...more }),
    )
    expect(await Promise.all(answers)).toEqual([true, true, false, false])
    expect(await indexes.create({ ...spec, dimensions })).toBe(null)
    await expect(indexes.create({ ...spec, dimensions: 3 })).rejects.toThrow('dimensions 16, not 3')
    const text = { type: 'fulltext', label, properties: ['text'], analyzer: 'english' } as const
    await expect(indexes.create(text)).rejects.toThrow('analyzer whitespace, not english')
  })
})

test("escaped text is only words inside a query of one's own, and a missing filter value is refused", async () => {
  const schema = schemaOf(admin)
  const query = `text:(${escapeSearchText('word3 ) OR common* "\\')})`
  expect(idsOf(await schema.searchText(words, query, { syntax: true }))).toEqual([3])
  await expect(schema.searchText(words, 'common', { filter: { tenant: undefined } })).rejects.toThrow('filter.tenant')
  await expect(schema.searchText(words, 'common', { limt: 1 })).rejects.toThrow("Did you mean 'limit'")
})

test.for([Promise.resolve({ percent: 7 }), new URLSearchParams('percent=7'), [], 'entity.id = 1', null])(
  'a filter that is no plain object is refused: %o',
  async (filter) => {
    await expect(schemaOf(admin).searchText(words, 'common', { filter })).rejects.toThrow('plain object')
  },
)

test.for(boltTargets.filter(({ server }) => server.version.startsWith('2026.')))(
  'a filter finds every label of an index that has several, on $name',
  async (target) => {
    const db = open(target)
    const [index, first, second] = [uniqueLabel(), uniqueLabel(), uniqueLabel()]
    await db.write(
      `UNWIND range(1, 3) AS id CREATE (:${first} {id: id, v: [1.0, 1.0]}), (:${second} {id: id, v: [1.0, 2.0]})`,
    )
    await db.run(`CYPHER 25 CREATE VECTOR INDEX ${index} FOR (n:${first}|${second}) ON n.v`)
    onTestFinished(async () => {
      await schemaOf(db).indexes.drop(index)
      await db.write(`MATCH (n:${first}|${second}) DELETE n`)
    })
    await schemaOf(db).waitForIndexes([index])
    const hits = await schemaOf(db).searchVector(index, [1, 1], { filter: { id: 2 } })
    expect(hits.map(({ entity }) => entity.labels)).toEqual([[first], [second]])
  },
)

/** A label with documents, and an index on it that is named after it and can be made again. */
async function indexed(target, properties: string, spec) {
  const db = open(target)
  const [schema, own] = [schemaOf(db), uniqueLabel()]
  await db.write(
    `UNWIND ${properties} AS given CREATE (n:${own}) SET n = given CREATE (n)-[r:${own}]->(n) SET r = given`,
  )
  onTestFinished(async () => {
    await schema.indexes.drop(own)
    await db.write(`MATCH (n:${own}) DETACH DELETE n`)
  })
  const index = async (changed) => {
    await schema.indexes.drop(own)
    await schema.indexes.create({ name: own, label: own, ...spec, ...changed })
    await schema.waitForIndexes([own])
  }
  await index({})
  return { db, schema, own, index }
}

test.for(boltTargets)("the index's analyzer decides what the words are, on $name", async (target) => {
  const texts = ['图数据库用于存储节点和关系', 'graphs and vectors', 'New York', 'e-mail']
  const documents = `[${texts.map((text, id) => `{id: ${id}, text: '${text}'}`)}]`
  const { schema, own, index } = await indexed(target, documents, { type: 'fulltext', properties: ['text'] })
  const found = async (text, options?) => idsOf(await schema.searchText(own, text, options)).sort()
  const plain = [
    '什么是图数据库',
    'graphs,vectors',
    'AND',
    '*',
    '',
    `${'什么'.repeat(700)}图`,
    `${'x,'.repeat(1100)}york`,
  ]
  expect(await Promise.all(plain.map((text) => found(text)))).toEqual([[0], [1], [1], [], [], [0], [2]])
  const prefixes = ['zzz', '', 'GRA', 'york x,ma']
  expect(await Promise.all(prefixes.map((text) => found(text, { prefix: true })))).toEqual([[], [], [1], [2, 3]])
  const escaped = prefixes.slice(0, 3).map((text) => found(`${escapeSearchText(text)}*`, { syntax: true }))
  expect(await Promise.all(escaped)).toEqual([[], [], [1]])

  await index({ analyzer: 'keyword' })
  expect([await found('New York'), await found('New'), await found('New Y', { prefix: true })]).toEqual([[2], [], [2]])
})

test.for([{ year: { gte: 2 } }, { year: { $in: [1] } }, { $or: [] }, { OR: [{ year: 1 }] }, { year: new Map() }])(
  'a filter with operators is refused: %o',
  async (filter) => {
    await expect(schemaOf(admin).searchText(words, 'common', { filter })).rejects.toThrow('tests equality only')
  },
)

describe.for(boltTargets.filter(({ server }) => !server.version.startsWith('4.')))('$name', (target) => {
  const spec = { type: 'vector', properties: ['v'], dimensions: 2 }
  const scan = { filter: { kind: 1 }, limit: 1001 }

  test('a scan leaves out what the index leaves out, and checks the length, in current syntax', async () => {
    const stored = [
      '[1.0, 0.0]',
      '[0.0 / 0.0, 1.0]',
      '[1e300, 1.0]',
      '[1.0 / 0.0, 1.0]',
      '[1e-200, 1e-200]',
      '[3e38, 1]',
    ]
    const { db, schema, own } = await indexed(
      target,
      `[${stored.map((v, id) => `{id: ${id}, kind: 1, v: ${v}}`)}]`,
      spec,
    )
    const notices = []
    db.on('query', ({ summary }) =>
      notices.push(...summary.notifications.filter((one) => one.category === 'DEPRECATION')),
    )
    for (const options of [{}, scan, { filter: { kind: 1 }, properties: ['id'] }]) {
      expect(idsOf(await schema.searchVector(own, [1, 1], options)).sort()).toEqual([0, 5])
    }
    expect(notices).toEqual([])
    await expect(schema.searchVector(own, [1, 1, 1], scan)).rejects.toThrow(/has 3 numbers.* takes 2/)
  })

  test('a search is one statement, and follows an index that is made again', async () => {
    const documents =
      '[{id: 1, kind: 1, v: [1.0, 0.0]}, {id: 2, kind: 1, w: [1.0, 0.0]}, {id: 3, kind: 1, w: [1.0, 0.0, 0.0]}]'
    const { own, index } = await indexed(target, documents, spec)
    const db = open(target)
    const found = (vector, options?) => schemaOf(db).searchVector(own, vector, options)
    await found([1, 1])
    let statements = 0
    db.on('query', () => statements++)
    expect([idsOf(await found([1, 1])), statements]).toEqual([[1], 1])

    await index({ properties: ['w'] })
    expect([idsOf(await found([1, 1])), idsOf(await found([1, 1], scan))]).toEqual([[2], [2]])
    await index({ properties: ['w'], dimensions: 3 })
    expect(idsOf(await found([1, 1, 1]))).toEqual([3])
    await index({ properties: ['w'], dimensions: 3, label: undefined, relationshipType: own })
    expect(await found([1, 1, 1])).toMatchObject([{ entity: expect.any(Relationship) }])
    await schemaOf(db).indexes.drop(own)
    await expect(found([1, 1, 1], scan)).rejects.toThrow('no vector index')
  })
})
