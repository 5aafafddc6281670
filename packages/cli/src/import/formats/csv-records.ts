import Papa from 'papaparse'
import { mostColumns, tooLong } from '../source.js'

export interface CsvDialect {
  readonly delimiter: string
  /** None for a file in which quotes are ordinary text. */
  readonly quote: string | undefined
  readonly backslashEscapes: boolean
  readonly maxRowLength: number
}

/** A row of a CSV file or of a sheet. */
export interface GridRecord {
  readonly line: number
  readonly text: string
  cells: string[]
  /** More than 1 where a quoted cell holds line breaks. */
  readonly lines: number
  fault: string | undefined
}

export const lineBreaks = /\r\n?|\n/g
export const quoteAdvice = 'If quotes are ordinary text in this file, add --quote none'

/** Files with tabs or bars are often written with no thought of quoting. */
export function isOftenUnquoted(delimiter: string): boolean {
  return delimiter === '\t' || delimiter === '|'
}

const mostLines = 100_000
/** The parser keeps an error for each stray quote, so longer text is checked first. */
const longText = 500_000

type Parsed = string[] | 'open' | 'stray'

/**
 * Gives the records of text that comes in pieces. They are cut at line ends, so that a faulty one can be given back
 * as it was, and reading goes on at the next line.
 */
export class CsvRecords {
  readonly #parser: Papa.Parser
  /** A quoted cell, with the delimiter and the spaces before it. */
  readonly #quotedCell: RegExp
  #records: GridRecord[] = []
  #rest = ''
  /** The lines, with their ends, of a record whose quoted cell is still open. */
  #open = ''
  #openLines = 0

  constructor(
    private readonly dialect: CsvDialect,
    private line = 1,
  ) {
    const { delimiter, quote = '"', backslashEscapes } = dialect
    this.#parser = new Papa.Parser({ delimiter, quoteChar: quote, newline: '\n', fastMode: false })
    const [d, q] = [delimiter, quote].map((text) => text.replace(/[\\^$.*+?()[\]{}|-]/g, '\\$&'))
    const inside = backslashEscapes
      ? `[^${q}\\\\]*(?:(?:\\\\[^]|${q}${q})[^${q}\\\\]*)*`
      : `[^${q}]*(?:${q}${q}[^${q}]*)*`
    this.#quotedCell = new RegExp(`(^|${d})${delimiter === ' ' ? '' : ' *'}(${q}${inside}${q}?)`, 'g')
  }

