import neo4j from '@cypherwire/compat'
import { guard } from '@cypherwire/guard'
import { cypher } from 'cypherwire'
import { type IndexSpec, schemaOf } from 'cypherwire/schema'
import { expect, onTestFinished, test } from 'vitest'
import { cli } from '../../../cli/test/terminal.js'

import type { Entry, RealServer } from './matrix.js'
import { open } from './promises.js'

/** The schema helpers, the guard, the command and the drop-in package. */
export function toolboxTests({ name, dialectName }: Entry, server: () => RealServer): void {
  const isArcadeDB = dialectName === 'arcadedb'
  // ArcadeDB makes a file of each label.
  const odd = (word: string) => (isArcadeDB ? word : `${word}: \`odd\` name`)

  test('the schema helpers list labels, types and keys', async () => {
    const db = open(server())
    await db.write('CREATE (:Listed {listed: 1})-[:LISTED]->(:Listed)')
    const schema = schemaOf(db)
    const names = [await schema.labels(), await schema.relationshipTypes(), await schema.propertyKeys()]
    expect(names).toEqual(['Listed', 'LISTED', 'listed'].map((word) => expect.arrayContaining([word])))
  })

  test('the schema helpers create, find and drop indexes, or refuse them by name', async () => {
    const { indexes, waitForIndexes } = schemaOf(open(server()))
    const label = odd('Indexed')
    const onRelationships: IndexSpec = { relationshipType: odd('INDEXED'), properties: ['a'] }
    const hasRelationshipIndexes = isArcadeDB || name.includes('4.3')
    for (const spec of [{ label, properties: ['a a', 'b'] }, ...(hasRelationshipIndexes ? [onRelationships] : [])]) {
      const made = await indexes.create(spec)
      expect(made).toMatchObject({
        type: 'range',
        labelsOrTypes: [spec.label ?? spec.relationshipType],
        properties: spec.properties,
      })
      await waitForIndexes()
      expect([await indexes.create(spec), await indexes.drop(spec), await indexes.drop(spec)]).toEqual([
        null,
        true,
        false,
      ])
    }
    if (!hasRelationshipIndexes)
      await expect(indexes.create(onRelationships)).rejects.toThrow('no relationship range index')
    for (const type of ['text', 'point', 'vector'] as const) {
      await expect(indexes.create({ type, label, properties: ['a'] })).rejects.toThrow(`has no ${type} index`)
    }
  })

  test('the schema helpers keep a key unique', async () => {
    const schema = schemaOf(open(server()))
    const label = odd('Unique')
    const node = { label, key: { 'the id': 1 } }
    const spec = { label, properties: ['the id'] }
    const found = await Promise.all([1, 2, 3].map(() => schema.getOrCreate(node)))
    expect(found.map(({ created }) => created).sort()).toEqual([false, false, true])
    await expect(schema.createOrFail(node)).rejects.toMatchObject({ label })
    const listed = (await schema.constraints.list()).filter(({ labelsOrTypes }) => labelsOrTypes[0] === label)
    expect(listed).toMatchObject([{ type: 'unique', entity: 'node', properties: spec.properties }])
    expect([await schema.constraints.drop(spec), await schema.constraints.has(spec)]).toEqual([true, false])
  })

  test('the schema helpers search text, or refuse the index by name', async () => {
    const db = open(server())
    const schema = schemaOf(db)
    const label = odd('Searched')
    const made = schema.indexes.create({
      type: 'fulltext',
      name: 'titles',
      label,
      properties: ['title'],
      analyzer: 'english',
    })
    if (isArcadeDB) return expect(made).rejects.toThrow('has no fulltext index')
    expect(await made).toMatchObject({ name: 'titles', type: 'fulltext', labelsOrTypes: [label] })
    await schema.waitForIndexes(['titles'])
    await db.write(cypher`UNWIND ['red foxes', 'blue whales'] AS title CREATE (:${cypher.name(label)} {title: title})`)
    const hits = [{ entity: { properties: { title: 'red foxes' } } }]
    expect(await schema.searchText('titles', 'fox')).toMatchObject(hits)
    const filtered = schema.searchText('titles', 'fox whale', { filter: { title: 'red foxes' }, properties: ['title'] })
    expect(await filtered).toMatchObject(hits)
    expect([await schema.indexes.drop('titles'), await schema.indexes.drop('titles')]).toEqual([true, false])
  })

  test('the guard answers, and says what it cannot do here', async () => {
    const db = open(server())
    await db.write("CREATE (:Guarded {name: 'Ada', pin: 1})")
    const hide = ['Guarded.pin']
    if (isArcadeDB) await expect(guard(db, { hide })).rejects.toThrow('hide works only on Neo4j')
    const graph = await guard(db, isArcadeDB ? {} : { hide })
    const missing = isArcadeDB ? ['maxEstimate', 'deadline'] : []
    expect(graph.missingChecks).toEqual(missing.map((word) => expect.stringContaining(word)))
    expect(await graph.run('MATCH (n:Guarded) RETURN n.name AS name')).toMatchObject({ rows: [{ name: 'Ada' }] })
    // Here the escape does not end the string, so the server would run the DELETE.
    const disguised = "MATCH (n:Guarded) WITH n, 'a\\u0027 AS x // ' AS y DELETE n /*\n RETURN 1 // */"
    expect(await graph.run(disguised)).toMatchObject({ problems: [{ message: 'This escape is ambiguous.' }] })
  })

  test('the command pings, imports and queries', async () => {
    const { boltUrl, username, password } = server()
    const env = { NEO4J_URI: boltUrl, NEO4J_USERNAME: username, NEO4J_PASSWORD: password }
    expect(await cli(['ping'], { env })).toMatchObject({ code: 0 })
    const load = ['import', '-', '--format', 'csv', '--label', 'Imported', '--key', 'id', '--once', 'a file']
    expect(await cli(load, { env, input: 'id,name\n1,Ada\n2,Alan\n' })).toMatchObject({ code: 0 })
    const query = ['query', 'MATCH (n:Imported) RETURN n.name AS name ORDER BY name', '-f', 'ndjson']
    expect(await cli(query, { env })).toMatchObject({ code: 0, stdout: '{"name":"Ada"}\n{"name":"Alan"}\n' })
  })

  test('the drop-in package runs queries and transactions', async () => {
    const { boltUrl, username, password } = server()
    const driver = neo4j.driver(boltUrl, neo4j.auth.basic(username, password))
    onTestFinished(() => driver.close())
    const { records } = await driver.executeQuery('CREATE (n:DropIn {a: $a}) RETURN n', { a: neo4j.int(1) })
    expect(records[0]?.get('n').properties).toEqual({ a: neo4j.int(1) })
    const session = driver.session()
    const tx = session.beginTransaction()
    await tx.run('CREATE (:DropIn)')
    await tx.rollback()
    const counted = await session.executeRead((read) => read.run('MATCH (n:DropIn) RETURN count(n) AS n'))
    expect(counted.records[0]?.get('n')).toEqual(neo4j.int(1))
    await session.close()
    expect(await driver.supportsMultiDb()).toBe(!name.includes('3.5.'))
  })
}
