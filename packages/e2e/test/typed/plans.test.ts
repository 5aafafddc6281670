import { schemaOf } from 'cypherwire/schema'
import { expect, onTestFinished, test } from 'vitest'
import { header, project } from '../../../cli/test/typed/project.js'
import {
  boltTargets,
  environmentOf,
  open,
  primary,
  primaryTargets,
  type Target,
  targetOf,
  uniqueLabel,
} from '../support/servers.js'

/** The findings of `check --plans` on these queries, one to a line, with L for the label. */
async function planned(target: Target, label: string, queries: string[]) {
  const calls = queries.map((text) => `db.run(${JSON.stringify(text.replace(/\bL\b/g, label))}, given)`)
  const { run } = project({ 'neo4j/schema.cypher': undefined, 'a.ts': header + calls.join('\n') })
  const { stdout } = await run(['check', '--plans', '--format', 'json'], {
    env: { ...environmentOf(target.server), NEO4J_URI: target.url },
  })
  return JSON.parse(stdout).findings.map(({ line, code, message }) => [line - 2, code, message.replaceAll(label, 'L')])
}

test.each([...new Set([...boltTargets, ...primaryTargets])])(
  'plans show scans and products, and nothing runs: $name',
  async (target) => {
    const label = uniqueLabel()
    const index = (pattern: string) => ['missing-index', expect.stringContaining(`CREATE INDEX FOR ${pattern}`)]
    expect(
      await planned(target, label, [
        'MATCH (n:L {id: $id}) RETURN n',
        'UNWIND $rows AS row MERGE (:L {`the key`: row.id})',
        'MATCH ()-[r:L]->() WHERE r.id IN $ids RETURN r',
        'MATCH (a:L), (b:L) RETURN a, b',
        'MATCH (a:L {id: $a}), (b:L {id: $b}) CREATE (a)-[:L]->(b)',
        'MATCH (n {id: $id}) RETURN n',
        'MATCH (a:L)-->(b) WHERE a.id = b.id OR toLower(a.name) = $name RETURN a',
        'PROFILE CREATE (:L)',
        'CREATE (:L)',
      ]),
    ).toEqual([
      [0, ...index('(n:L) ON (n.id)')],
      [1, ...index('(n:L) ON (n.`the key`)')],
      [2, ...index('()-[n:L]-() ON (n.id)')],
      [3, 'cartesian-product', expect.any(String)],
      [4, ...index('(n:L) ON (n.id)')],
      [5, 'missing-index', expect.stringContaining('names no label')],
    ])
    expect(await open(target).read(`MATCH (n:${label}) RETURN count(n)`).value()).toBe(0)
  },
)

test('the advised index ends the warning, and what the server deprecates or refuses is reported', async () => {
  const target = targetOf(primary, 'bolt')
  const label = uniqueLabel()
  const db = open(target)
  const queries = ['MATCH (n:L {id: $id}) RETURN id(n)', 'CALL no.such.procedure()']
  const [[, , advice], ...others] = await planned(target, label, queries)
  expect(others.map(([line, code]) => [line, code])).toEqual([
    [0, 'deprecated'],
    [1, 'unplanned-query'],
  ])
  await db.write(advice.replace(/.*CREATE INDEX/, `CREATE INDEX ${label}`).replace(':L', `:${label}`))
  onTestFinished(() => schemaOf(db).indexes.drop(label))
  expect(await planned(target, label, queries)).toEqual(others)
})
