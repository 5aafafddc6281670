import { Point, stringify } from 'cypherwire'
import { isMap, readValue } from '../../exact-json.js'
import { quoted } from '../source.js'
import { readDate, readDateTime, readLocalDateTime, readLocalTime, readTime } from './dates.js'
import { readDuration } from './durations.js'
import { splitList } from './lists.js'
import { fitsInteger, readFloat, readInteger, readPercent } from './numbers.js'
import { readPoint } from './points.js'
import { attempt, type Reading, Unreadable } from './reading.js'

/** The largest float has 309 digits. */
export const longestValue = 500

const truths = 'true t yes y on 1 1.0 wahr ja vrai oui verdadero verdadeiro vero waar'.split(' ')
const falsehoods = 'false f no n off 0 0.0 falsch nein faux non falso onwaar'.split(' ')
const notBoolean = new Unreadable('Write it like true or false, yes or no, or 1 or 0')

function readBoolean(text: string): boolean | Unreadable {
  const word = text.toLowerCase()
  return truths.includes(word) || (falsehoods.includes(word) ? false : notBoolean)
}

const readers = {
  string: (text: string) => text,
  integer: readInteger,
  float: readFloat,
  percent: readPercent,
  boolean: readBoolean,
  date: readDate,
  datetime: readDateTime,
  localdatetime: readLocalDateTime,
  time: readTime,
  localtime: readLocalTime,
  duration: readDuration,
  point: readPoint,
  json: (text: string) => attempt(() => readValue(text), 'Write it like {"a": [1, 2]}'),
} satisfies Record<string, (text: string, reading: Reading) => unknown>

export type TypeName = keyof typeof readers
export const typeNames = Object.keys(readers) as readonly TypeName[]

export interface ColumnType {
  readonly name: TypeName
  readonly isList: boolean
}

/** The names that neo4j-admin has for them. */
const aliases: Readonly<Record<string, string>> = {
  int: 'integer',
  long: 'integer',
  short: 'integer',
  byte: 'integer',
  double: 'float',
  char: 'string',
}

export function typeNamed(text: string): ColumnType | undefined {
  const [, word = '', brackets] = /^(\w+)(\[\])?$/.exec(text.toLowerCase().replace(/^list$/, 'string[]')) ?? []
  const name = typeNames.find((known) => known === word || known === aliases[word])
  return name && { name, isList: brackets !== undefined }
}

export function describeType({ name, isList }: ColumnType): string {
  return isList ? `${name}[]` : name
}

/** What spreadsheets, pandas, R and database dumps write for a missing value. */
const missingMarker = /^(?:null|\(null\)|\\N|n\/a|na|n\.a\.|#n\/a|#na|<na>|-?nan|nat|none|nil|[-–—])$/i

export function isMissingMarker(text: string): boolean {
  const first = text.charCodeAt(0)
  const startsWithDigit = first >= 48 && first <= 57
  return text.length <= 6 && !startsWithDigit && missingMarker.test(text)
}

/** Reads text, or a value from a JSON file, as `type`. */
export function readAs(type: ColumnType, cell: unknown, reading: Reading): unknown {
  if (!type.isList) return readOne(type.name, cell, reading)
  const items = typeof cell === 'string' ? splitList(cell, reading, type.name === 'string') : [cell].flat()
  if (items instanceof Unreadable) return items
  const values: unknown[] = []
  for (const item of items) {
    const value = item === null ? new Unreadable('A stored list cannot hold one') : readOne(type.name, item, reading)
    if (value instanceof Unreadable) return new Unreadable(`See the item ${quoted(textOf(item))}. ${value.advice}`)
    values.push(value)
  }
  return values
}

function readOne(name: TypeName, cell: unknown, reading: Reading): unknown {
  if (typeof cell === 'string') {
    if (cell.length < 32 || name === 'string' || name === 'json') return readers[name](cell, reading)
    // The readers' patterns are slow on long text, and on runs of spaces.
    const text = cell.replace(/\s+/g, ' ')
    return text.length > longestValue ? new Unreadable('It is too long') : readers[name](text, reading)
  }
  if (name === 'json' || (name === 'point' && cell instanceof Point)) return cell
  // A JSON number has one reading, whatever the column's text has.
  if (typeof cell === 'number' || typeof cell === 'bigint') {
    if (name === 'float') return Number(cell)
    if (name === 'integer') {
      const isExact = typeof cell === 'bigint' ? fitsInteger(cell) : Number.isSafeInteger(cell)
      return isExact ? BigInt(cell) : new Unreadable('It must be whole, and within 64 bits')
    }
  }
  const isNested = isMap(cell) || Array.isArray(cell)
  if (isNested && name !== 'point') return new Unreadable('Use the type json, or a list type such as string[]')
  return readers[name](textOf(cell), reading)
}

export function textOf(cell: unknown): string {
  return isMap(cell) || Array.isArray(cell) ? stringify(cell) : String(cell)
}
