import { Duration } from 'cypherwire'
import { attempt, Unreadable } from './reading.js'

const advice = 'Write it like P1DT2H30M, 1 day 02:30:00 or 2h 30min'
const amount = (unit: string): string => String.raw`(?:([+-]?\d+)\s*(?:${unit}),?\s*)?`
// As pandas, Python and PostgreSQL write one. `1:30` is left out, since it may be hours or minutes.
const inWords = new RegExp(
  `^${['years?|yrs?|y', 'months?|mons?', 'weeks?|w', 'days?|d', 'hours?|hrs?|h', 'minutes?|mins?'].map(amount).join('')}` +
    String.raw`(?:([+-]?\d+(?:\.\d+)?)\s*(?:seconds?|secs?|s)|([+-]?)(\d+):([0-5]\d):([0-5]\d(?:[.,]\d+)?))?$`,
  'i',
)

export function readDuration(text: string): Duration | Unreadable {
  if (/^[+-]?P/i.test(text)) return attempt(() => Duration.parse(text.toUpperCase()), advice)
  // After hours or before seconds, `m` cannot be months.
  const parts = inWords.exec(text.replace(/(?<=h\s*\d+)m\b|(?<=\d)m(?=\s*[\d.]+s$)/i, 'min'))
  if (!parts || text === '' || (parts[9] && (parts[5] || parts[6]))) return new Unreadable(advice)
  const [, years = 0, months = 0, weeks = 0, days = 0, hours = 0, minutes = 0, seconds = 0, sign, ...clock] = parts
  const [h, m, s] = sign === undefined ? [hours, minutes, seconds] : clock.map((part) => sign + part)
  return attempt(() => Duration.parse(`P${years}Y${months}M${weeks}W${days}DT${h}H${m}M${s}S`), advice)
}
