import { type Command, Option } from 'commander'
import { addLiveOptions } from '../schema/flags.js'
import type { PullFlags } from '../schema/pull.js'
import type { ShowFlags } from '../schema/show.js'
import type { Terminal } from '../terminal.js'
import { addSchemaOption } from '../typed/flags.js'

// The actions load their modules themselves, so that the other commands start without the analyzer.
export function addSchema(program: Command, terminal: Terminal): void {
  const schema = program.command('schema').description("read a database's labels, types and properties")
  const folder = ['[folder]', 'a folder of the project (default: the working directory)'] as const

  const pull = schema
    .command('pull')
    .description('write the schema file from a database, and show what changed')
    .argument(...folder)
    .option('--force', 'replace a file that has been edited')
    .option('--dry-run', 'show what would change, and write nothing')
  addLiveOptions(addSchemaOption(pull)).action(async (path: string | undefined, flags: PullFlags) => {
    const { pullSchema } = await import('../schema/pull.js')
    await pullSchema(path, flags, terminal)
  })

  const show = schema
    .command('show')
    .description('print the schema file, or without one the schema of the database')
    .argument(...folder)
    .addOption(new Option('-f, --format <format>', 'how to print it').choices(['table', 'mermaid']).default('table'))
    .option('--live', 'read the database, even if there is a schema file; --url and --database imply it')
  addLiveOptions(addSchemaOption(show)).action(async (path: string | undefined, flags: ShowFlags) => {
    const { showSchema } = await import('../schema/show.js')
    await showSchema(path, flags, terminal)
  })
}
