// Written by hand, since every file passes through here twice, and since a faulty row must be given back as it was
// and reading go on at the next line.

export interface CsvDialect {
  readonly delimiter: string
  /** None for a file in which quotes are ordinary text. */
  readonly quote: string | undefined
  /** Drops the spaces around cells that are not in quotes. */
  readonly padded: boolean
}

export interface CsvRecord {
  readonly line: number
  readonly text: string
  readonly cells: string[]
  /** More than 1 where a quoted cell holds line breaks. */
  readonly lines: number
  fault: string | undefined
}

export const lineBreaks = /\r\n?|\n/g

/** Past this, an open quote is taken for a stray one, so that it cannot draw the rest of a file into memory. */
const longestRecord = 32 * 1024 * 1024
const quoteAdvice = 'If quotes are ordinary text in this file, add --quote none'

/** Files with tabs or bars are often written with no thought of quoting. */
export function isOftenUnquoted(delimiter: string): boolean {
  return delimiter === '\t' || delimiter === '|'
}

/** Splits text that comes in pieces into records. */
export class CsvSplitter {
  readonly #lineEnd = /[\r\n]/g
  #text = ''
  #isLast = false
  /** An unfinished record is tried again when the text has doubled, which keeps the work linear. */
  #retryAt = 0

  constructor(
    private readonly dialect: CsvDialect,
    private line = 1,
  ) {}

  split(piece: string, isLast: boolean): CsvRecord[] {
    this.#text += piece
    this.#isLast = isLast
    const text = this.#text
    const records: CsvRecord[] = []
    if (text.length < this.#retryAt && !isLast) return records
    let start = 0
    while (start < text.length) {
      const record = this.#recordAt(start)
      if (!record) break
      records.push(record)
      this.line += record.lines
      start += record.text.length
      start += text.startsWith('\r\n', start) ? 2 : 1
    }
    this.#text = text.slice(start)
    this.#retryAt = this.#text.length * 2
    return records
  }

  /** -1 if more text is needed. A CR at the very end may be half of a CRLF. */
  #endOfLine(from: number): number {
    const text = this.#text
    this.#lineEnd.lastIndex = from
    const end = this.#lineEnd.test(text) ? this.#lineEnd.lastIndex - 1 : text.length
    const mayGoOn = end === text.length || (end === text.length - 1 && text[end] === '\r')
    return mayGoOn && !this.#isLast ? -1 : end
  }

  #recordAt(start: number): CsvRecord | undefined {
    const end = this.#endOfLine(start)
    if (end === -1) return undefined
    const { delimiter, quote, padded } = this.dialect
    const text = this.#text.slice(start, end)
    if (quote !== undefined && text.includes(quote)) return this.#quotedRecord(start, end, quote)
    // Faster than `split` for such short text.
    const cells: string[] = []
    let at = 0
    for (let next = text.indexOf(delimiter); next !== -1; next = text.indexOf(delimiter, at)) {
      cells.push(text.slice(at, next))
      at = next + delimiter.length
    }
    cells.push(text.slice(at))
    return {
      line: this.line,
      text,
      cells: padded ? cells.map((cell) => cell.trim()) : cells,
      lines: 1,
      fault: undefined,
    }
  }

  #quotedRecord(start: number, firstEnd: number, quote: string): CsvRecord | undefined {
    const { delimiter, padded } = this.dialect
    const all = this.#text
    const cells: string[] = []
    const pastSpaces = (from: number): number => {
      let at = from
      while (all[at] === ' ' && delimiter !== ' ') at++
      return at
    }
    const faulty = (problem: string): CsvRecord => {
      const text = all.slice(start, firstEnd)
      return { line: this.line, text, cells: text.split(delimiter), lines: 1, fault: `${problem}. ${quoteAdvice}` }
    }
    let end = firstEnd
    for (let at = start; at <= end; at += delimiter.length) {
      const next = all.indexOf(delimiter, at)
      const plainEnd = next === -1 || next > end ? end : next
      const open = pastSpaces(at)
      if (all[open] === quote) {
        let close = all.indexOf(quote, open + 1)
        while (close !== -1 && all[close + 1] === quote) close = all.indexOf(quote, close + 2)
        if (close === -1) {
          return this.#isLast || all.length - start > longestRecord
            ? faulty('a quote opens and never closes')
            : undefined
        }
        if (close > end) end = this.#endOfLine(close)
        if (end === -1) return undefined
        const after = pastSpaces(close + 1)
        if (after === end || all.startsWith(delimiter, after)) {
          cells.push(all.slice(open + 1, close).replaceAll(quote + quote, quote))
          at = after
          continue
        }
        const startsWithQuotation = isOftenUnquoted(delimiter) && close < plainEnd && all[plainEnd - 1] !== quote
        if (!startsWithQuotation) return faulty('a quote stands inside a quoted cell, where it must be doubled')
      }
      cells.push(padded ? all.slice(at, plainEnd).trim() : all.slice(at, plainEnd))
      at = plainEnd
    }
    const text = all.slice(start, end)
    const lines = end === firstEnd ? 1 : text.split(lineBreaks).length
    return { line: this.line, text, cells, lines, fault: undefined }
  }
}
