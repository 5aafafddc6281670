import { parseArgs } from 'node:util'
import { describeFailures, simulate } from './simulate.js'

const { values } = parseArgs({
  options: {
    seeds: { type: 'string' },
    from: { type: 'string', default: '1' },
    failures: { type: 'string', default: '10' },
    trace: { type: 'boolean', default: false },
  },
})

function count(flag: string, text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text)
  console.error(`--${flag} must be a whole number from 1 to 999999999, not "${text}"`)
  process.exit(2)
}

const from = count('from', values.from)
const seeds = count('seeds', values.seeds ?? (values.trace ? '1' : '10000'))
const mostFailures = count('failures', values.failures)
const report = await simulate({ from, seeds, mostFailures, trace: values.trace }, ({ runs, failures }) =>
  console.log(`${runs} seeds so far, and ${failures.length} failed [${failures.map(({ seed }) => seed)}]`),
)

const { user, system } = process.cpuUsage()
const cpu = ((user + system) / 1000 / report.runs).toFixed(2)
for (const line of [...report.trace, ...describeFailures(report)]) console.log(line)
console.log(`${report.runs} seeds from ${from}: ${report.failures.length} failed, at ${cpu} ms of CPU for each`)
if (report.failures.length > 0) {
  if (!values.trace) console.log(`To see one: npm run simulate -- --trace --from ${report.failures[0]?.seed}`)
  process.exitCode = 1
}
