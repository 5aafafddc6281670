import { Float, stringify, UsageError } from '@cypherwire/core'
import { callback, checkedOptions, flag, floatsOf, group, keepFloat, option } from '@cypherwire/core/internal'
import type { Rows } from './rows.js'
import { isResult, TextChunks, type TextFormat } from './text-chunks.js'

/** How rows are written as CSV. */
export interface CsvOptions {
  /** Which fields to write, in order. By default the result's columns, or else the keys of the first row. */
  columns?: readonly string[] | undefined
  /** Default true. */
  header?: boolean | undefined
  /** Default `,`. */
  delimiter?: string | undefined
  /** Default `\r\n`. */
  newline?: '\r\n' | '\n' | undefined
  /** Starts with a byte order mark, without which Excel does not read the file as UTF-8. Default false. */
  bom?: boolean | undefined
  /** Puts `'` before text that a spreadsheet would run as a formula. Default true. */
  escapeFormulas?: boolean | undefined
  /** Called with the text of each cell that `escapeFormulas` changes, as it was. */
  onEscape?: ((text: string) => void) | undefined
}

const csvChecks = group({
  columns: option(
    'an array of names',
    (value) => Array.isArray(value) && value.every((name) => typeof name === 'string'),
  ),
  header: flag,
  delimiter: option(
    'one character, and not a quote or a line break',
    (value) => typeof value === 'string' && /^[^"\r\n]$/u.test(value),
  ),
  newline: option('\\r\\n or \\n', (value) => value === '\r\n' || value === '\n'),
  bom: flag,
  escapeFormulas: flag,
  onEscape: callback,
  // `pipeline` passes one to each of its steps.
  signal: () => undefined,
})
// Spreadsheets skip leading white space, and some take the full-width signs too. Text that already looks escaped
// gets one more `'`, so that a reader can undo the escaping.
const formulaStart = /^'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/
// A spreadsheet may guess any of the usual delimiters, and may trim what is not quoted.
const needsQuotes = /[",;\t\r\n]|^\s|\s$|^$/

/** CSV text in chunks of whole lines. Works as the source or as a step of a `pipeline`. */
export function toCsv(rows: Rows, options: CsvOptions = {}): AsyncIterable<string> {
  return new TextChunks(rows, new CsvFormat(rows, checkedOptions(csvChecks, options, 'toCsv()')))
}

class CsvFormat implements TextFormat {
  readonly #rows: Rows
  readonly #options: CsvOptions
  readonly #delimiter: string
  readonly #newline: string
  #columns: readonly string[] = []
  #known = new Set<string>()

  constructor(rows: Rows, options: CsvOptions) {
    const { delimiter = ',', newline = '\r\n' } = options
    this.#rows = rows
    this.#options = options
    this.#delimiter = delimiter
    this.#newline = newline
  }

  async head(rows: readonly unknown[]): Promise<string> {
    const { columns, header = true, bom } = this.#options
    this.#columns = columns ?? (await this.#findColumns(rows))
    this.#known = new Set(this.#columns)
    return (bom ? '\ufeff' : '') + (header && this.#columns.length > 0 ? this.#join(this.#columns) : '')
  }

  line(row: unknown): string {
    if (!isRecord(row) && !Array.isArray(row)) throw new UsageError('A CSV row must be an object or an array')
    const floats = floatsOf(row)
    if (Array.isArray(row)) return this.#join(row.map((value, index) => keepFloat(value, floats, index)))
    const extra = this.#options.columns ? undefined : Object.keys(row).find((key) => !this.#known.has(key))
    if (extra !== undefined) {
      throw new UsageError(
        `A row has the field ${JSON.stringify(extra)}, which the first row lacks: pass the option columns`,
      )
    }
    return this.#join(
      this.#columns.map((name) => (Object.hasOwn(row, name) ? keepFloat(row[name], floats, name) : null)),
    )
  }

  /** A result knows the true order, which an object loses for a key such as `1`. But `as` may have changed the keys. */
  async #findColumns([first]: readonly unknown[]): Promise<readonly string[]> {
    const columns = isResult(this.#rows) ? await this.#rows.columns() : []
    if (!isRecord(first)) return columns
    const keys = Object.keys(first)
    return keys.length === columns.length && columns.every((name) => Object.hasOwn(first, name)) ? columns : keys
  }

  #join(values: readonly unknown[]): string {
    // Readers skip an empty line, and would lose the row.
    return (values.map((value) => this.#cell(value)).join(this.#delimiter) || '""') + this.#newline
  }

  #cell(value: unknown): string {
    if (value === null || value === undefined) return ''
    let text = typeof value === 'string' ? value : textOf(value)
    const isNumber = typeof value === 'bigint' || Number.isFinite(value instanceof Float ? value.value : value)
    if (!isNumber && this.#options.escapeFormulas !== false && formulaStart.test(text)) {
      this.#options.onEscape?.(text)
      text = `'${text}`
    }
    return needsQuotes.test(text) || text.includes(this.#delimiter) ? `"${text.replaceAll('"', '""')}"` : text
  }
}

/** JSON, but without quotes around a value that is only text there, such as a date. */
function textOf(value: unknown): string {
  const json = stringify(value)
  return json.startsWith('"') ? JSON.parse(json) : json
}

function isRecord(row: unknown): row is Record<string, unknown> {
  return typeof row === 'object' && row !== null && !Array.isArray(row)
}
