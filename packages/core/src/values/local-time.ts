import { nanoOfDayOf, nanosPerSecond, timeOfNanoOfDay } from './calendar.js'
import { inRange } from './integer.js'
import { formatTime, match, readTime, timePattern } from './iso.js'
import { brandTextValue } from './text-value.js'

const pattern = new RegExp(`^${timePattern}$`)

/** Cypher's `LOCAL TIME`: a time of day, in no zone. */
export class LocalTime {
  readonly hour: number
  readonly minute: number
  readonly second: number
  readonly nanosecond: number

  constructor(hour: number, minute = 0, second = 0, nanosecond = 0) {
    this.hour = inRange('hour', hour, 0, 23)
    this.minute = inRange('minute', minute, 0, 59)
    this.second = inRange('second', second, 0, 59)
    this.nanosecond = inRange('nanosecond', nanosecond, 0, nanosPerSecond - 1)
  }

  static parse(text: string): LocalTime {
    return new LocalTime(...readTime(match(pattern, text, 'LocalTime', '13:45:30.25'), 1))
  }

  static fromNanoOfDay(nanoOfDay: number | bigint): LocalTime {
    const { hour, minute, second, nanosecond } = timeOfNanoOfDay(nanoOfDay)
    return new LocalTime(hour, minute, second, nanosecond)
  }

  toNanoOfDay(): number {
    return nanoOfDayOf(this)
  }

  toString(): string {
    return formatTime(this)
  }

  toJSON(): string {
    return this.toString()
  }
}

brandTextValue(LocalTime, 'LocalTime')
