import {
  DateTime,
  Duration,
  Float,
  LocalDate,
  LocalDateTime,
  LocalTime,
  Node,
  OffsetTime,
  Path,
  Point,
  Relationship,
  stringify,
  Uuid,
  Vector,
  type VectorValues,
} from 'cypherwire'
import { parse } from 'lossless-json'

// The JSON that `query` writes and `import` reads. An integer is a `bigint` and a float a `number`, as on the command's
// connection. A value that JSON lacks is `{"$type": name, "_value": …}`. Users keep these files, so a name never changes.

const textClasses = {
  Date: LocalDate,
  LocalTime,
  Time: OffsetTime,
  LocalDateTime,
  DateTime,
  Duration,
} as const

const taggedClasses = Object.entries({ ...textClasses, Point, Vector, UUID: Uuid, Base64: Uint8Array })

const vectorArrays: Readonly<Record<string, (values: unknown[]) => VectorValues>> = {
  INT8: (values) => Int8Array.from(values, Number),
  INT16: (values) => Int16Array.from(values, Number),
  INT32: (values) => Int32Array.from(values, Number),
  INT64: (values) => BigInt64Array.from(values as bigint[]),
  FLOAT32: (values) => Float32Array.from(values, Number),
  FLOAT64: (values) => Float64Array.from(values, Number),
}

type Fields = Record<string, unknown>

export function isMap(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype
}

/** With `typed`, temporal and spatial values, bytes, vectors and UUIDs keep their types too. */
export function writeRow(row: object, typed = false): string {
  const fields = Object.entries(row).map(([key, value]) => `${JSON.stringify(key)}:${writeValue(value, typed)}`)
  return `{${fields.join(',')}}`
}

export function writeValue(value: unknown, typed = false): string {
  if (typeof value === 'number')
    return Number.isFinite(value) ? String(new Float(value)) : tagged('Float', `"${value}"`)
  if (typeof value !== 'object' || value === null) return stringify(value)
  if (Array.isArray(value)) return `[${value.map((item) => writeValue(item, typed)).join(',')}]`
  if (isMap(value)) return isTag(value) ? tagged('Map', writeRow(value, typed)) : writeRow(value, typed)
  if (value instanceof Node || value instanceof Relationship || value instanceof Path) return writeRow(value, typed)
  const name = typed ? typeNameOf(value) : undefined
  return name ? tagged(name, stringify(value)) : stringify(value)
}

function tagged(name: string, json: string): string {
  return `{"$type":"${name}","_value":${json}}`
}

function isTag(map: Fields): boolean {
  return typeof map.$type === 'string' && Object.hasOwn(map, '_value') && Object.keys(map).length === 2
}

function typeNameOf(value: object): string | undefined {
  return taggedClasses.find(([, valueClass]) => value instanceof valueClass)?.[0]
}

/** The row's own keys are never taken for a tag. */
export function readRow(text: string): Fields {
  const row = parseNumbersExactly(text)
  if (!isMap(row)) throw new Error('a row must be an object')
  return mayNeedReviving.test(text) ? reviveFields(row) : row
}

export function readValue(text: string): unknown {
  const value = parseNumbersExactly(text)
  return mayNeedReviving.test(text) ? revive(value) : value
}

const mayNeedReviving = /\$type|__proto__|NaN|Infinity/
const mayNeedRepair = /__proto__|NaN|Infinity|,\s*[}\]]/
const stringOrRepair = /"[^"\\]*(?:\\.[^"\\]*)*"?(\s*:)?|NaN|-?Infinity|,(?=\s*[}\]])/g
/** No real text starts with it: it is not valid Unicode. */
const standInMark = '\ud800'
// The parser would take `__proto__` for the object's prototype.
const protoStandIn = `${standInMark}__proto__`

/** Also takes the bare `NaN` and `Infinity` that Python writes, and a comma before a closing bracket. */
function parseNumbersExactly(text: string): unknown {
  // The parser builds a string by the character, at 32 bytes for each, so those of long text go past it.
  const strings: string[] | undefined = text.length > 500_000 ? [] : undefined
  const restore = (_: string, value: unknown): unknown =>
    typeof value === 'string' && value[0] === standInMark ? strings?.[Number(value.slice(1))] : value
  const repair = (found: string, colon: string | undefined): string => {
    if (strings && !colon && found.startsWith('"')) return `"${standInMark}${strings.push(JSON.parse(found)) - 1}"`
    if (colon && found.startsWith('"__proto__"')) return `${JSON.stringify(protoStandIn)}:`
    if (found.startsWith('"')) return found
    return found === ',' ? '' : tagged('Float', `"${found}"`)
  }
  const json = strings || mayNeedRepair.test(text) ? text.replace(stringOrRepair, repair) : text
  return parse(json, strings && restore, (digits) => (/^-?\d+$/.test(digits) ? BigInt(digits) : Number(digits)))
}

function reviveFields(map: Fields): Fields {
  return Object.fromEntries(
    Object.entries(map).map(([key, value]) => [key === protoStandIn ? '__proto__' : key, revive(value)]),
  )
}

function revive(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(revive)
  if (!isMap(value)) return value
  return (isTag(value) ? untag(value.$type as string, value._value) : undefined) ?? reviveFields(value)
}

/** Gives nothing for a tag that is some other program's. */
function untag(name: string, value: unknown): unknown {
  if (typeof value === 'string') {
    if (Object.hasOwn(textClasses, name)) return textClasses[name as keyof typeof textClasses].parse(value)
    if (name === 'Float' && /^(NaN|-?Infinity)$/.test(value)) return Number(value)
    if (name === 'UUID') return new Uuid(value)
    if (name === 'Base64') return new Uint8Array(Buffer.from(value, 'base64'))
  }
  if (!isMap(value)) return undefined
  if (name === 'Map') return reviveFields(value)
  if (name === 'Point') {
    const { srid, x, y, z } = value
    if (x === undefined || y === undefined) throw new Error('a Point needs x and y')
    return new Point(Number(srid), Number(x), Number(y), z === undefined ? undefined : Number(z))
  }
  const toArray =
    name === 'Vector' && Object.hasOwn(vectorArrays, String(value.type)) && vectorArrays[String(value.type)]
  return toArray && Array.isArray(value.values) ? new Vector(toArray(value.values)) : undefined
}
