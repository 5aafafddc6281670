import { DateTime, LocalDate, LocalDateTime, LocalTime } from 'cypherwire'
import {
  asyncBufferFromFile,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type RowGroup,
  type SchemaElement,
  type SchemaTree,
} from 'hyparquet'
import { compressors } from 'hyparquet-compressors'
import { isSafeNumber } from 'lossless-json'
import { isMap } from '../../exact-json.js'
import { CommandError, messageOf } from '../../failure.js'
import { batchesOf } from '../batches.js'
import type { ImportFlags } from '../flags.js'
import { DoubtfulCell, LineError, mostColumns, type Source, type SourceRecord } from '../source.js'
import { jsonRejects } from './json.js'
import { checkFitsInMemory, mostBytes, recordMakerFor } from './typed-rows.js'

type Convert = (value: unknown) => unknown

const nanosIn = { MILLIS: 1_000_000n, MICROS: 1000n, NANOS: 1n }

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })
const decoded = (bytes?: Uint8Array): string | undefined => bytes && utf8.decode(bytes)

// The library's own parsers give a `Date`, which has neither nanoseconds nor a way to say that it is local.
const parsers = {
  timestampFromMilliseconds: (millis: bigint) => millis * nanosIn.MILLIS,
  timestampFromMicroseconds: (micros: bigint) => micros * nanosIn.MICROS,
  timestampFromNanoseconds: (nanos: bigint) => nanos,
  dateFromDays: (days: number) => LocalDate.fromEpochDay(days),
  stringFromBytes: decoded,
  jsonFromBytes: decoded,
}

/** A Parquet file, in slices of its row groups. A row's line is its number. */
export async function openParquet(path: string, { maxRowLength }: ImportFlags): Promise<Source> {
  const unreadable = (error: unknown): never => {
    throw error instanceof LineError ? error : new CommandError(`Cannot read ${path} as Parquet: ${messageOf(error)}`)
  }
  const file = await asyncBufferFromFile(path)
  const described = await parquetMetadataAsync(file).catch(unreadable)
  if (described.schema.filter(({ type }) => type).length > mostColumns)
    throw new CommandError(`${path} has more columns than the limit of ${mostColumns}`)
  const columns = parquetSchema(described).children
  const names = columns.map(({ element }) => element.name)
  const converters = columns.map(columnConverter)
  // The library would round a decimal to 53 bits. With no annotation, it gives the digits.
  const schema = described.schema.map(({ converted_type, ...rest }) =>
    converted_type && converted_type !== 'DECIMAL' ? { ...rest, converted_type } : rest,
  )
  const metadata = { ...described, schema }
  const remedy = 'write the file with smaller row groups'
  for (const group of metadata.row_groups) checkFitsInMemory(`A row group of ${path}`, sizeOf(group), remedy)

  const recordOf = recordMakerFor(names, maxRowLength)
  function* recordsOf(rows: readonly unknown[][], line: number): Generator<SourceRecord> {
    try {
      for (const row of rows) {
        const cells = converters.map((convert, index) => convert(row[index]) ?? undefined)
        yield recordOf(++line, cells)
      }
    } catch (error) {
      unreadable(error)
    }
  }
  async function* slices(): AsyncGenerator<Iterable<SourceRecord>> {
    // Each slice reads its row group from the disk again, so they are as large as the heap allows.
    const mostRows = Math.ceil(mostBytes / 32 / (columns.length + 1))
    let rowStart = 0
    for (const group of metadata.row_groups) {
      const groupEnd = rowStart + Number(group.num_rows)
      while (rowStart < groupEnd) {
        const rowEnd = Math.min(groupEnd, rowStart + mostRows)
        const rows = await new Promise<unknown[][]>((onComplete, reject) => {
          parquetRead({ file, metadata, compressors, parsers, utf8: false, rowStart, rowEnd, onComplete }).catch(reject)
        }).catch(unreadable)
        yield recordsOf(rows, rowStart)
        rowStart = rowEnd
      }
    }
  }
  const chunks = { [Symbol.asyncIterator]: () => batchesOf(slices(), 1000) }
  return { format: 'parquet', names, header: names, headerLine: 1, keepsEmptyText: true, chunks, ...jsonRejects }
}

