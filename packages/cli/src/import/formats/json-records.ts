import { createScanner } from 'jsonc-parser'
import { lineBreaksIn } from '../../files.js'
import { LineError, tooLong } from '../source.js'

export interface JsonRecord {
  readonly line: number
  readonly text: string
}

interface OpenRow {
  readonly line: number
  readonly isObject: boolean
  start: number
  depth: number
  /** About how many values it has. */
  values: number
}

const punctuation = '{}[],:'

/**
 * Finds the rows of JSON text that comes in pieces: the top-level values, the items of a top-level array, or those of
 * the array at `path`. It does not check them, and a broken line ends where the next row begins.
 */
export class JsonRecords {
  /** Whether an array of rows was found. */
  hasArray = false
  #records: JsonRecord[] = []
  /** From the start of the open row, or else of a token that may go on. It is scanned up to `#scanned`. */
  #text = ''
  #scanned = 0
  #retryAt = 0
  #line = 1
  #previous = '\n'
  #startsLine = true
  #isOnePerLine = false
  #arrayLine: number | undefined
  #row: OpenRow | undefined
  /** The keys of the open objects on the way to `path`, and the number of other open values. */
  readonly #keys: string[] = []
  #aside = 0

  constructor(
    private readonly maxRowLength: number,
    private readonly path?: string,
  ) {}

  split(piece: string, isLast: boolean): JsonRecord[] {
    this.#text += piece
    if (isLast || this.#text.length >= Math.min(this.#retryAt, this.maxRowLength)) this.#scan(isLast)
    if (this.#text.length > this.maxRowLength) {
      throw tooLong(this.#row?.line ?? this.#line, `${this.maxRowLength} characters`, this.#advice)
    }
    if (isLast && (this.#arrayLine !== undefined || this.#keys.length > 0)) {
      const what = this.#arrayLine === undefined ? 'object' : 'array'
      throw new LineError(
        this.#arrayLine ?? 1,
        `the ${what} that opens here never closes: the file may have been cut off`,
      )
    }
    if (isLast && this.path !== undefined && !this.hasArray)
      throw new LineError(1, `there is no array at '${this.path}'`)
    return this.#records.splice(0)
  }

  get #advice(): string {
    return this.hasArray ? '' : 'If an array in it holds the rows, name it, as in --rows data. '
  }

  #scan(isLast: boolean): void {
    const text = this.#text
    const scanner = createScanner(text)
    scanner.setPosition(this.#scanned)
    let start = this.#scanned
    while (start < text.length) {
      scanner.scan()
      const end = scanner.getPosition()
      const first = text[start] as string
      if (end === text.length && !isLast && !punctuation.includes(first)) break
      const endsLine = first === '\n' || first === '\r'
      if (this.#row && this.#endsBefore(first, endsLine)) this.#close(start)
      if (endsLine) this.#line++
      else if (first > ' ' && first !== '\ufeff' && !text.startsWith('//', start)) {
        if (!this.#row && this.#startsRow(first, scanner.getTokenValue())) {
          this.#row = { line: this.#line, isObject: first === '{', start, depth: 0, values: 0 }
        }
        if (first === '/') this.#line += lineBreaksIn(text.slice(start, end))
        if (this.#row) this.#step(this.#row, first, end)
        this.#previous = first
      }
      this.#startsLine = endsLine
      start = end
    }
    if (isLast && this.#row) this.#close(text.length)
    const kept = this.#row?.start ?? start
    this.#text = text.slice(kept)
    this.#scanned = start - kept
    if (this.#row) this.#row.start = 0
    // A long token is scanned again only when the text has doubled, which keeps the work linear.
    this.#retryAt = text.length - start > 65_536 ? this.#text.length * 2 : 0
  }

  #step(row: OpenRow, token: string, end: number): void {
    // A value takes far more memory than its text.
    if ('{[,'.includes(token) && ++row.values > this.maxRowLength / 8) {
      throw tooLong(row.line, `${Math.floor(this.maxRowLength / 8)} values`, this.#advice)
    }
    if (token === '{' || token === '[') row.depth++
    else if (token === '}' || token === ']') row.depth--
    if (row.isObject && row.depth === 0) this.#close(end)
  }

  #close(end: number): void {
    const { line, start } = this.#row as OpenRow
    const text = this.#text.slice(start, end).trimEnd()
    if (text.length > this.maxRowLength) throw tooLong(line, `${this.maxRowLength} characters`, this.#advice)
    // Left over from a file that was copied out of Markdown.
    if (!text.startsWith('```')) this.#records.push({ line, text })
    this.#isOnePerLine ||= line === this.#line && text.startsWith('{')
    this.#row = undefined
  }

  #endsBefore(token: string, endsLine: boolean): boolean {
    const { isObject, depth } = this.#row as OpenRow
    if (this.#arrayLine !== undefined) return !isObject && depth <= 0 && (endsLine || token === ',' || token === ']')
    if (!isObject) return endsLine
    const mayBeNested = this.#previous === ':' || (depth > 1 && '[,'.includes(this.#previous))
    return this.#startsLine && token === '{' && (this.#isOnePerLine || !mayBeNested)
  }

  /** For a token between rows. */
  #startsRow(token: string, value: string): boolean {
    if (this.#arrayLine !== undefined) {
      if (token === ']') this.#arrayLine = undefined
      return token !== ']' && token !== ','
    }
    const here = this.#keys.join('.')
    if (token === '[' && this.#aside === 0 && here === (this.path ?? '')) {
      this.#arrayLine = this.#line
      this.hasArray = true
    } else if (this.path === undefined) return token !== ','
    else if (token === '{' && this.#aside === 0 && (this.#keys.length === 0 || this.path.startsWith(`${here}.`)))
      this.#keys.push('')
    else if (token === '{' || token === '[') this.#aside++
    else if (token === '}' || token === ']') this.#aside > 0 ? this.#aside-- : this.#keys.pop()
    else if (token === '"' && this.#aside === 0 && this.#previous !== ':') this.#keys.splice(-1, 1, value)
    return false
  }
}
