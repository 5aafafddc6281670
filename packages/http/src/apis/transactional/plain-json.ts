import {
  DateTime,
  Duration,
  Float,
  LocalDate,
  LocalDateTime,
  LocalTime,
  OffsetTime,
  Point,
  UsageError,
  type WireMap,
  type WireValue,
} from '@cypherwire/core'
import { isPlainObject, tokenize } from '@cypherwire/core/internal'
import { NotPlain, writePlain } from '../../json/plain-writer.js'
import { offsetText } from '../../json/text.js'
import { unusedPrefix } from '../own-names.js'

export interface PlainStatement {
  readonly text: string
  /** The members of a JSON object, without its braces. */
  readonly parameters: string
  /** How the names of the driver's own parameters start. */
  readonly prefix: string
  /** Pairs of what was put into the text, and what stood there before. */
  readonly replacements: readonly (readonly [string, string])[]
}

/**
 * The transactional endpoint takes only JSON. A parameter that JSON lacks goes as the argument of the Cypher function
 * that builds it, and each `$name` becomes that call.
 */
export function toPlainStatement(text: string, parameters: WireMap): PlainStatement {
  const prefix = unusedPrefix({ text, parameters })
  const members: string[] = []
  let calls: Map<string, ConstructorCall> | undefined
  for (const name of Object.keys(parameters)) {
    const value = parameters[name] as WireValue
    const call = constructorOf(value)
    if (call) {
      calls ??= new Map()
      calls.set(name, call)
    } else members.push(`${JSON.stringify(name)}:${toPlainJson(value, `$${name}`)}`)
  }
  if (!calls) return { text, parameters: members.join(), prefix, replacements: [] }

  // Each spelling of a name gets its own stand-in, so that column names can be put back exactly.
  const standIns = new Map<string, string>()
  let rewritten = ''
  let copied = 0
  for (const { kind, name = '', start, end } of tokenize(text)) {
    const call = kind === 'parameter' && calls.get(name)
    if (!call) continue
    const spelling = text.slice(start, end)
    if (!standIns.has(spelling)) {
      const standIn = `${prefix}${standIns.size}`
      standIns.set(spelling, `${call.name}($${standIn})`)
      members.push(`"${standIn}":${toPlainJson(call.argument, `$${name}`)}`)
    }
    // The call's name must not run into a number that ends just before it.
    const gap = /[\p{ID_Continue}]/u.test(text[start - 1] ?? '') ? ' ' : ''
    rewritten += text.slice(copied, start) + gap + standIns.get(spelling)
    copied = end
  }
  const replacements = Array.from(standIns, ([spelling, call]) => [call, spelling] as const)
  return { text: rewritten + text.slice(copied), parameters: members.join(), prefix, replacements }
}

/** A column without `AS` is named by its expression's text, which must read as the user wrote it. */
export function restoreText(text: string, replacements: PlainStatement['replacements']): string {
  return replacements.reduce((restored, [call, spelling]) => restored.replaceAll(call, () => spelling), text)
}

interface ConstructorCall {
  readonly name: string
  readonly argument: WireValue
}

function constructorOf(value: WireValue): ConstructorCall | undefined {
  if (Number.isNaN(value instanceof Float ? value.value : value)) return { name: 'toFloat', argument: 'NaN' }
  if (typeof value !== 'object' || value === null || Array.isArray(value) || isPlainObject(value)) return undefined
  if (value instanceof LocalDate) return { name: 'date', argument: String(value) }
  if (value instanceof LocalTime) return { name: 'localtime', argument: String(value) }
  if (value instanceof LocalDateTime) return { name: 'localdatetime', argument: String(value) }
  if (value instanceof Duration) return { name: 'duration', argument: String(value) }
  // As text, these two could not have an offset with seconds.
  if (value instanceof OffsetTime) {
    const { hour, minute, second, nanosecond } = value
    return { name: 'time', argument: { hour, minute, second, nanosecond, timezone: offsetText(value.offsetSeconds) } }
  }
  if (value instanceof DateTime) {
    const { epochSeconds, nanosecond, zone } = value
    const timezone = typeof zone === 'string' ? zone : offsetText(zone)
    return { name: 'datetime', argument: { epochSeconds, nanosecond, timezone } }
  }
  if (!(value instanceof Point)) return undefined
  const height = value.z === undefined ? undefined : { z: new Float(value.z) }
  return { name: 'point', argument: { srid: value.srid, x: new Float(value.x), y: new Float(value.y), ...height } }
}

export function toPlainJson(value: WireValue, path: string): string {
  try {
    return writePlain(value)
  } catch (error) {
    if (!(error instanceof NotPlain)) throw error
    throw new UsageError(
      `The transactional endpoint cannot carry ${error.kind}, at ${path}${error.path}. Use Bolt, or http: { api: 'query' }`,
      { outcome: 'not-run' },
    )
  }
}
