import { availableParallelism, cpus, loadavg } from 'node:os'
import { parseArgs } from 'node:util'
import { rewrite } from '../src/report/docs.js'
import { benchCommands } from './commands.js'
import { benchEditor } from './editor.js'
import { inTemporaryFolder } from './measure.js'
import { benchPull } from './pull.js'
import { benchTemplates } from './templates.js'

const usage = 'Usage: npm run bench:typed -- [--only commands|templates|pull|editor] [--rounds 5] [--write-docs]'

const sections = {
  commands: (folder: string, rounds: number) => benchCommands(folder, 2000, rounds),
  templates: benchTemplates,
  pull: benchPull,
  editor: (folder: string, rounds: number) => benchEditor(folder, 2000, rounds),
}

function readArguments(): { only: string | undefined; rounds: number; writeDocs: boolean } {
  try {
    const { values } = parseArgs({
      options: {
        only: { type: 'string' },
        rounds: { type: 'string', default: '5' },
        'write-docs': { type: 'boolean', default: false },
      },
    })
    if (!/^[1-9]\d*$/.test(values.rounds)) throw new Error('--rounds must be a whole number from 1')
    if (!Object.hasOwn(sections, values.only ?? 'pull'))
      throw new Error('--only must be commands, templates, pull or editor')
    return { only: values.only, rounds: Number(values.rounds), writeDocs: values['write-docs'] }
  } catch (error) {
    console.error(`${(error as Error).message}\n${usage}`)
    process.exit(2)
  }
}

const { only, rounds, writeDocs } = readArguments()
for (const [name, measure] of Object.entries(sections)) {
  if (only !== undefined && only !== name) continue
  const table = await inTemporaryFolder((folder) => measure(folder, rounds))
  const machine = `${availableParallelism()} cores (${cpus()[0]?.model.trim()}) at a load of ${loadavg()[0]?.toFixed(0)}`
  const text = `${table}\n\nMedians of ${rounds} runs, on ${machine}, with Node ${process.versions.node}.`
  console.log(`${text}\n`)
  if (writeDocs)
    await rewrite(name === 'editor' ? 'docs/guides/editor.md' : 'docs/reference/typed-queries.md', [[name, text]])
}
