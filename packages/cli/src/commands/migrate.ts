import Table from 'cli-table3'
import { type Command, Option } from 'commander'
import type { Driver } from 'cypherwire'
import {
  baselineMigrations,
  type ChangeOptions,
  type CreateOptions,
  createMigration,
  type MigrationStatus,
  migrate,
  migrationStatus,
  type RepairOptions,
  repairMigrations,
  undoMigrations,
} from 'cypherwire/migrate'
import { wholeNumber } from '../arguments.js'
import { addConnectionOptions, type ConnectionFlags, withConnection } from '../connection.js'
import { CommandError, messageOf } from '../failure.js'
import { printable } from '../output/cell.js'
import { print, say, type Terminal } from '../terminal.js'

interface MigrateFlags extends ConnectionFlags {
  dir?: string
  dryRun?: true
  lease?: number
  to?: string
}

export function addMigrate(program: Command, terminal: Terminal): void {
  const parent = program.command('migrate').description('apply and undo versioned changes to the schema and the data')
  const subcommand = (name: string, description: string): Command =>
    parent.command(name).description(description).option('--dir <folder>', 'default: neo4j/migrations')
  const changing = (name: string, description: string): Command =>
    addConnectionOptions(subcommand(name, description))
      .option('--dry-run', 'print what would be done, and change nothing')
      .option(
        '--lease <ms>',
        'how long the lock outlives a killed process (default: 15000)',
        wholeNumber(100, 86_400_000),
      )

  addConnectionOptions(subcommand('new', 'write an empty migration with the next version'))
    .argument('<description...>')
    .addOption(new Option('--extension <name>', 'other than cypher, a module').choices(extensions))
    .option('--repeatable', 'it runs again whenever it changes')
    .option('--down', 'also write what undoes it')
    .action(async (words: string[], flags: MigrateFlags & NewFileFlags) => {
      await printLines(terminal, await createFile(words.join(' '), flags, terminal))
    })

  addConnectionOptions(subcommand('status', 'list the migrations, and what has become of each'))
    .addOption(new Option('-f, --format <name>').choices(['table', 'json']).default('table'))
    .action(async (flags: MigrateFlags & { format: string }) => {
      const status = await readStatus(flags, terminal)
      const problems = status.problems.map(({ message }) => message)
      if (flags.format === 'json') return printLines(terminal, [JSON.stringify({ ...status, problems }, null, 2)])
      await printLines(terminal, [tableOf(status)])
      for (const problem of problems) say(terminal, `problem: ${problem}`)
    })

  addConnectionOptions(subcommand('validate', 'fail if `up` would refuse to start'))
    .option('--up-to-date', 'also fail if a migration has yet to run')
    .action(async (flags: MigrateFlags & { upToDate?: true }) => {
      const { migrations, problems } = await readStatus(flags, terminal)
      const due = migrations.filter(({ state }) => state === 'pending' || state === 'unfinished')
      const late = flags.upToDate ? due.map(({ file, state }) => `${file}: it is ${state}`) : []
      failOn([...problems.map(({ message }) => message), ...late])
      say(terminal, `The files agree with the history: ${counted(due)} to apply.`)
    })

  changing('up', 'apply the pending migrations')
    .option('--to <version>', 'stop after this version')
    .action(async (flags: MigrateFlags) => {
      const { applied } = await change(flags, terminal, (db, options) => migrate(db, { ...options, to: flags.to }))
      say(terminal, outcome(applied, flags, 'applied'))
    })

  changing('down', 'undo the last migration')
    .option('--to <version>', 'undo all that came after this version; 0 undoes all')
    .action(async (flags: MigrateFlags) => {
      const { undone } = await change(flags, terminal, (db, options) =>
        undoMigrations(db, { ...options, to: flags.to }),
      )
      say(terminal, outcome(undone, flags, 'undone'))
    })

  changing('baseline', 'record the migrations up to a version as applied, without running them')
    .argument('<version>')
    .action(async (version: string, flags: MigrateFlags) => {
      const { recorded } = await change(flags, terminal, (db, options) => baselineMigrations(db, version, options))
      await printLines(
        terminal,
        recorded.map(({ file }) => file),
      )
      say(terminal, outcome(recorded, flags, 'recorded'))
    })

  changing('repair', 'accept edited and missing files, and clear a lock that has no lease')
    .addOption(
      new Option(
        '--step <verdict>',
        'instead, settle a step that was cut off, or forget all steps of its migration',
      ).choices(verdicts),
    )
    .action(async (flags: MigrateFlags & Pick<RepairOptions, 'step'>) => {
      const { repairs, problems } = await change(flags, terminal, (db, options) =>
        repairMigrations(db, { ...options, step: flags.step }),
      )
      await printLines(terminal, repairs)
      if (repairs.length === 0) say(terminal, 'Nothing was repaired.')
      if (!flags.dryRun) failOn(problems.map(({ message }) => message))
    })
}

