import { LineError, quoted } from '../source.js'
import type { Cell } from './reading.js'

/** How the numbers of a column are written. */
export class NumberSpellings {
  hasLongInteger = false
  /** For each mark, and for `e`, the first cell that has it. */
  readonly #first = new Map<string, Cell>()
  #rounded: Cell | undefined
  /** A cell has marks as no list or phone number does. */
  #isProven = false
  #fewestDecimals = Number.POSITIVE_INFINITY
  #mostPaddedDecimals = 0

  observe(text: string, line: number): void {
    const marks = new Set(text.match(/[.,a-z]/gi)?.map((mark) => (/[.,]/.test(mark) ? mark : 'e')))
    for (const mark of marks) if (!this.#first.has(mark)) this.#first.set(mark, { text, line })
    this.hasLongInteger ||= /^-?\d{16,}$/.test(text) && !Number.isSafeInteger(Number(text))
    if (/^\d[.,]\d{1,5}e\+1[1-9]$|^\dE\+1[1-9]$/i.test(text)) this.#rounded ??= { text, line }
    this.#isProven ||= (marks.has('.') && marks.has(',')) || /,0\d\d(,|$)|^-?\d(,\d{3}){2,}$/.test(text)
    if (marks.has('e')) return
    const decimals = /[.,](\d+)$/.exec(text)?.[1] ?? ''
    this.#fewestDecimals = Math.min(this.#fewestDecimals, decimals.length)
    if (decimals.endsWith('0')) this.#mostPaddedDecimals = Math.max(this.#mostPaddedDecimals, decimals.length)
  }

  areWhole(mark: string): boolean {
    return !this.#first.has('e') && !this.#first.has(mark)
  }

  /** Only a zero at the end of its decimals lets a number be written in two ways. */
  get mayBeEqual(): boolean {
    return this.#mostPaddedDecimals > this.#fewestDecimals
  }

  /**
   * Says why the column stays text, or throws where the user must say. Among semicolons a comma belongs to a number.
   * Elsewhere, `10,20` is as likely a list, and `555.123.456` a phone number.
   */
  objection(name: string, mark: string, delimiter: string | undefined): string | undefined {
    const doubt = ({ text, line }: Cell, what: string, flag: string): never => {
      throw new LineError(
        line,
        `${quoted(text)} in column '${name}' may be ${what}. Add --type ${name}=string, or for a number ${flag}`,
      )
    }
    if (this.#rounded) return doubt(this.#rounded, 'an id that a spreadsheet has rounded', `--type ${name}=float`)
    if (delimiter === ';' || this.#isProven) return undefined
    const [comma, point] = [this.#first.get(','), this.#first.get('.')]
    if (comma && mark === '.') return point ? undefined : doubt(comma, 'a list', '--decimal-point')
    if (comma && delimiter === ',') return doubt(comma, 'a list', '--decimal-comma')
    return point && !comma && mark === ','
      ? `stays text. If ${quoted(point.text)} is a number, add --decimal-comma`
      : undefined
  }
}
