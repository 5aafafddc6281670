import { writeValue } from '../../exact-json.js'
import { quoted } from '../source.js'
import { type ColumnType, describeType, longestValue, readAs, type TypeName } from './index.js'
import { NumberSpellings } from './number-spellings.js'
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
  ['string', true, (text) => /^\[\s*(["'].*["']\s*)?\]$/s.test(text)],
]

function looksLikeNumber(text: string): boolean {
  if (/^-?(0|[1-9]\d*)$/.test(text)) return fitsInteger(BigInt(text))
  if (/^-?inf(inity)?$/i.test(text)) return true
  return /^[-−]?(?!0\d)[\d.,\u00a0\u202f'’]*\d(e[+-]\d+)?$/i.test(text) && !/^\d+(\.\d+){3}$/.test(text)
}

/** What the file and the flags allow. */
export interface Caution {
  /** A key keeps its spelling, and so does a number in a format that could have stored it as one. */
  readonly keepsSpellingOf: 'all' | 'numbers' | undefined
  /** The file's, which tells what a comma in a cell can mean. */
  readonly delimiter: string | undefined
}

/** A type for the column, or perhaps why it stays text. */
export interface Verdict {
  readonly candidate?: Candidate
  readonly remark?: string
}

/** So many different cells are compared with each other. */
const mostCompared = 20_000

/** Narrows down the types that every cell of a column has. */
export class Inference {
  #candidates: (Candidate & { fits(text: string): boolean })[]
  readonly #numbers = new NumberSpellings()
  readonly #cells = new Set<string>()
  #isEmpty = true
  #respelt: string | undefined

  constructor(
    private readonly spelling: Spelling,
    private readonly caution: Caution,
  ) {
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
    const { keepsSpellingOf } = this.caution
    this.#candidates = this.#candidates.filter(({ type, reading, fits }) => {
      reading.text = text
      reading.line = line
      if ((!type.isList && text.length > longestValue) || !fits(text)) return false
      const value = readAs(type, text, reading)
      if (value instanceof Unreadable) return false
      const keepsSpelling = keepsSpellingOf === 'all' || (keepsSpellingOf === 'numbers' && isNumber(type))
      if (!keepsSpelling || String(value) === text || (isNumber(type) && /^(0|-?[1-9]\d*)$/.test(text))) return true
      this.#respelt ??= text
      return false
    })
    if (this.#cells.size < mostCompared && text.length <= longestValue) this.#cells.add(text)
    if (isNumber(this.#candidates[0]?.type)) this.#numbers.observe(text, line)
  }

  /** Of the likeliest type, if one is left. */
  get reading(): Reading | undefined {
    return this.#candidates[0]?.reading
  }

  /** Throws where the user must say. */
  verdict(name: string): Verdict {
    const [best] = this.#candidates
    if (!best && this.#respelt)
      return { remark: `stays text, since another type would change ${quoted(this.#respelt)}` }
    if (!best || this.#isEmpty) return {}
    const { reading } = best
    // The user is asked which of two readings is right.
    if (reading.isInDoubt) return { candidate: best }
    let { type } = best
    if (isNumber(type)) {
      const mark = reading.decimalMark.current
      const remark = this.#numbers.objection(name, mark, this.spelling.decimalMark ? ';' : this.caution.delimiter)
      if (remark) return { remark }
      if (this.#numbers.areWhole(mark)) type = { name: 'integer', isList: false }
      else if (this.#numbers.hasLongInteger) return {}
      else if (this.#cells.size === mostCompared && this.#numbers.mayBeEqual) {
        return {
          remark: `stays text, since cells such as 1.10 and 1.1 would become equal. For numbers, add --type ${name}=float`,
        }
      }
    }
    const spellings = new Map<string, string>()
    for (const text of this.#cells) {
      const value = writeValue(readAs(type, text, reading))
      const other = spellings.get(value)
      spellings.set(value, text)
      if (other === undefined) continue
      const advice = `If they are, add --type ${name}=${describeType(type)}`
      return { remark: `stays text, since ${quoted(other)} and ${quoted(text)} would become equal. ${advice}` }
    }
    return { candidate: { type, reading } }
  }
}

function isNumber(type: ColumnType | undefined): boolean {
  return type?.name === 'float' && !type.isList
}
