import { type Command, Option } from 'commander'
import { addLiveOptions } from '../schema/flags.js'
import type { Terminal } from '../terminal.js'
import type { CheckFlags } from '../typed/check.js'
import { addProjectOptions } from '../typed/flags.js'

export function addCheck(program: Command, terminal: Terminal): void {
  const command = program
    .command('check')
    .description("find mistakes in the project's queries, and fail on an error or on stale types")
    .argument('[paths...]', 'report only on these files and folders (default: the whole project)')
    .addOption(
      new Option('-f, --format <format>', 'how to print findings').choices(['text', 'json', 'github']).default('text'),
    )
    .option('--fix', 'apply the fixes that leave no doubt, such as a reversed arrow or a name in the wrong case')
    .option('--strict', 'fail on warnings too')
    .option('--list-unknown', 'warn of each query that could not be read')
    .option('--plans', 'have the database EXPLAIN each query, and report scans, cartesian products and deprecations')
    .option('--live', 'also report where the database does not fit the schema file')
  addLiveOptions(addProjectOptions(command)).action(async (paths: string[], flags: CheckFlags) => {
    // Loaded here, so that the other commands start without the parsers.
    const { check } = await import('../typed/check.js')
    await check(paths, flags, terminal)
  })
}
