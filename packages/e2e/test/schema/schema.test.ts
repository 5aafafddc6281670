import { cypher, LocalDate, type Relationship } from 'cypherwire'
import { type IndexSpec, schemaOf } from 'cypherwire/schema'
import { describe, expect, onTestFinished, test } from 'vitest'
import {
  boltTargets,
  forConstraints,
  open,
  primaryTargets,
  sample,
  type Target,
  uniqueLabel,
} from '../support/servers.js'

function setUp(target: Target) {
  const db = open(target)
  const schema = schemaOf(db)
  const label = `${uniqueLabel()} \`odd\` name`
  onTestFinished(async () => {
    for (const catalog of [schema.constraints, schema.indexes]) {
      for (const { name, labelsOrTypes } of await catalog.list())
        if (labelsOrTypes.includes(label)) await catalog.drop(name as string)
    }
    await db.write(cypher`MATCH (n:${cypher.name(label)}) DETACH DELETE n`)
  })
  return { db, schema, label, name: cypher.name(label) }
}

const everywhere = [...new Set([...primaryTargets, ...boltTargets])]
const targets = forConstraints(sample(everywhere, 'transactional on 5', 'bolt on 4', 'bolt on 2026'))

describe.for(targets)('$name', (target) => {
  const old = target.server.version.startsWith('4.')

  test('lists labels, relationship types and property keys', async () => {
    const { db, schema, label, name } = setUp(target)
    await db.write(cypher`CREATE (:${name} {${name}: 1})-[:${name}]->(:${name})`)
    for (const names of [schema.labels(), schema.relationshipTypes(), schema.propertyKeys()])
      expect(await names).toContain(label)
  })

  test('creates, finds and drops each type of index', { timeout: 120_000 }, async () => {
    const { schema, label } = setUp(target)
    const specs: IndexSpec[] = [
      { label, properties: ['a`a', 'b'] },
      { relationshipType: label, properties: ['a'], name: `${label} index` },
      { type: 'text', label, properties: ['a'] },
      { type: 'point', label, properties: ['a'] },
    ]
    for (const spec of specs) {
      const entity = spec.label ? 'node' : 'relationship'
      const index = await schema.indexes.create(spec)
      expect(index).toMatchObject({
        type: spec.type ?? 'range',
        entity,
        labelsOrTypes: [label],
        properties: spec.properties,
      })
      expect([
        await schema.indexes.create({ ...spec, name: 'other' }),
        await schema.indexes.has(index?.name as string),
      ]).toEqual([null, true])
      expect([await schema.indexes.drop(spec), await schema.indexes.drop(spec)]).toEqual([true, false])
    }
  })

  test('lets exactly one of several callers create or drop a constraint', async () => {
    const { schema, label } = setUp(target)
    const spec = { label, properties: ['id'], name: label }
    const made = await Promise.all([1, 2, 3].map(() => schema.constraints.create(spec)))
    expect(made.filter(Boolean)).toEqual([
      { name: label, type: 'unique', entity: 'node', labelsOrTypes: [label], properties: ['id'] },
    ])
    await expect(schema.constraints.create({ ...spec, properties: ['other'] })).rejects.toThrow('taken by a different')
    await expect(schema.indexes.drop(label)).rejects.toThrow(/constraint/i)
    expect((await Promise.all([1, 2, 3].map(() => schema.constraints.drop(label)))).filter(Boolean)).toEqual([true])
  })

  test('searches text as plain words, or with operators', async () => {
    const { db, schema, label, name } = setUp(target)
    await db.write(
      cypher`CREATE (:${name} {t: 'graph drivers'})-[:${name} {t: 'drives'}]->(:${name} {t: 'a graph (AND more)'})`,
    )
    await schema.indexes.create({
      type: 'fulltext',
      name: label,
      label,
      properties: ['t'],
      analyzer: 'standard-no-stop-words',
    })
    await schema.indexes.create({ type: 'fulltext', name: `${label}r`, relationshipType: label, properties: ['t'] })
    await schema.waitForIndexes([label, `${label}r`])
    const found = async (text, options = {}) =>
      (await schema.searchText(label, text, options)).map(({ entity }) => entity.properties.t)
    expect(await found('(AND "more\\')).toEqual(['a graph (AND more)'])
    expect(await found('graph AND driv*', { syntax: true })).toEqual(['graph drivers'])
    expect([await found('graph', { limit: 1 }), await found(' ')]).toEqual([['graph drivers'], []])
    expect((await schema.searchText<Relationship>(`${label}r`, 'drives'))[0].entity.type).toBe(label)
  })

  test('searches for more words than Lucene takes in one query', async () => {
    const { db, schema, label, name } = setUp(target)
    await db.write(
      cypher`CREATE (:${name} {a: 'w0', b: 'w1099', c: 'w600'})-[:${name} {a: 'w1099'}]->(:${name} {a: 'w1024'}),
        (:${name} {a: 'other'})`,
    )
    await schema.indexes.create({ type: 'fulltext', name: label, label, properties: ['a', 'b', 'c'] })
    await schema.indexes.create({ type: 'fulltext', name: `${label}r`, relationshipType: label, properties: ['a'] })
    await schema.waitForIndexes([label, `${label}r`])
    const words = (count) => Array.from({ length: count }, (_, n) => `w${n}`).join(' ')
    const scores = async (text, options?) =>
      (await schema.searchText(label, text, options)).map(({ entity, score }) => [entity.properties.a, score])

    const expected = (await scores('w0 w600 w1024 w1099')).map(([a, score]) => [a, expect.closeTo(score, 4)])
    expect(expected.map(([a]) => a)).toEqual(['w0', 'w1024'])
    for (const count of [1100, 3000]) expect(await scores(words(count))).toEqual(expected)
    expect(await scores(words(1100), { limit: 1 })).toEqual(expected.slice(0, 1))
    // Around the most that fit in one query.
    for (const count of [341, 342]) expect(await scores(words(count))).toHaveLength(1)
    for (const count of [1024, 1025]) expect(await schema.searchText(`${label}r`, words(count))).toEqual([])
    expect(await schema.searchText(`${label}r`, words(1100))).toMatchObject([{ entity: { type: label } }])
    await expect(scores(words(1100), { syntax: true })).rejects.toMatchObject({
      name: 'UsageError',
      message: expect.stringContaining('1,024'),
    })
  })

  test('searches vectors', async (context) => {
    context.skip(old, 'Neo4j 4.4 has no vector indexes')
    const { db, schema, label, name } = setUp(target)
    await db.write(cypher`CREATE (:${name} {id: 'east', v: [1.0, 0.0]}), (:${name} {id: 'north', v: [0.0, 1.0]})`)
    await schema.indexes.create({ type: 'vector', name: label, label, properties: ['v'], dimensions: 2 })
    await schema.waitForIndexes([label])
    const hits = await schema.searchVector(label, [1, 9], { limit: 2 })
    expect(hits.map(({ entity }) => entity.properties.id)).toEqual(['north', 'east'])
    expect(hits[0].score).toBeGreaterThan(hits[1].score)
  })

  test('creates a unique node once among concurrent callers', async () => {
    const { schema, label } = setUp(target)
    const key = { id: 7, day: new LocalDate(2024, 2, 29) }
    const results = await Promise.all(
      [1, 2, 3, 4, 5, 6].map((n) => schema.getOrCreate({ label, key, properties: { n, id: 0 } })),
    )
    expect(results.filter(({ created }) => created)).toHaveLength(1)
    expect(results.map(({ node }) => node)).toEqual(new Array(6).fill(results[0].node))
    expect(results[0].node.properties).toMatchObject(key)
    const ends = await Promise.allSettled([1, 2, 3].map(() => schema.createOrFail({ label, key: { ...key, id: 8 } })))
    const violation = 'Neo.ClientError.Schema.ConstraintValidationFailed'
    expect(ends.map((end) => ('value' in end ? 'created' : end.reason.code)).sort()).toEqual([
      violation,
      violation,
      'created',
    ])
  })
})

