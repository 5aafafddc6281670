import { describe, expect, test } from 'vitest'
import { tally } from '../../../../bench/chaos/audit.js'
import { cypherwire } from '../../../../bench/chaos/contenders.js'
import { runChaos } from '../../../../bench/chaos/harness.js'
import { primary, primaryTargets } from '../support/servers.js'

// More cuts for each write than in the full run, so that a short one meets every stage of a write.
const plan = { writes: 240, concurrency: 32, cutRate: 0.25, seed: 1, patience: 25_000, allowsSlowness: true }
const nothingWrong = { lost: 0, twice: 0, misreported: 0, hanging: 0 }

describe.each(primaryTargets)('writes under random cuts, $name', ({ wire }) => {
  test('none is lost, stored twice or misreported', { timeout: 180_000 }, async () => {
    const report = await runChaos(primary, cypherwire(wire, { everyStyle: true }), plan)
    expect(report).toMatchObject(nothingWrong)
    expect(report.cuts).toBeGreaterThan(50)
    expect(report.unknown).toBeGreaterThan(0)
    expect(report.acknowledged).toBeGreaterThanOrEqual(plan.writes - report.cuts)
  })

  test('with once, each lands exactly once', { timeout: 180_000 }, async () => {
    const report = await runChaos(primary, cypherwire(wire, { everyStyle: true, once: true }), plan)
    expect(report).toMatchObject({ ...nothingWrong, acknowledged: plan.writes })
    expect(report.cuts).toBeGreaterThan(50)
  })
})

test('the tally catches each way of breaking a promise', () => {
  const acknowledged = { kind: 'acknowledged', attempt: 2 } as const
  const failed = { kind: 'failed', error: { code: 'X' } } as const
  const endings = [acknowledged, acknowledged, acknowledged, acknowledged, failed, failed, { kind: 'hanging' } as const]
  const stored = new Map([
    [0, [2]],
    [2, [1, 2]],
    [3, [1]],
    [4, [1]],
  ])
  expect(tally(endings, stored)).toEqual({
    acknowledged: 4,
    unknown: 0,
    failed: 2,
    hanging: 1,
    lost: 1,
    twice: 1,
    misreported: 2,
    errors: { X: 2 },
  })
})
