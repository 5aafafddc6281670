import { expect, test, vi } from 'vitest'
import { patiently } from '../support/eventually.js'
import { primaryTargets } from '../support/servers.js'
import { startProgram } from './program.js'
import { openingFirst, stageFor, timed } from './stage.js'

const seed = Number(process.env.CYPHERWIRE_TEST_SEED ?? 1)

test.each(primaryTargets)(
  'breaks, aborts, throws and cuts leave nothing behind, on $name',
  { timeout: 180_000 },
  async (target) => {
    await using stage = await stageFor(target, openingFirst(target))
    const { proxy, create } = stage
    // A long result is cut on most attempts, and retrying it for the default 30 s would look like a hang.
    const options = { ...stage.driverOptions, pool: { maxSize: 6 }, retry: { maxTime: 2000 } }
    await using program = startProgram('mischief', { url: proxy.url, options, create, seed, rounds: 104 })
    const line = (index: number): Promise<string> =>
      vi.waitFor(
        () => {
          const lines = program.text.output.split('\n')
          expect(lines.length, program.text.errors).toBeGreaterThan(index + 1)
          return lines[index]
        },
        { ...patiently, timeout: 100_000 },
      )

    await line(0)
    const cuts = [
      proxy.inject({ action: 'cut', chance: 0.02, seed }),
      proxy.inject({ action: 'reset', chance: 0.02, seed: seed + 1 }),
    ]
    program.stdin.write('go')
    const report = JSON.parse(await line(1))
    proxy.heal()
    expect(cuts[0].strikes + cuts[1].strikes).toBeGreaterThan(5)
    expect(report).toMatchObject({ surprises: [], running: 0 })
    expect(report.pool ?? { inUse: 0, waiting: 0 }).toMatchObject({ inUse: 0, waiting: 0 })
    await stage.untilIdle()

    const stored = await stage.stored()
    const excused = new Set([...report.succeeded, ...report.doubtful])
    expect(stored.length).toBeGreaterThan(0)
    expect(stored).toEqual([...new Set(stored)])
    expect(
      stored.filter((n) => !excused.has(n)),
      'stored, though reported as not',
    ).toEqual([])

    // Even a network that has gone silent must not keep the process alive.
    proxy.inject({ action: 'blackHole' })
    program.stdin.end()
    const { value, elapsed } = await timed(program.ended)
    expect(value).toMatchObject({ code: 0, errors: '' })
    expect(elapsed).toBeLessThan(10_000)
  },
)
