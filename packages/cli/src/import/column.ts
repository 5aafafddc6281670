import { isMap, writeValue } from '../exact-json.js'
import type { DateFormat, ImportFlags } from './flags.js'
import type { Heading } from './header.js'
import { DoubtfulCell, LineError, quoted, type Source } from './source.js'
import { type ColumnType, describeType, isMissingMarker, readAs, textOf } from './types/index.js'
import { Inference } from './types/inference.js'
import { fitsInteger } from './types/numbers.js'
import { type Convention, Reading, Unreadable } from './types/reading.js'

export interface ColumnSettings {
  /** The name in the graph, and in `row`. */
  readonly name: string
  readonly type: ColumnType | undefined
  readonly dateFormat: DateFormat | undefined
  /** It names the node at one end of a relationship. */
  readonly isEnd: boolean
  /** It identifies a node or a relationship. */
  readonly isKey: boolean
  /** Its values become properties, with no query of the user's in between. */
  readonly isStored: boolean
}

/** What `query -f csv` puts before a formula, and the `="007"` with which exports keep a spreadsheet from retyping. */
const escapedFormula = /^'(?='*(?:[\t\r\n]|\s*[=+\-@＝＋－＠]))|^="([^"]*)"$/

export function unescapeFormula(text: string): string {
  return text.replace(escapedFormula, '$1')
}

/** Turns the cells of one column into values. `observe` sees them all before `decide`, and `read` comes after. */
export class Column {
  readonly name: string
  type: ColumnType | undefined
  isInferred = false
  isSeen = false
  #reading: Reading
  #inference: Inference | undefined
  readonly #markers = new Map<string, number>()
  #escaped = 0
  #padded = 0
  #first: { readonly cell: unknown; readonly line: number } | undefined

  constructor(
    readonly heading: Heading,
    private readonly settings: ColumnSettings,
    private readonly flags: ImportFlags,
    private readonly source: Pick<Source, 'format' | 'delimiter' | 'keepsEmptyText'>,
  ) {
    this.name = settings.name
    this.type = settings.type
    const spelling = {
      decimalMark: flags.decimalComma ? ',' : flags.decimalPoint ? '.' : undefined,
      dateFormat: settings.dateFormat,
      // neo4j-admin's default.
      timezone: heading.spelling?.timezone ?? flags.timezone ?? (heading.spelling && 'UTC'),
      listDelimiter: flags.listDelimiter,
      hasExactItems: heading.spelling?.hasExactItems,
      pointFormat: heading.spelling?.pointFormat ?? flags.pointFormat,
    } as const
    this.#reading = new Reading(spelling)
    const isOpen = !this.type && !settings.isEnd && (!heading.role || heading.role === 'ID')
    const keepsSpellingOf = settings.isKey ? 'all' : source.format === 'csv' ? undefined : 'numbers'
    if (flags.infer && isOpen)
      this.#inference = new Inference(spelling, { keepsSpellingOf, delimiter: source.delimiter })
  }

  get isText(): boolean {
    return !this.type || (this.type.name === 'string' && !this.type.isList)
  }

  get isInDoubt(): boolean {
    return this.#inference !== undefined || this.#reading.isInDoubt
  }

