import { type ColumnType, readAs, type TypeName } from './index.js'
import { fitsInteger } from './numbers.js'
import { Reading, type Spelling, Unreadable } from './reading.js'

export interface Candidate {
  readonly type: ColumnType
  readonly reading: Reading
}

const hasYear = (text: string): boolean => /\d{4}/.test(text) && /\d[^\d.,]|[.].*[.]/.test(text)
const hasClock = (text: string): boolean => text.includes(':')

/**
 * The types to try, likeliest first, and what a cell must look like. That is less than a declared type takes: a column
 * stays text where a number would lose something, as with 007, +4670123 or 192.168.100.200.
 */
const shapes: readonly [name: TypeName, isList: boolean, fits: (text: string) => boolean][] = [
  ['float', false, looksLikeNumber],
  ['boolean', false, (text) => /^(true|false)$/i.test(text)],
  ['date', false, (text) => hasYear(text) && !hasClock(text)],
  ['localdatetime', false, hasYear],
  ['datetime', false, hasYear],
  ['localtime', false, (text) => /:\d\d:|[ap]m$/i.test(text)],
  ['duration', false, (text) => /^-?P.*\d[YMWDHS]$/.test(text) && /T|\d\D+\d/.test(text)],
  ['point', false, (text) => /point|srid|latitude/i.test(text)],
  ['integer', true, (text) => /^\[\s*(-?(0|[1-9]\d*)\s*(,\s*|(?=\])))*\]$/.test(text)],
  ['float', true, (text) => /^\[[\d\s.,e+-]*\]$/i.test(text) && !/[^\d.]0\d/.test(text.replace(/e[+-]\d+/gi, ''))],
  ['string', true, (text) => /^\[\s*(["'].*["'])?\s*\]$/s.test(text)],
]

function looksLikeNumber(text: string): boolean {
  if (/^-?(0|[1-9]\d*)$/.test(text)) return fitsInteger(BigInt(text))
  if (/^-?inf(inity)?$/i.test(text)) return true
  return /^[-−]?(?!0\d)[\d.,\u00a0\u202f'’]*\d(e[+-]\d+)?$/i.test(text) && !/^\d+(\.\d+){3}$/.test(text)
}

/** Narrows down the types that every cell of a column has. */
export class Inference {
  #candidates: (Candidate & { fits(text: string): boolean })[]
  /** The marks that the column's numbers have. An `e` stands for any letter. */
  readonly #marks = new Set<string>()
  #hasLongInteger = false
  #isEmpty = true

  constructor(spelling: Spelling) {
    this.#candidates = shapes.map(([name, isList, fits]) => ({
      type: { name, isList },
      fits,
      reading: new Reading(spelling),
    }))
  }

  observe(cell: unknown, line: number): void {
    this.#isEmpty = false
    if (this.#candidates.length === 0) return
    const text = typeof cell === 'string' ? cell : ''
    this.#candidates = this.#candidates.filter(({ type, reading, fits }) => {
      reading.text = text
      reading.line = line
      return fits(text) && !(readAs(type, text, reading) instanceof Unreadable)
    })
    if (!this.#isNumber) return
    for (const mark of text.match(/[.,a-z]/gi) ?? []) this.#marks.add(/[.,]/.test(mark) ? mark : 'e')
    this.#hasLongInteger ||= /^-?\d{16,}$/.test(text) && !Number.isSafeInteger(Number(text))
  }

  get #isNumber(): boolean {
    const type = this.#candidates[0]?.type
    return type?.name === 'float' && !type.isList
  }

  /** Nothing for a column that stays text. */
  result(): Candidate | undefined {
    const [best] = this.#candidates
    if (!best || this.#isEmpty) return undefined
    if (!this.#isNumber) return best
    const isWhole = !this.#marks.has('e') && !this.#marks.has(best.reading.decimalMark.current)
    if (isWhole) return { type: { name: 'integer', isList: false }, reading: best.reading }
    return this.#hasLongInteger ? undefined : best
  }
}
