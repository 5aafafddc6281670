import type { DateFormat, PointFormat } from '../flags.js'
import { LineError, quoted } from '../source.js'

/** Why a cell is not of its type. It is returned and not thrown, since a file may hold a million. */
export class Unreadable {
  constructor(readonly advice: string) {}
}

/** What flags and the header say about how a column is written. */
export interface Spelling {
  readonly decimalMark?: '.' | ',' | undefined
  readonly dateFormat?: DateFormat | undefined
  readonly timezone?: string | undefined
  readonly listDelimiter?: string | undefined
  /** As neo4j-admin splits a list: text keeps its spaces, and may be empty. */
  readonly hasExactItems?: boolean | undefined
  readonly pointFormat?: PointFormat | undefined
}

export interface Cell {
  readonly text: string
  readonly line: number
}

interface Way {
  readonly description: string
  readonly flag: string
}

const decimalMarks = {
  '.': { description: 'a decimal point', flag: '--decimal-point' },
  ',': { description: 'a decimal comma', flag: '--decimal-comma' },
}
const dateOrders = {
  dmy: { description: 'the day first', flag: '--date-format dmy' },
  mdy: { description: 'the month first', flag: '--date-format mdy' },
}

/** How one column is read: what the flags say, and what its cells have shown so far. */
export class Reading {
  /** The cell that is being read. */
  text = ''
  line = 0
  /** The sign that the column's amounts have. */
  currency: string | undefined
  /** What was assumed, in words that follow the column's name. */
  readonly remarks = new Set<string>()
  readonly decimalMark: Convention<'.' | ','>
  readonly #dateOrders = new Map<string, Convention<'dmy' | 'mdy'>>()

  constructor(readonly spelling: Spelling) {
    this.decimalMark = new Convention(this, decimalMarks, spelling.decimalMark)
  }

  /** Each separator has its own, since 31.01.2024 says nothing about 01/02/2024. */
  dateOrder(separator: string): Convention<'dmy' | 'mdy'> {
    const order = this.#dateOrders.get(separator) ?? new Convention<'dmy' | 'mdy'>(this, dateOrders, undefined)
    this.#dateOrders.set(separator, order)
    return order
  }

  /** The order of day and month, if the cells have shown one, and no other. */
  get provenDateOrder(): 'dmy' | 'mdy' | undefined {
    const [order, other] = new Set([...this.#dateOrders.values()].flatMap(({ proven }) => proven ?? []))
    return other ? undefined : order
  }

  get #conventions(): Convention<string>[] {
    return [this.decimalMark, ...this.#dateOrders.values()]
  }

  get isInDoubt(): boolean {
    return this.#conventions.some(({ isInDoubt }) => isInDoubt)
  }

  /** Says what was decided. Throws if the column has two readings, or none. */
  decide(column: string): string[] {
    const decided = this.#conventions.flatMap((convention) => convention.decide(column) ?? [])
    return [...decided, ...this.remarks].map((remark) => `Column '${column}' ${remark}`)
  }
}

/** One of two ways of writing, which must hold for a whole column. */
export class Convention<Name extends string> {
  readonly #proofs = new Map<Name, Cell>()
  #doubt: Cell | undefined
  #chosen: Name | undefined
  #assumed: [Name, Cell] | undefined

  constructor(
    private readonly cell: Cell,
    private readonly ways: Readonly<Record<Name, Way>>,
    private readonly given: Name | undefined,
  ) {
    this.#chosen = given
  }

  /** For a cell that can be read in one way only. False if the column is known to be written in the other. */
  prove(name: Name): boolean {
    if (this.#chosen) return name === this.#chosen
    if (!this.#proofs.has(name)) this.#proofs.set(name, this.#here)
    return true
  }

  /** For a cell that can be read in both ways, of which one may be `usual` enough to need no proof. */
  ask(usual?: Name): Name {
    if (!this.#chosen && !usual) this.#doubt ??= this.#here
    if (usual) this.#assumed ??= [usual, this.#here]
    return this.current
  }

  /** Until `decide`, it is a guess. */
  get current(): Name {
    return this.#chosen ?? this.proven ?? (Object.keys(this.ways)[0] as Name)
  }

  /** What a cell has shown, where no flag says. */
  get proven(): Name | undefined {
    return this.#proofs.keys().next().value
  }

  get isInDoubt(): boolean {
    return !this.#chosen && this.#doubt !== undefined && this.#proofs.size === 0
  }

  /** The usual way will not do without proof, since something else in the file points to the other. */
  distrustUsual(): void {
    this.#doubt ??= this.#assumed?.[1]
  }

  decide(column: string): string | undefined {
    if (this.given) return undefined
    const flags = Object.values<Way>(this.ways).map(({ flag }) => flag)
    const advice = `Say which is right with ${flags.join(' or ')}`
    const shown = ([name, { text, line }]: [Name, Cell]): string =>
      `${this.ways[name].description}, as ${quoted(text)} on line ${line} shows`
    const [first, second] = this.#proofs
    if (first && second) {
      throw new LineError(second[1].line, `column '${column}' has ${shown(first)}, and ${shown(second)}. ${advice}`)
    }
    if (this.#doubt && this.isInDoubt) {
      const ways = Object.values<Way>(this.ways).map(({ description }) => description)
      const problem = `${quoted(this.#doubt.text)} in column '${column}' may have ${ways.join(' or ')}`
      throw new LineError(this.#doubt.line, `${problem}, and no other row tells. ${advice}`)
    }
    this.#chosen ??= first?.[0] ?? this.#assumed?.[0]
    if (!first && this.#assumed) {
      const [name, { text }] = this.#assumed
      const other = flags.find((flag) => flag !== this.ways[name].flag)
      return `is taken to have ${this.ways[name].description}, as in ${quoted(text)}. If not, add ${other}`
    }
    // A decimal point goes without saying, unless it settles what a comma means.
    return first && (first[0] !== '.' || this.#doubt) ? `is read with ${shown(first)}` : undefined
  }

  get #here(): Cell {
    return { text: this.cell.text, line: this.cell.line }
  }
}

/** The value classes throw for a day or an hour that does not exist. */
export function attempt<T>(make: () => T, advice: string): T | Unreadable {
  try {
    return make()
  } catch {
    return new Unreadable(advice)
  }
}
