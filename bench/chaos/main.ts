import { parseArgs } from 'node:util'
import { startNeo4j } from '@cypherwire/testing'
import { markdownTable } from 'markdown-table'
import { type Contender, cypherwire, officialDriver } from './contenders.js'
import { type ChaosReport, runChaos } from './harness.js'

const usage = `Usage: npm run chaos -- [--writes 10000] [--concurrency 32] [--cut-percent 5] [--seed 1]
  [--neo4j VERSION] [--only TEXT] [--no-restart]`

const wireNames = { bolt: 'Bolt', transactional: 'HTTP, transactional', query: 'HTTP, Query API' } as const

function readArguments() {
  const { values } = parseArgs({
    options: {
      writes: { type: 'string', default: '10000' },
      concurrency: { type: 'string', default: '32' },
      'cut-percent': { type: 'string', default: '5' },
      seed: { type: 'string', default: '1' },
      neo4j: { type: 'string' },
      only: { type: 'string', default: '' },
      'no-restart': { type: 'boolean', default: false },
    },
  })
  const whole = (name: 'writes' | 'concurrency' | 'cut-percent' | 'seed', least: number, most = 1e9): number => {
    const value = Number(values[name])
    if (Number.isInteger(value) && value >= least && value <= most) return value
    throw new Error(`--${name} must be a whole number from ${least} to ${most}`)
  }
  const wires = (['bolt', 'transactional', 'query'] as const).filter(
    (wire) => wire !== 'query' || !values.neo4j?.startsWith('4.'),
  )
  const contenders = [
    officialDriver,
    ...wires.flatMap((wire) => [cypherwire(wire), cypherwire(wire, { once: true })]),
  ].filter(({ name, wire }) => `${name} ${wire}`.includes(values.only))
  if (contenders.length === 0) throw new Error("--only must be part of a name, such as 'once' or 'cypherwire bolt'")
  const plan = {
    writes: whole('writes', 1),
    concurrency: whole('concurrency', 1),
    cutRate: whole('cut-percent', 0, 100) / 100,
    seed: whole('seed', 0),
    patience: 660_000,
  }
  return { plan, contenders, version: values.neo4j, restarts: !values['no-restart'] }
}

function keepsItsPromises({ name }: Contender, report: ChaosReport): boolean {
  const unsettled = report.failed + (name.includes('once') ? report.unknown : 0)
  return report.lost + report.twice + report.hanging + report.misreported + unsettled === 0
}

async function main({ plan, contenders, version, restarts }: ReturnType<typeof readArguments>): Promise<void> {
  // With a setting of its own, the server is never one that is already running, which could not be restarted.
  const server = await startNeo4j({ version, timeout: 600_000, config: { 'dbms.security.auth_enabled': true } })
  const restart = restarts ? () => server.restart() : undefined
  const rows = [
    ['Driver', 'Wire', 'Cuts', 'Acknowledged', 'Unknown', 'Failed', 'Lost', 'Twice', 'Misreported', 'Hanging'],
  ]
  try {
    for (const contender of contenders) {
      const report = await runChaos(server, contender, { ...plan, restart })
      const { cuts, acknowledged, unknown, failed, lost, twice, misreported, hanging, seconds, errors } = report
      const counts = [cuts, acknowledged, unknown, failed, lost, twice, misreported, hanging]
      rows.push([contender.name, wireNames[contender.wire], ...counts.map((count) => count.toLocaleString('en'))])
      console.error(rows.at(-1)?.join(' | '), `(${seconds.toFixed(0)} s)`, errors)
      if (contender !== officialDriver && !keepsItsPromises(contender, report)) process.exitCode = 1
    }
  } finally {
    await server.stop()
  }
  console.log(`Neo4j ${server.version}, Node ${process.version}, ${plan.writes} writes, seed ${plan.seed}\n`)
  console.log(markdownTable(rows, { align: ['l', 'l', ...'rrrrrrrr'] }))
}

let settings: ReturnType<typeof readArguments>
try {
  settings = readArguments()
} catch (error) {
  console.error(`${(error as Error).message}\n${usage}`)
  process.exit(2)
}
await main(settings)
