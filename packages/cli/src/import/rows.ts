import { tokenize } from '@cypherwire/core'
import { CommandError } from '../failure.js'
import { textOf } from '../files.js'
import type { Terminal } from '../terminal.js'
import type { ColumnTypes } from './column-types.js'
import { readCsv } from './csv.js'
import { readNdjson } from './ndjson.js'
import { LineError, type SourceRow } from './source.js'

export interface ReadingFlags {
  format?: 'csv' | 'ndjson'
  encoding?: string
  delimiter?: string
  headerLine?: number
  type?: [string, string][]
  key?: string[]
  query?: string
}

/** The file's rows, checked and typed. `note` hears of each choice that was made for the user. */
export async function* rowsOf(
  file: string,
  flags: ReadingFlags,
  types: ColumnTypes,
  terminal: Terminal,
  note: (message: string) => void,
): AsyncGenerator<Record<string, unknown>> {
  const text = textOf(file, terminal, flags.encoding)
  const isJson = flags.format ? flags.format === 'ndjson' : /\.(ndjson|jsonl|json)$/i.test(file)
  try {
    for await (const row of isJson ? readNdjson(text) : csvRows(text, flags, note)) {
      types.apply(row)
      const missing = flags.key?.find((column) => !Object.hasOwn(row.fields, column) || row.fields[column] === null)
      if (missing !== undefined) throw new LineError(row.line, `the key column '${missing}' is empty`)
      yield row.fields
    }
  } catch (error) {
    throw error instanceof LineError ? new CommandError(`${file}:${error.line}: ${error.message}`) : error
  } finally {
    await text.return(undefined)
  }
}

function csvRows(
  text: AsyncGenerator<string>,
  flags: ReadingFlags,
  note: (message: string) => void,
): AsyncGenerator<SourceRow> {
  const typed = (flags.type ?? []).map(([column]) => column)
  return readCsv(text, {
    delimiter: flags.delimiter === '\\t' || flags.delimiter === 'tab' ? '\t' : flags.delimiter,
    headerLine: flags.headerLine,
    onHeader(columns, { headerLine, delimiter }) {
      const absent = [...typed, ...(flags.key ?? []), ...columnsUsedBy(flags.query ?? '')].find(
        (name) => !columns.includes(name),
      )
      if (absent !== undefined)
        throw new LineError(headerLine, `there is no column '${absent}'. The header has: ${columns.join(', ')}`)
      note(`Header on line ${headerLine}, split at ${JSON.stringify(delimiter)}: ${columns.join(', ')}`)
      const untyped = columns.filter((name) => !typed.includes(name))
      if (untyped.length > 0) note(`Imported as text, since no --type is given: ${untyped.join(', ')}`)
    },
  })
}

/** A mistyped `row.name` would be null in every row, and the server would not complain. */
function columnsUsedBy(query: string): string[] {
  const tokens = [...tokenize(query)].filter(({ kind }) => kind !== 'space' && kind !== 'comment')
  const isDot = (index: number): boolean => query[tokens[index]?.start ?? -1] === '.'
  return tokens.flatMap(({ kind, name }, index) =>
    kind === 'name' && name === 'row' && !isDot(index - 1) && isDot(index + 1) ? (tokens[index + 2]?.name ?? []) : [],
  )
}