/** A run of equal values takes no room in the file, but does once it is decoded. Nested columns are decoded whole. */
function sizeOf({ total_byte_size: bytes, columns }: RowGroup): number {
  const sizes = columns.map(
    ({ meta_data: column }) => Number(column?.num_values) * (column?.path_in_schema.length === 1 ? 2 : 8),
  )
  return sizes.reduce((sum, size) => sum + size, Number(bytes))
}

/** Within a list or a map, a decimal that no float holds stays text. A column must not change its type unasked. */
function columnConverter(node: SchemaTree): Convert {
  const convert = converterFor(node)
  if (kindOf(node.element) !== 'DECIMAL') return convert
  return (value) => {
    const cell = convert(value)
    if (typeof cell !== 'string') return cell
    return new DoubtfulCell(cell, 'has more digits than a float holds', { string: cell, float: Number(cell) })
  }
}

function kindOf({ converted_type: converted, logical_type: logical }: SchemaElement): string {
  return logical?.type ?? converted ?? ''
}

/** The library gives 32-bit integers and floats alike as numbers, so the schema says which is which. */
function converterFor(node: SchemaTree): Convert {
  const convert = nonNull(node.children.length === 0 ? leafConverter(node.element) : groupConverter(node))
  return node.element.repetition_type === 'REPEATED' ? listOf(convert) : convert
}

function groupConverter({ element, children }: SchemaTree): Convert {
  const [entry] = children as [SchemaTree]
  const kind = kindOf(element)
  if (kind === 'LIST')
    return entry.children.length === 1 ? listOf(converterFor(entry.children[0] as SchemaTree)) : converterFor(entry)
  const ofMapValue = kind === 'MAP' && entry.children[1] ? converterFor(entry.children[1]) : undefined
  const ofFields = new Map(children.map((child) => [child.element.name, converterFor(child)]))
  return (map) =>
    isMap(map)
      ? Object.fromEntries(
          Object.entries(map).map(([key, value]) => [
            key,
            (ofMapValue ?? ofFields.get(key) ?? nonNull((same) => same))(value),
          ]),
        )
      : map
}

function leafConverter(element: SchemaElement): Convert {
  const { type, logical_type: logical, scale } = element
  const kind = kindOf(element)
  if (kind === 'DECIMAL') {
    const places = logical?.type === 'DECIMAL' ? logical.scale : (scale ?? 0)
    return (value) => (places === 0 ? unscaled(value) : fractionOf(unscaled(value), places))
  }
  if (kind.startsWith('TIMESTAMP') || type === 'INT96') {
    const isLocal = logical?.type === 'TIMESTAMP' && !logical.isAdjustedToUTC
    return (value) => {
      const nanos = (((value as bigint) % 1_000_000_000n) + 1_000_000_000n) % 1_000_000_000n
      const local = LocalDateTime.fromEpochSeconds(((value as bigint) - nanos) / 1_000_000_000n, nanos)
      return isLocal ? local : DateTime.parse(`${local}Z`)
    }
  }
  if (kind.startsWith('TIME')) {
    const unit = logical?.type === 'TIME' ? logical.unit : kind === 'TIME_MILLIS' ? 'MILLIS' : 'MICROS'
    return (value) => LocalTime.fromNanoOfDay(BigInt(value as number) * nanosIn[unit])
  }
  if (kind === 'ENUM') return (value) => decoded(value as Uint8Array)
  return (value) => (type === 'INT32' && typeof value === 'number' ? BigInt(value) : value)
}

/** A decimal's digits are an integer, or its big-endian bytes. */
function unscaled(value: unknown): bigint {
  if (!(value instanceof Uint8Array)) return BigInt(value as number)
  return BigInt.asIntN(value.length * 8, BigInt(`0x0${Buffer.from(value).toString('hex')}`))
}

/** A float if that prints as the same number, and else text. */
function fractionOf(digits: bigint, places: number): number | string {
  const padded = String(digits < 0n ? -digits : digits).padStart(places + 1, '0')
  const text = `${digits < 0n ? '-' : ''}${padded.slice(0, -places)}.${padded.slice(-places)}`
  return isSafeNumber(text) ? Number(text) : text
}

function listOf(convert: Convert): Convert {
  return nonNull((items) => Array.from(items as unknown[], (item) => convert(item)))
}

function nonNull(convert: Convert): Convert {
  return (value) => (value === null || value === undefined ? null : convert(value))
}