test('getOrCreate takes maps, and makes its constraint again after a drop', async () => {
  const { schema, label } = setUp(primaryTargets[0])
  const unique = { label, key: new Map([['id', 1]]), properties: new Map([['name', 'Ada']]) }
  expect((await schema.getOrCreate(unique)).node.properties).toEqual({ id: 1, name: 'Ada' })
  expect(await schema.constraints.drop({ label, properties: ['id'] })).toBe(true)
  await expect(schema.createOrFail(unique)).rejects.toMatchObject({ label, properties: ['id'] })
})

test('names what is wrong with a request', async () => {
  const { schema, label } = setUp(primaryTargets[0])
  const create = (spec) => schema.indexes.create({ label, properties: ['a'], ...spec })
  await expect(create({ type: 'btree' })).rejects.toThrow('one of range')
  await expect(create({ dimensions: 3 })).rejects.toThrow("no field 'dimensions'")
  await expect(create({ type: 'vector' })).rejects.toThrow('needs dimensions')
  await expect(create({ type: 'fulltext', analyzer: "x'}}" })).rejects.toThrow('analyzer')
  await expect(schema.getOrCreate({ label, key: { id: undefined } })).rejects.toThrow('null or undefined')
  await expect(schema.waitForIndexes([label])).rejects.toThrow('no index named')
  await expect(schema.searchText(label, 'x')).rejects.toThrow('no fulltext index')
  await expect(schema.labels({ signal: AbortSignal.abort(new Error('stop')), timeout: 5000 })).rejects.toThrow('stop')
  await expect(schema.constraints.create({ type: 'key', label, properties: ['a', 'b'] })).rejects.toThrow('Enterprise')
  await expect(schema.constraints.create({ type: 'exists', label, properties: ['a'] })).rejects.toThrow('Enterprise')
})
