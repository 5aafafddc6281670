import { availableParallelism, cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { benchCommands } from './commands.js'
import { inTemporaryFolder } from './measure.js'
import { benchPull } from './pull.js'

const usage = 'Usage: npm run bench:typed -- [--only commands|pull] [--rounds 5]'

function readArguments(): { only: string | undefined; rounds: number } {
  try {
    const { values } = parseArgs({ options: { only: { type: 'string' }, rounds: { type: 'string', default: '5' } } })
    if (!/^[1-9]\d*$/.test(values.rounds)) throw new Error('--rounds must be a whole number from 1')
    if (!/^(commands|pull)$/.test(values.only ?? 'pull')) throw new Error('--only must be commands or pull')
    return { only: values.only, rounds: Number(values.rounds) }
  } catch (error) {
    console.error(`${(error as Error).message}\n${usage}`)
    process.exit(2)
  }
}

const { only, rounds } = readArguments()
if (only !== 'pull') console.log(`${await inTemporaryFolder((folder) => benchCommands(folder, 2000, rounds))}\n`)
if (only !== 'commands') console.log(`${await inTemporaryFolder((folder) => benchPull(folder, rounds))}\n`)
const machine = `${availableParallelism()} cores (${cpus()[0]?.model.trim()}) and Node ${process.versions.node}`
console.log(`Medians of ${rounds} runs, on ${machine}.`)
