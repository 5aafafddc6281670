import { stat } from 'node:fs/promises'
import progressBars from 'cli-progress'
import { type Command, Option } from 'commander'
import { type Cypher, cypher, stringify, UsageError } from 'cypherwire'
import { BulkError, bulkWrite } from 'cypherwire/bulk'
import { pair, parametersOf, wholeNumber } from '../arguments.js'
import { addConnectionOptions, type ConnectionFlags, withConnection } from '../connection.js'
import { CommandError, messageOf } from '../failure.js'
import { ColumnTypes, typeNames } from '../import/column-types.js'
import { type ReadingFlags, rowsOf } from '../import/rows.js'
import { describeChanges } from '../output/result.js'
import { print, say, type Terminal } from '../terminal.js'

interface ImportFlags extends ConnectionFlags, ReadingFlags {
  label?: string
  param?: [string, string][]
  decimalComma?: true
  batchSize: number
  skip?: number
  once?: string
  dryRun?: true
}

export function addImport(program: Command, terminal: Terminal): void {
  const command = program
    .command('import')
    .description('load a CSV or NDJSON file in batches')
    .argument('<file>', "the file, or '-' for stdin")
    .addOption(new Option('-l, --label <label>', 'make each row a node with this label').conflicts('query'))
    .addOption(
      new Option('-k, --key <column>', 'with --label: update the node that has this key; repeatable')
        .argParser((column, earlier: string[] = []) => [...earlier, column])
        .conflicts('query'),
    )
    .option('-q, --query <cypher>', 'what to do with each row, which is bound to `row`')
    .option('-p, --param <name=value>', 'a parameter of --query, as JSON or else as text; repeatable', pair)
    .option('-t, --type <column=type>', `${typeNames.join(', ')}; repeatable. Other CSV columns stay text`, pair)
    .option('--decimal-comma', 'floats are written 1234,5')
    .addOption(new Option('--format <format>', "default: by the file's extension, else csv").choices(['csv', 'ndjson']))
    .option('--delimiter <character>', "such as ';' or tab (default: detected)")
    .option('--header-line <number>', 'default: detected', wholeNumber(1))
    .option('--encoding <name>', "the file's encoding, if it is not UTF-8")
    .option('--batch-size <rows>', 'rows in each transaction', wholeNumber(1), 1000)
    .option('--skip <rows>', 'pass over this many rows, to resume', wholeNumber(0))
    .option('--once <name>', 'a name for this load, under which no batch is ever applied twice')
    .option('--dry-run', 'print the rows as NDJSON, and write nothing')
  addConnectionOptions(command).action((file: string, flags: ImportFlags) => importFile(file, flags, terminal))
}

async function importFile(file: string, flags: ImportFlags, terminal: Terminal): Promise<void> {
  const types = new ColumnTypes(flags.type ?? [], flags.decimalComma === true)
  const note = (message: string): void => say(terminal, message)
  if (flags.dryRun) {
    for await (const row of rowsOf(file, flags, types, terminal, note)) await print(terminal, `${stringify(row)}\n`)
    return
  }
  const clause = clauseFor(flags, types)
  const query = {
    text: `${types.unwind.text}\n${clause.text}`,
    parameters: { ...parametersOf(flags.param), ...clause.parameters },
  }

  // A file is read through first, so that a fault in its last line stops the load before anything is written.
  const rereadable = file !== '-' && (await stat(file).catch(() => undefined))?.isFile()
  let total = 0
  if (rereadable) for await (const _ of rowsOf(file, flags, types, terminal, note)) total++

  await withConnection(flags, terminal, async ({ db }) => {
    const format = rereadable ? '{bar} {percentage}% | {value} of {total} rows | {eta_formatted} left' : '{value} rows'
    const bar = new progressBars.SingleBar({ stream: terminal.stderr, format }, progressBars.Presets.shades_classic)
    bar.start(total, flags.skip ?? 0)
    try {
      const { rows, counters } = await bulkWrite(
        db,
        query,
        rowsOf(file, flags, types, terminal, rereadable ? () => {} : note),
        {
          batchSize: flags.batchSize,
          skip: flags.skip ? [[0, flags.skip]] : [],
          once: flags.once,
          signal: terminal.signal,
          onProgress: ({ committedRows }) => bar.update(committedRows[0]?.[1] ?? 0),
        },
      ).finally(() => bar.stop())
      note([`rows imported: ${rows}`, describeChanges(counters)].filter(Boolean).join(', '))
    } catch (error) {
      throw error instanceof BulkError ? new CommandError(describeStop(error), { cause: error.cause }) : error
    }
  })
}

function clauseFor({ query, label, key }: ImportFlags, types: ColumnTypes): Pick<Cypher, 'text' | 'parameters'> {
  if (query !== undefined) {
    if (/\$rows\b/.test(query)) throw new UsageError('--query is run for each `row`: leave out UNWIND $rows')
    return { text: query, parameters: {} }
  }
  if (label === undefined) throw new UsageError('Say what to do with the rows: --label, or --query')
  if (!key) return cypher`CREATE (n:${cypher.name(label)}) SET n = row`
  const identity = cypher.join(key.map((column) => cypher`${cypher.name(column)}: row.${cypher.name(column)}`))
  return cypher`MERGE (n:${cypher.name(label)} {${identity}}) SET n += ${types.update}`
}

function describeStop({ cause, committedRows, unknownRows }: BulkError): string {
  const done = committedRows[0]?.[1] ?? 0
  const doubtful = unknownRows[0]
    ? ` Rows ${done + 1} to ${unknownRows[0][1]} may be too: check them first, unless --once is set.`
    : ''
  const state =
    done > 0 ? `The first ${done} rows are committed; resume with --skip ${done}.` : 'No row is known to be committed.'
  return `${messageOf(cause)}\n${state}${doubtful}`
}
