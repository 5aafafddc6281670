import { cypher, DateTime, Duration, LocalDate, LocalDateTime, LocalTime, OffsetTime, Point } from 'cypherwire'

// The transactional HTTP endpoint cannot carry a temporal value, a point or NaN inside a list of rows. There they
// travel as text or as a map, and the statement converts them back.

const functions = [
  [LocalDate, 'date'],
  [LocalTime, 'localtime'],
  [OffsetTime, 'time'],
  [LocalDateTime, 'localdatetime'],
  [DateTime, 'datetime'],
  [Duration, 'duration'],
  [Point, 'point'],
] as const

/** Such as `date`, or `date[]` for a list. Empty for a value that needs none. */
function conversionOf(value: unknown): string {
  if (Array.isArray(value)) {
    const found = new Set(value.map((item) => (typeof item === 'number' ? 'toFloat' : conversionOf(item))))
    const [only] = found
    return found.size === 1 && value.some((item) => !Array.isArray(item) && conversionOf(item)) ? `${only}[]` : ''
  }
  if (typeof value === 'number') return Number.isFinite(value) ? '' : 'toFloat'
  return typeof value === 'object' ? (functions.find(([type]) => value instanceof type)?.[1] ?? '') : ''
}

function plain(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plain)
  if (value instanceof Point) return { ...value, srid: BigInt(value.srid) }
  return Number.isFinite(value) ? value : String(value)
}

/** The conversions of one statement, in which a field has the same one for every row. */
export class Conversions {
  readonly #byField = new Map<string, string>()

  /** In an update, a null erases a value and a missing field does not. So there, a null cannot be converted. */
  constructor(private readonly isUpdate: boolean) {}

  /** The fields as they can travel, or nothing if they need other conversions than the rows before them. */
  take(fields: Record<string, unknown>): Record<string, unknown> | undefined {
    const entries = Object.entries(fields).map(([name, value]) => ({ name, value, conversion: conversionOf(value) }))
    const counted = entries.filter(({ value }) => value !== null || this.isUpdate)
    if (counted.some(({ name, conversion }) => (this.#byField.get(name) ?? conversion) !== conversion)) return undefined
    for (const { name, conversion } of counted) this.#byField.set(name, conversion)
    return Object.fromEntries(entries.map(({ name, value, conversion }) => [name, conversion ? plain(value) : value]))
  }

  /** Cypher for the map `sent`, converted back. A field that it lacks is taken from `stored`, or else is null. */
  restored(sent: string, stored?: string): string {
    const converted = [...this.#byField].flatMap(([name, conversion]) => {
      if (!conversion) return []
      const key = cypher.name(name).text
      const value = conversion.endsWith('[]')
        ? `[item IN ${sent}.${key} | ${conversion.slice(0, -2)}(item)]`
        : `${conversion}(${sent}.${key})`
      return `${key}: ${stored ? `coalesce(${value}, ${stored}.${key})` : value}`
    })
    return converted.length === 0 ? sent : `${sent} {.*, ${converted.join(', ')}}`
  }
}
