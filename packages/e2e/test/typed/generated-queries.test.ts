import { analyze } from '@cypherwire/analyzer'
import { expect, test } from 'vitest'
import { judgeGenerated } from '../../../../bench/judges/generated/run.js'
import { attempt, Judge } from '../../../../bench/judges/judge.js'
import { boltTargets, open, sample, uniqueLabel } from '../support/servers.js'

// The analyzer knows Cypher 5 and 25, and Neo4j 4.4 has neither.
const targets = boltTargets.filter(({ server }) => !server.version.startsWith('4.'))

// The templates below are made from the same queries, and run on Neo4j 5.
test.each(sample(targets, 'bolt on 2026'))(
  'generated queries keep to their types over $name',
  { timeout: 180_000 },
  async (target) => {
    const db = open(target, { integers: 'bigint' })
    const seed = targets.indexOf(target)
    const { judge } = await judgeGenerated(db, { queries: 60, seed, prefix: uniqueLabel() })
    expect(judge.unsound).toEqual([])
    expect(judge.falseErrors).toEqual([])
    expect(judge.counts.withRows).toBeGreaterThan(30)
    expect(judge.counts.wrote).toBeGreaterThan(5)
  },
)

test('generated templates keep to their types, with and without their optional fragments', {
  timeout: 180_000,
}, async () => {
  const db = open(targets[0], { integers: 'bigint' })
  const { judge } = await judgeGenerated(db, { queries: 24, seed: 1, prefix: uniqueLabel(), asTemplates: true })
  expect(judge.unsound).toEqual([])
  expect(judge.falseErrors).toEqual([])
  expect(judge.counts.typed).toBeGreaterThan(20)
})

test('the judge notices a wrong type, a wrong column and a false error', async () => {
  const db = open(boltTargets[0], { integers: 'bigint' })
  const outcome = await attempt(db, 'RETURN [{a: 1.0}] AS x')
  const judge = new Judge()
  for (const text of ['RETURN [{a: 2.5}] AS x', 'RETURN [{a: 1}] AS x', 'RETURN [{a: 1.0}] AS y', 'RETURN z AS x']) {
    judge.add(text, analyze(text), outcome, true)
  }
  const firstLines = (faults) => faults.map((fault) => fault.split('\n')[0])
  expect(firstLines(judge.unsound)).toEqual(['RETURN [{a: 1}] AS x', 'RETURN [{a: 1.0}] AS y'])
  expect(firstLines(judge.falseErrors)).toEqual(['RETURN z AS x'])
})
