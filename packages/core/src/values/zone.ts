import { UsageError } from '../api/errors.js'
import { daysPer400Years, secondsPerDay } from './calendar.js'
import { add, floorMod, inRange } from './integer.js'
import { offsetPattern, readOffset } from './iso.js'

/** A time zone's name, such as `Europe/Oslo`, or a fixed offset in seconds east of UTC. */
export type Zone = string | number

type Rules = (epochSeconds: number) => number

const cycle = daysPer400Years * secondsPerDay
const fixedZoneName = new RegExp(`^(?:UTC|GMT|UT)?${offsetPattern}?$`)
const printedOffset = /GMT([+\u2212-][\d:]+)/
// There are about 600 zones. The limit is only for names that come from a faulty peer.
const maxCachedZones = 2000
const rulesByName = new Map<string, Rules | null>()

export function checkOffset(offsetSeconds: number | bigint): number {
  return inRange('offsetSeconds', offsetSeconds, -18 * 3600, 18 * 3600)
}

/** Does not look a name up: the server may know zones that this runtime does not. */
export function checkZone(zone: Zone | bigint): Zone {
  if (typeof zone === 'number' || typeof zone === 'bigint') return checkOffset(zone)
  if (typeof zone === 'string' && zone !== '') return zone
  throw new UsageError('A zone is a name such as Europe/Oslo, or an offset in seconds')
}

export function isKnownZone(zone: Zone): boolean {
  return typeof zone === 'number' || rulesOf(zone) !== null
}

/** The offset that is in force in `zone` at an instant. */
export function offsetAt(epochSeconds: number | bigint, zone: Zone): number {
  if (typeof zone === 'number') return zone
  const rules = rulesOf(zone)
  if (rules === null) throw new UsageError(`This runtime does not know the time zone ${JSON.stringify(zone)}`)
  // Intl covers far fewer years than Neo4j. No zone changed before 1570, and after 2770 all follow a yearly rule.
  if (epochSeconds < -cycle) return rules(-cycle)
  return rules(epochSeconds < 3 * cycle ? Number(epochSeconds) : 2 * cycle + floorMod(epochSeconds, cycle))
}

/** What the clocks of `zone` show at an instant, in seconds. */
export function toWallSeconds(epochSeconds: number | bigint, zone: Zone): number | bigint {
  return add(epochSeconds, offsetAt(epochSeconds, checkZone(zone)))
}

/** As in Neo4j, a time that occurs twice means the earlier one, and a skipped time moves on by the length of the gap. */
export function fromWallSeconds(wallSeconds: number | bigint, zone: Zone): number | bigint {
  const before = offsetAt(add(wallSeconds, -secondsPerDay), checkZone(zone))
  const earlier = add(wallSeconds, -before)
  const after = offsetAt(earlier, zone)
  if (after === before) return earlier
  const later = add(wallSeconds, -after)
  return offsetAt(later, zone) === after ? later : earlier
}

function rulesOf(name: string): Rules | null {
  let rules = rulesByName.get(name)
  if (rules === undefined) {
    if (rulesByName.size >= maxCachedZones) rulesByName.clear()
    rules = loadRules(name)
    rulesByName.set(name, rules)
  }
  return rules
}

function loadRules(name: string): Rules | null {
  // Java, and so Neo4j, has names such as GMT+02:00 that Intl lacks.
  const fixed = fixedZoneName.exec(name)
  if (fixed) {
    const offset = readOffset(fixed[1] ?? 'Z')
    return () => offset
  }

  let formatter: Intl.DateTimeFormat
  try {
    formatter = new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset', weekday: 'narrow' })
  } catch {
    return null
  }
  // Reading one value's fields asks about the same instant again and again.
  let lastAsked = Number.NaN
  let lastOffset = 0
  return (epochSeconds) => {
    if (epochSeconds !== lastAsked) {
      lastOffset = readOffset(printedOffset.exec(formatter.format(epochSeconds * 1000))?.[1] ?? 'Z')
      lastAsked = epochSeconds
    }
    return lastOffset
  }
}
