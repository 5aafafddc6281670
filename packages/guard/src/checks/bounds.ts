import { Float } from 'cypherwire'

/** Upper bounds on a value. */
export interface Bounds {
  readonly kind?: 'number' | 'list' | undefined
  /** About its bytes, with all that it holds. */
  readonly size: number
  /** Its items, if it is a list. */
  readonly length: number
  /** Its absolute value, if it is a number. */
  readonly magnitude: number
  /** On its items, or its values if it is a map. Absent, they are taken to be stored values. */
  readonly item?: Bounds | undefined
  readonly constant?: number | string | undefined
}

/** Nothing tells how large stored values are, so they are taken for a short text or list. */
export const stored: Bounds = { size: 100, length: 20, magnitude: Infinity }

export function number(magnitude = Infinity, constant?: number): Bounds {
  return { kind: 'number', size: 8, length: 1, magnitude: Number.isNaN(magnitude) ? Infinity : magnitude, constant }
}

export function text(size: number, constant?: string): Bounds {
  return { size: Math.max(1, size), length: 1, magnitude: Infinity, constant }
}

export function list(item: Bounds, length: number, size = item.size * length): Bounds {
  return { kind: 'list', size: Math.max(1, size), length: Math.max(1, length), magnitude: Infinity, item }
}

/** Where a list is wanted, a value that is none counts as a list of itself. */
export function itemOf(value: Bounds): Bounds {
  return value.kind === 'list' ? (value.item ?? stored) : either([value, value.item ?? value])
}

export const totalSize = (values: readonly Bounds[]): number => values.reduce((sum, { size }) => sum + size, 0)

export function either(values: readonly Bounds[]): Bounds {
  const [first = number(0)] = values
  if (values.every((value) => value === first)) return first
  const most = (bound: 'size' | 'length' | 'magnitude'): number =>
    values.reduce((max, value) => Math.max(max, value[bound]), 0)
  return {
    kind: values.every(({ kind }) => kind === first.kind) ? first.kind : undefined,
    size: most('size'),
    length: most('length'),
    magnitude: most('magnitude'),
    item: values.some(({ item }) => item) ? either(values.map(({ item }) => item ?? stored)) : undefined,
  }
}

/** A map, or any other value that is made of these. */
export function madeOf(values: readonly Bounds[]): Bounds {
  return {
    size: Math.max(1, totalSize(values)),
    length: Math.max(1, values.length),
    magnitude: Infinity,
    item: either(values),
  }
}

/** `a + b`, for numbers, strings and lists. */
export function sum(values: readonly Bounds[]): Bounds {
  const total = (bound: 'length' | 'magnitude'): number => values.reduce((all, value) => all + value[bound], 0)
  if (values.every(({ kind }) => kind === 'number')) return number(total('magnitude'))
  const constants = values.map(({ constant }) => constant)
  if (constants.every((constant) => typeof constant === 'string')) return text(totalSize(values), constants.join(''))
  const joined = list(either(values.map(itemOf)), total('length'), totalSize(values))
  return values.some(({ kind }) => kind === 'list') ? joined : { ...joined, kind: undefined }
}

const deepestParameter = 64

export function measure(value: unknown, depth = 0): Bounds {
  if (typeof value === 'string') return text(value.length, value)
  if (typeof value === 'number' || typeof value === 'bigint') return number(Math.abs(Number(value)), Number(value))
  if (value instanceof Float) return measure(value.value)
  if (typeof value !== 'object' || value === null) return number(0)
  if (depth === deepestParameter) return text(Infinity)
  if (ArrayBuffer.isView(value)) return list(number(), value.byteLength, value.byteLength)
  const isList = Array.isArray(value) || value instanceof Set
  const items = Array.from(isList || value instanceof Map ? value.values() : Object.values(value), (item) =>
    measure(item, depth + 1),
  )
  return isList ? list(either(items), items.length, totalSize(items)) : madeOf(items)
}
