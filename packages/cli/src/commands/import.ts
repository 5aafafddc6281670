import type { Command } from 'commander'
import { UsageError } from 'cypherwire'
import { addConnectionOptions, withConnection } from '../connection.js'
import { writeRow } from '../exact-json.js'
import { CommandError, RowsRejected } from '../failure.js'
import type { ImportFlags } from '../import/flags.js'
import { Input } from '../import/input.js'
import { load } from '../import/load/index.js'
import { kindOfTarget, noTarget } from '../import/load/target.js'
import { addImportOptions } from '../import/options.js'
import { Rejects, whereRejected } from '../import/rejects.js'
import { LineError } from '../import/source.js'
import { print, type Terminal } from '../terminal.js'

export function addImport(program: Command, terminal: Terminal): void {
  const command = program
    .command('import')
    .description('load nodes or relationships from a CSV, NDJSON, JSON, .xlsx or Parquet file, in batches')
    .argument('<file>', "the file, which may be gzipped, or '-' for stdin")
  addConnectionOptions(addImportOptions(command)).action(async (path: string, flags: ImportFlags) => {
    try {
      await importFile(path, flags, terminal)
    } catch (error) {
      throw error instanceof LineError ? new CommandError(`${path}:${error.line}: ${error.message}`) : error
    }
  })
}

async function importFile(path: string, flags: ImportFlags, terminal: Terminal): Promise<void> {
  if (/\$rows\b/.test(flags.query ?? '')) throw new UsageError('--query is run for each `row`: leave out UNWIND $rows')
  if (path === '-' && flags.passwordFile === '-' && !flags.dryRun) {
    throw new UsageError('stdin cannot give both the password and the input')
  }
  if (flags.keep && !flags.foreignKey)
    throw new UsageError('--keep goes with --foreign-key. Otherwise all columns are stored')
  const input = await Input.open(path, flags, terminal).catch((error) => {
    // Only a header could have said what the rows become.
    const isSaid = flags.dryRun ?? flags.label ?? flags.query ?? flags.relationship ?? flags.from
    throw isSaid === undefined && error instanceof CommandError
      ? new UsageError(`${error.message}\n${noTarget}`)
      : error
  })
  try {
    if (!flags.dryRun) kindOfTarget(flags, input.table)
    if (input.isFile) await input.survey()
    if (flags.dryRun) await printRows(input, terminal)
    else await withConnection(flags, terminal, ({ db }) => load(db, input, terminal))
  } finally {
    input.close()
  }
}

async function printRows(input: Input, terminal: Terminal): Promise<void> {
  const rejects = await Rejects.open(input)
  let rejected = 0
  try {
    await rejects?.empty()
    for await (const rows of input.rows()) {
      const faulty = rows.filter(({ fault }) => fault)
      if (faulty[0] && !rejects) throw new LineError(faulty[0].line, faulty[0].fault as string)
      await rejects?.add(faulty)
      rejected += faulty.length
      await print(
        terminal,
        rows.map(({ fields, fault, isSkipped }) => (fault || isSkipped ? '' : `${writeRow(fields)}\n`)).join(''),
      )
    }
  } finally {
    await rejects?.close()
  }
  if (rejected > 0) throw new RowsRejected(`Rows that could not be read: ${rejected}. ${whereRejected(input)}`)
}