  split(piece: string, isLast: boolean): GridRecord[] {
    this.#rest += piece
    if (isLast || /[\r\n]/.test(piece)) {
      // Each line is followed by its end. A last CR waits, since an LF may follow.
      const parts = this.#rest.split(isLast ? /(\r\n?|\n)/ : /(\r\n|\r(?!$)|\n)/)
      this.#rest = parts.pop() as string
      for (let at = 0; at < parts.length; at += 2) this.#takeLine(parts[at] as string, parts[at + 1] as string)
    }
    if (isLast && this.#rest) this.#takeLine(this.#rest, '')
    if (this.#rest.length > this.dialect.maxRowLength + 1)
      throw tooLong(this.line, `${this.dialect.maxRowLength} characters`)
    if (isLast && this.#open) this.#giveUp('open')
    return this.#records.splice(0)
  }

  /** For each cell of a record, whether it stands in quotes. */
  quotedCells({ text, cells }: GridRecord): boolean[] {
    const { delimiter, quote } = this.dialect
    if (quote === undefined || !text.includes(quote)) return []
    const plain = this.#standardized(text)
    let at = 0
    return cells.map((cell) => {
      const isQuoted = plain[at] === quote
      const length = isQuoted ? cell.replaceAll(quote, quote + quote).length + 2 : cell.length
      at = plain.indexOf(delimiter, at + length) + delimiter.length
      return isQuoted
    })
  }

  #takeLine(text: string, end: string): void {
    const { quote = '', maxRowLength } = this.dialect
    if (text.length > maxRowLength) throw tooLong(this.line, `${maxRowLength} characters`)
    if (this.#open) {
      // With a quote before it, the line reads as it does within the open cell.
      const parsed = text.includes(quote) ? this.#parse(quote + text) : 'open'
      if (parsed === 'stray' || this.#open.length + text.length > maxRowLength || ++this.#openLines > mostLines) {
        this.#giveUp(parsed === 'stray' ? 'stray' : 'open')
        this.#takeLine(text, end)
      } else if (parsed === 'open') this.#open += text + end
      else {
        const whole = this.#open + text
        this.#open = ''
        this.#add(whole, this.#parse(whole), whole.split(lineBreaks).length)
      }
      return
    }
    this.#openLines = 1
    const parsed = this.#parse(text)
    if (parsed === 'open') this.#open = text + end
    else this.#add(text, parsed)
  }

  /** The open quote was a stray one, so each of the lines stands for itself. */
  #giveUp(problem: 'open' | 'stray'): void {
    const lines = this.#open.replace(/\r?\n$|\r$/, '').split(lineBreaks)
    this.#open = ''
    for (const [index, text] of lines.entries()) {
      const parsed = index === 0 ? 'open' : this.#parse(text)
      this.#add(text, parsed, 1, problem)
    }
  }

  #add(text: string, parsed: Parsed, lines = 1, ifOpen: 'open' | 'stray' = 'open'): void {
    const { delimiter, quote = '' } = this.dialect
    const cells = typeof parsed === 'string' ? text.split(delimiter) : parsed
    let fault = typeof parsed === 'string' ? this.#describe(parsed === 'open' ? ifOpen : parsed, text) : undefined
    // As in `"Weird Al" Yankovic`.
    const isQuotation = (cell: string): boolean => cell.indexOf(quote, 1) !== -1 && !cell.endsWith(quote)
    if (
      parsed === 'stray' &&
      isOftenUnquoted(delimiter) &&
      cells.every((cell) => cell[0] !== quote || isQuotation(cell))
    ) {
      fault = undefined
    }
    if (cells.length > mostColumns) {
      fault = `the row has ${cells.length} cells, and the limit is ${mostColumns}`
      cells.length = mostColumns
    }
    this.#records.push({ line: this.line, text, cells, lines, fault })
    this.line += lines
  }

  #describe(problem: 'open' | 'stray', text: string): string {
    const { quote, backslashEscapes, maxRowLength } = this.dialect
    const advice =
      text.includes(`\\${quote}`) && !backslashEscapes
        ? `If \\${quote} stands for a quote, add --backslash-escapes`
        : quoteAdvice
    return problem === 'open'
      ? `a quote opens and never closes, within the limit of ${maxRowLength} characters and ${mostLines} lines. ${advice}`
      : `a quote stands inside a quoted cell, where it must be doubled. ${advice}`
  }

  #parse(text: string): Parsed {
    const { delimiter, quote } = this.dialect
    if (quote === undefined || !text.includes(quote)) return text.split(delimiter)
    for (const { 0: cell, index } of text.length > longText ? text.matchAll(this.#quotedCell) : []) {
      if (!` ${delimiter}`.includes(text.charAt(index + cell.length))) return 'stray'
    }
    const { data, errors } = this.#parser.parse(`${this.#standardized(text)}\n`, 0, true)
    return errors.length > 0 ? 'stray' : (data[0] ?? 'open')
  }

  /** As RFC 4180 has it: no spaces before an opening quote, and inner quotes doubled. */
  #standardized(text: string): string {
    const { quote, backslashEscapes } = this.dialect
    if (!backslashEscapes) return text.includes(` ${quote}`) ? text.replace(this.#quotedCell, '$1$2') : text
    const unescaped = (found: string, next: string): string =>
      next === quote ? next + next : next === '\\' ? next : found
    return text.replace(this.#quotedCell, (_, before, cell: string) => before + cell.replace(/\\(.)/gs, unescaped))
  }
}