  get decimalMark(): Convention<'.' | ','> {
    return (this.#inference?.reading ?? this.#reading).decimalMark
  }

  get provenDateOrder(): DateFormat | undefined {
    return this.#reading.provenDateOrder
  }

  /** Gives undefined for a cell that is left out. */
  read(given: unknown, line: number): unknown {
    return this.#valueOf(typeof given === 'string' ? this.#cleaned(given) : given, line)
  }

  #valueOf(cell: unknown, line: number): unknown {
    if (cell === undefined || cell === null) return cell
    if (cell instanceof DoubtfulCell) return this.#resolved(cell)
    if (!this.type) return typeof cell === 'string' ? cell : this.#asItIs(cell)
    if (this.isText && typeof cell === 'string') return cell
    const text = typeof cell === 'string' ? cell.trim() : undefined
    const isExact = this.type.name === 'string' && this.#reading.spelling.hasExactItems
    if (text === undefined ? Number.isNaN(cell) : text === '' || (!isExact && isMissingMarker(text))) return undefined
    this.#reading.text = text ?? ''
    this.#reading.line = line
    const value = readAs(this.type, isExact ? cell : (text ?? cell), this.#reading)
    // A pipe's later rows were not there to be judged.
    if (this.isInferred && this.settings.isKey && text !== undefined && String(value) !== cell) {
      return this.#fault(cell, `would change as ${describeType(this.type)}. Add --type ${this.name}=string`)
    }
    if (value instanceof Unreadable)
      return this.#fault(cell, `is not of type ${describeType(this.type)}. ${value.advice}`)
    if (this.type.name !== 'json' || !this.settings.isStored || isStorable(value)) return value
    this.#reading.remarks.add('has maps or mixed lists, which a property cannot hold: they are stored as JSON text')
    return writeValue(value)
  }

  /** Gives what `read` would, as far as is known yet. */
  observe(given: unknown, line: number): unknown {
    this.isSeen = true
    if (given instanceof DoubtfulCell) return this.#resolved(given)
    const cell = typeof given === 'string' ? this.#cleaned(given) : given
    if (this.source.format === 'xlsx' && !this.type && cell !== undefined) this.#checkOneType(cell, line)
    if (typeof cell === 'string') this.#count(cell, line)
    else if (Number.isNaN(cell)) this.#count('NaN', line)
    else if (cell !== undefined && cell !== null) this.#inference?.observe(cell, line)
    if (this.#inference && this.settings.isStored && !isStorable(cell)) {
      this.#adopt({ name: 'json', isList: false }, this.#reading)
    }
    return this.#valueOf(cell, line)
  }

  /** Says what was decided. Throws if the column has two readings. */
  decide(): string[] {
    const { candidate, remark } = this.#inference?.verdict(this.name) ?? {}
    this.#inference = undefined
    if (candidate) this.#adopt(candidate.type, candidate.reading)
    return remark ? [`Column '${this.name}' ${remark}`] : this.#reading.decide(this.name)
  }

  /** What was left out of the column's `rows`, or may be worth a flag. */
  findings(rows: number): string[] {
    const markers = [...this.#markers].sort((a, b) => b[1] - a[1])
    const [marker, count = 0] = markers[0] ?? []
    const listed = markers.map(([text, times]) => `${text} (${times})`).join(', ')
    const isPlainText = !this.type && this.source.format === 'csv'
    const findings = [
      !this.isText && count > 0 && `has missing values, which are left out: ${listed}`,
      isPlainText &&
        count * 100 >= rows &&
        count > 0 &&
        `has ${listed}, kept as text. To leave it out, add --null '${marker}'`,
      this.#escaped > 0 &&
        `has cells that look escaped for a spreadsheet (${this.#escaped}). To undo that, add --unescape-formulas`,
      isPlainText &&
        this.#padded > 0 &&
        `has cells with spaces around them (${this.#padded}). To drop those, add --trim`,
    ]
    return findings.flatMap((finding) => (finding ? `Column '${this.name}' ${finding}` : []))
  }

  #adopt(type: ColumnType, reading: Reading): void {
    this.type = type
    this.#reading = reading
    this.#inference = undefined
    this.isInferred = true
  }

  #cleaned(cell: string): string | undefined {
    const { unescapeFormulas, trim, null: markers } = this.flags
    const unescaped = unescapeFormulas ? unescapeFormula(cell) : cell
    const text = trim ? unescaped.trim() : unescaped
    return (text === '' && (!this.source.keepsEmptyText || this.heading.role)) || markers?.includes(text.trim())
      ? undefined
      : text
  }

  #count(cell: string, line: number): void {
    const text = cell.trim()
    if (text.length < cell.length) this.#padded++
    const isMarker = isMissingMarker(text)
    if (isMarker) this.#markers.set(text, (this.#markers.get(text) ?? 0) + 1)
    if (this.settings.isKey) this.#inference?.observe(cell, line)
    else if (!isMarker && text !== '') this.#inference?.observe(text, line)
    const mayBeEscaped =
      (cell[0] === "'" || cell[0] === '=') && this.source.format === 'csv' && !this.flags.unescapeFormulas
    if (mayBeEscaped && escapedFormula.test(cell)) this.#escaped++
  }

  /** For a JSON value in a column that has no type. */
  #asItIs(value: unknown): unknown {
    if (typeof value === 'bigint' && !fitsInteger(value)) {
      return this.#fault(value, `does not fit 64 bits. Add --type ${this.name}=string, or float`)
    }
    if (!this.settings.isStored || isStorable(value)) return value
    return this.#fault(value, `cannot be a property. To store it as JSON text, add --type ${this.name}=json`)
  }

  /** In a sheet, a number that was entered as text looks like the others. */
  #checkOneType(cell: unknown, line: number): void {
    this.#first ??= { cell, line }
    if (Object(cell).constructor === Object(this.#first.cell).constructor) return
    const cells = `${quoted(textOf(cell))} here and ${quoted(textOf(this.#first.cell))} on line ${this.#first.line}`
    const advice = `Give it one with --type, as in --type ${this.name}=string`
    throw new LineError(
      line,
      `column '${this.name}' has cells of two types, such as text and a number: ${cells}. ${advice}`,
    )
  }

  #resolved({ text, problem, values }: DoubtfulCell): unknown {
    if (this.flags.null?.includes(text)) return undefined
    const types = Object.keys(values).join(' or ')
    const advice = types
      ? `To load it as it is, add --type ${this.name}=${types}`
      : 'Mend it, or leave it out with --null or --ignore'
    return (this.type && values[describeType(this.type)]) ?? this.#fault(text, `${problem}. ${advice}`)
  }

  #fault(cell: unknown, problem: string): Unreadable {
    return new Unreadable(`${quoted(textOf(cell))} in column '${this.name}' ${problem}`)
  }
}

/** A property holds no map, and a list only of one type. */
function isStorable(value: unknown): boolean {
  if (!Array.isArray(value)) return !isMap(value)
  const kindOf = (item: unknown): unknown => (typeof item === 'bigint' ? Number : (item as object).constructor)
  return value.every(
    (item) => item !== null && !Array.isArray(item) && !isMap(item) && kindOf(item) === kindOf(value[0]),
  )
}
