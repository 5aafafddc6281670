import { nanosPerSecond } from './calendar.js'
import { add, floorDiv, floorMod, int64 } from './integer.js'
import { formatFraction, match, readFraction } from './iso.js'
import { brandTextValue } from './text-value.js'

const part = (unit: string): string => String.raw`(?:([+-]?\d{1,19})${unit})?`
const secondsPart = String.raw`(?:([+-]?\d{1,19})(?:[.,](\d{1,9}))?S)?`
const pattern = new RegExp(
  `^([+-])?P(?!$)${part('Y')}${part('M')}${part('W')}${part('D')}(?:T(?!$)${part('H')}${part('M')}${secondsPart})?$`,
)
const billion = BigInt(nanosPerSecond)

/**
 * Cypher's `DURATION`. Months, days and seconds stay apart, since none is a fixed multiple of another.
 * Each is a `bigint` only past 2^53.
 */
export class Duration {
  readonly months: number | bigint
  readonly days: number | bigint
  readonly seconds: number | bigint
  /** From 0 to 999,999,999, and added to `seconds`: minus half a second is -1 and 500,000,000. */
  readonly nanoseconds: number

  constructor(
    months: number | bigint,
    days: number | bigint,
    seconds: number | bigint,
    nanoseconds: number | bigint = 0,
  ) {
    const nanos = int64('nanoseconds', nanoseconds)
    this.months = int64('months', months)
    this.days = int64('days', days)
    this.seconds = int64('seconds', add(int64('seconds', seconds), floorDiv(nanos, nanosPerSecond)))
    this.nanoseconds = floorMod(nanos, nanosPerSecond)
  }

  /** Each part may have its own sign, as Neo4j writes it; a sign before the `P` applies to all. */
  static parse(text: string): Duration {
    const groups = match(pattern, text, 'Duration', 'P1Y2M3DT4H5M6.5S')
    const sign = groups[1] === '-' ? -1n : 1n
    const amount = (index: number): bigint => sign * BigInt(groups[index] ?? 0)
    const fraction = BigInt(readFraction(groups[9])) * (groups[8]?.startsWith('-') ? -sign : sign)
    const nanos = (amount(6) * 3600n + amount(7) * 60n + amount(8)) * billion + fraction
    const nanosecond = floorMod(nanos, nanosPerSecond)
    const seconds = (nanos - BigInt(nanosecond)) / billion
    return new Duration(amount(2) * 12n + amount(3), amount(4) * 7n + amount(5), seconds, nanosecond)
  }

  /** The text that Neo4j gives, in which each part has its own sign. */
  toString(): string {
    const months = BigInt(this.months)
    const nanos = BigInt(this.seconds) * billion + BigInt(this.nanoseconds)
    const minutes = nanos / (60n * billion)
    const date = formatPart(months / 12n, 'Y') + formatPart(months % 12n, 'M') + formatPart(BigInt(this.days), 'D')
    const time =
      formatPart(minutes / 60n, 'H') + formatPart(minutes % 60n, 'M') + formatSeconds(nanos % (60n * billion))
    if (time === '') return date === '' ? 'PT0S' : `P${date}`
    return `P${date}T${time}`
  }

  toJSON(): string {
    return this.toString()
  }
}

brandTextValue(Duration, 'Duration')

function formatPart(amount: bigint, unit: string): string {
  return amount === 0n ? '' : `${amount}${unit}`
}

function formatSeconds(nanos: bigint): string {
  if (nanos === 0n) return ''
  const size = nanos < 0n ? -nanos : nanos
  return `${nanos < 0n ? '-' : ''}${size / billion}${formatFraction(Number(size % billion))}S`
}
