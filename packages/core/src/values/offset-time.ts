import { nanoOfDayOf, nanosPerSecond, timeOfNanoOfDay } from './calendar.js'
import { inRange } from './integer.js'
import { formatOffset, formatTime, match, offsetPattern, readOffset, readTime, timePattern } from './iso.js'
import { brandTextValue } from './text-value.js'
import { checkOffset } from './zone.js'

const pattern = new RegExp(`^${timePattern}${offsetPattern}$`)

/** Cypher's `ZONED TIME`: a time of day, and its offset in seconds east of UTC. */
export class OffsetTime {
  readonly hour: number
  readonly minute: number
  readonly second: number
  readonly nanosecond: number
  readonly offsetSeconds: number

  constructor(hour: number, minute: number, second: number, nanosecond: number, offsetSeconds: number) {
    this.hour = inRange('hour', hour, 0, 23)
    this.minute = inRange('minute', minute, 0, 59)
    this.second = inRange('second', second, 0, 59)
    this.nanosecond = inRange('nanosecond', nanosecond, 0, nanosPerSecond - 1)
    this.offsetSeconds = checkOffset(offsetSeconds)
  }

  static parse(text: string): OffsetTime {
    const groups = match(pattern, text, 'OffsetTime', '13:45:30.25+01:00')
    return new OffsetTime(...readTime(groups, 1), readOffset(groups[5] as string))
  }

  /** `nanoOfDay` is the local time, not UTC. */
  static fromNanoOfDay(nanoOfDay: number | bigint, offsetSeconds: number | bigint): OffsetTime {
    const { hour, minute, second, nanosecond } = timeOfNanoOfDay(nanoOfDay)
    return new OffsetTime(hour, minute, second, nanosecond, checkOffset(offsetSeconds))
  }

  toNanoOfDay(): number {
    return nanoOfDayOf(this)
  }

  toString(): string {
    return formatTime(this) + formatOffset(this.offsetSeconds)
  }

  toJSON(): string {
    return this.toString()
  }
}

brandTextValue(OffsetTime, 'OffsetTime')