const extensions: NonNullable<CreateOptions['extension']>[] = ['cypher', 'js', 'mjs', 'ts', 'mts']
const verdicts: NonNullable<RepairOptions['step']>[] = ['done', 'retry', 'restart']

type NewFileFlags = Pick<CreateOptions, 'extension' | 'repeatable' | 'down'>

/** The history is asked for the versions in use if a server is named. Writing a file does not depend on one. */
async function createFile(
  description: string,
  flags: MigrateFlags & NewFileFlags,
  terminal: Terminal,
): Promise<string[]> {
  const { dir: directory, extension, repeatable, down } = flags
  const options = { directory, extension, repeatable, down }
  if (flags.url || terminal.env.NEO4J_URI) {
    try {
      const { signal } = terminal
      return await withConnection(flags, terminal, ({ db }) => createMigration(description, { ...options, db, signal }))
    } catch (error) {
      terminal.signal.throwIfAborted()
      if (flags.url) throw error
      const paths = await createMigration(description, options)
      say(terminal, `warning: the version follows the files alone, since the history was not read: ${messageOf(error)}`)
      return paths
    }
  }
  return createMigration(description, options)
}

async function readStatus(flags: MigrateFlags, terminal: Terminal): Promise<MigrationStatus> {
  const options = { directory: flags.dir, signal: terminal.signal }
  const status = await withConnection(flags, terminal, ({ db }) => migrationStatus(db, options))
  for (const warning of status.warnings) say(terminal, `warning: ${warning}`)
  return status
}

/** Progress goes to stderr. A dry run's statements are its data, and go to stdout. */
function change<T>(
  flags: MigrateFlags,
  terminal: Terminal,
  work: (db: Driver, options: ChangeOptions) => Promise<T>,
): Promise<T> {
  const { dir: directory, dryRun, lease } = flags
  const onProgress: ChangeOptions['onProgress'] = ({ type, message }) => {
    if (type === 'warning') say(terminal, `warning: ${message}`)
    else if (dryRun) terminal.stdout.write(`${message}\n`)
    else say(terminal, type === 'statement' || type === 'index' ? `  ${message}` : message)
  }
  const options = { directory, dryRun, lease, onProgress, signal: terminal.signal }
  return withConnection(flags, terminal, ({ db }) => work(db, options))
}

function tableOf({ migrations }: MigrationStatus): string {
  const head = ['version', 'description', 'state', 'applied at']
  const table = new Table({ head, style: { head: [], border: [], compact: true } })
  for (const { version, description, state, appliedAt } of migrations) {
    table.push([version, printable(description), state, appliedAt?.toISOString().replace(/\.\d+/, '') ?? ''])
  }
  return table.toString()
}

function printLines(terminal: Terminal, lines: readonly string[]): Promise<void> {
  return print(terminal, lines.map((line) => `${line}\n`).join(''))
}

function failOn(problems: readonly string[]): void {
  if (problems.length > 0) throw new CommandError(problems.join('\n'))
}

function counted({ length }: readonly unknown[]): string {
  return `${length} migration${length === 1 ? '' : 's'}`
}

function outcome(migrations: readonly unknown[], { dryRun }: MigrateFlags, participle: string): string {
  return migrations.length === 0
    ? 'Nothing to do.'
    : `${counted(migrations)} ${dryRun ? 'would be ' : ''}${participle}.`
}
