import { BoltFailure, startBoltServer } from '@cypherwire/testing'
import { connect } from 'cypherwire'
import { schemaOf } from 'cypherwire/schema'
import { expect, onTestFinished, test } from 'vitest'

/** A stand-in that knows each command's exact text, since no build of Memgraph can run here. */
async function memgraph(show: string, columns: string[], commands: Record<string, unknown[] | null>) {
  let listed: unknown[][] = []
  const server = await startBoltServer({
    versions: ['5.2'],
    agent: 'Neo4j/v5.11.0 compatible graph database server - Memgraph',
    run({ text, transaction }) {
      const code = 'Memgraph.ClientError.MemgraphError.MemgraphError'
      if (!transaction.autoCommit) throw new BoltFailure(code, 'Not allowed in multicommand transactions')
      if (text === show) return { columns, rows: listed }
      if (text === 'SHOW VECTOR INDEX INFO') {
        return {
          columns: ['index_name', 'label', 'property', 'index_type'],
          rows: [['near', ':Person', 'v', 'label+property_vector']],
        }
      }
      if (!(text in commands)) throw new BoltFailure(code, `Unexpected: ${text}`)
      listed = commands[text] ? [commands[text]] : []
      return { columns: [], rows: [] }
    },
  })
  const db = connect(server.url)
  onTestFinished(() => db.close().then(() => server.close()))
  return schemaOf(db)
}

test.for([
  [
    { label: 'Person', properties: ['a', 'b'], name: 'unused' },
    'INDEX ON :`Person`(`a`, `b`)',
    '',
    ['label+property', 'Person', ['a', 'b']],
  ],
  [
    { relationshipType: 'KNOWS', properties: ['a'] },
    'EDGE INDEX ON :`KNOWS`(`a`)',
    '',
    ['edge-type+property', 'KNOWS', 'a'],
  ],
  [
    { type: 'point', label: 'Person', properties: ['a'] },
    'POINT INDEX ON :`Person`(`a`)',
    '',
    ['point', 'Person', 'a'],
  ],
  [
    { type: 'fulltext', name: 'bios', label: 'Person', properties: ['a'] },
    'TEXT INDEX `bios` ON :`Person`(`a`)',
    'TEXT INDEX `bios`',
    ['label_text (name: bios)', 'Person', ['a']],
  ],
  [
    { type: 'vector', name: 'near', label: 'Person', properties: ['v'], dimensions: 2 },
    'VECTOR INDEX `near` ON :`Person`(`v`) WITH CONFIG {"dimension": 2, "capacity": 1000, "metric": "cos"}',
    'VECTOR INDEX `near`',
    ['label+property_vector', ':Person', 'v'],
  ],
])('an index %j', async ([spec, created, dropped, row]) => {
  const commands = { [`CREATE ${created}`]: row, [`DROP ${dropped || created}`]: null }
  const { indexes } = await memgraph('SHOW INDEX INFO', ['index type', 'label', 'property'], commands)
  expect(await indexes.create(spec)).toMatchObject({ type: spec.type ?? 'range', properties: spec.properties })
  expect([await indexes.create(spec), await indexes.drop(spec), await indexes.drop(spec)]).toEqual([null, true, false])
})

test.for([
  ['unique', 'n.`id` IS UNIQUE', ['id']],
  ['exists', 'EXISTS (n.`id`)', 'id'],
])('a constraint of type %s', async ([type, assertion, properties]) => {
  const clause = `CONSTRAINT ON (n:\`Person\`) ASSERT ${assertion}`
  const commands = { [`CREATE ${clause}`]: [type, 'Person', properties], [`DROP ${clause}`]: null }
  const { constraints } = await memgraph('SHOW CONSTRAINT INFO', ['constraint type', 'label', 'properties'], commands)
  const spec = { type, label: 'Person', properties: ['id'] }
  expect(await constraints.create(spec)).toMatchObject({ type, name: undefined, properties: ['id'] })
  expect([await constraints.has(spec), await constraints.drop(spec), await constraints.has(spec)]).toEqual([
    true,
    true,
    false,
  ])
  await expect(constraints.create({ ...spec, type: 'key' })).rejects.toThrow('On Memgraph')
})
