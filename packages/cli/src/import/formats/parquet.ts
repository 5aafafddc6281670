import { DateTime, LocalDate, LocalDateTime, LocalTime } from 'cypherwire'
import {
  asyncBufferFromFile,
  parquetMetadataAsync,
  parquetReadObjects,
  parquetSchema,
  type SchemaElement,
  type SchemaTree,
} from 'hyparquet'
import { compressors } from 'hyparquet-compressors'
import { isMap, writeRow } from '../../exact-json.js'
import { CommandError, messageOf } from '../../failure.js'
import { checkFitsInMemory, type Source, type SourceRecord } from '../source.js'
import { jsonRejects } from './json.js'

type Convert = (value: unknown) => unknown

const nanosIn = { MILLIS: 1_000_000n, MICROS: 1000n, NANOS: 1n }

// The library's own parsers give a `Date`, which has neither nanoseconds nor a way to say that it is local.
const parsers = {
  timestampFromMilliseconds: (millis: bigint) => millis * nanosIn.MILLIS,
  timestampFromMicroseconds: (micros: bigint) => micros * nanosIn.MICROS,
  timestampFromNanoseconds: (nanos: bigint) => nanos,
  dateFromDays: (days: number) => LocalDate.fromEpochDay(days),
  jsonFromBytes: (bytes?: Uint8Array) => bytes && Buffer.from(bytes).toString(),
}

/** A Parquet file, one row group at a time. A row's line is its number. */
export async function openParquet(path: string): Promise<Source> {
  const unreadable = (error: unknown): never => {
    throw new CommandError(`Cannot read ${path} as Parquet: ${messageOf(error)}`)
  }
  const file = await asyncBufferFromFile(path)
  const described = await parquetMetadataAsync(file).catch(unreadable)
  const columns = parquetSchema(described).children
  const names = columns.map(({ element }) => element.name)
  const converters = columns.map(converterFor)
  // The library would round a decimal to 53 bits. With no annotation, it gives the digits.
  const schema = described.schema.map(({ converted_type, ...rest }) =>
    converted_type && converted_type !== 'DECIMAL' ? { ...rest, converted_type } : rest,
  )
  const metadata = { ...described, schema }
  for (const group of metadata.row_groups) checkFitsInMemory(`A row group of ${path}`, Number(group.total_byte_size))

  function recordOf(row: Record<string, unknown>, line: number): SourceRecord {
    const cells = names.map((name, index) => converters[index]?.(row[name]) ?? undefined)
    const entries = names.flatMap((name, index) => (cells[index] === undefined ? [] : [[name, cells[index]]]))
    return { line, cells, text: writeRow(Object.fromEntries(entries), true) }
  }
  const chunks = {
    async *[Symbol.asyncIterator]() {
      let rowStart = 0
      for (const group of metadata.row_groups) {
        const rowEnd = rowStart + Number(group.num_rows)
        const options = { file, metadata, compressors, parsers, utf8: false, rowStart, rowEnd }
        const rows = await parquetReadObjects(options).catch(unreadable)
        for (let at = 0; at < rows.length; at += 1000) {
          yield rows.slice(at, at + 1000).map((row, index) => recordOf(row, rowStart + at + index + 1))
        }
        rowStart = rowEnd
      }
    },
  }
  return { format: 'parquet', names, header: names, headerLine: 1, keepsEmptyText: true, chunks, ...jsonRejects }
}

/** The library gives 32-bit integers and floats alike as numbers, so the schema says which is which. */
function converterFor(node: SchemaTree): Convert {
  const convert = nonNull(node.children.length === 0 ? leafConverter(node.element) : groupConverter(node))
  return node.element.repetition_type === 'REPEATED' ? listOf(convert) : convert
}

function groupConverter({ element, children }: SchemaTree): Convert {
  const [entry] = children as [SchemaTree]
  const kind = element.converted_type ?? element.logical_type?.type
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

function leafConverter({ type, converted_type: converted, logical_type: logical, scale }: SchemaElement): Convert {
  const kind = logical?.type ?? converted ?? ''
  if (kind === 'DECIMAL') {
    const places = logical?.type === 'DECIMAL' ? logical.scale : (scale ?? 0)
    return (value) => (places === 0 ? unscaled(value) : Number(`${unscaled(value)}e-${places}`))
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
  if (kind === 'ENUM') return (value) => Buffer.from(value as Uint8Array).toString()
  return (value) => (type === 'INT32' && typeof value === 'number' ? BigInt(value) : value)
}

/** A decimal's digits are an integer, or its big-endian bytes. */
function unscaled(value: unknown): bigint {
  if (!(value instanceof Uint8Array)) return BigInt(value as number)
  return BigInt.asIntN(value.length * 8, BigInt(`0x0${Buffer.from(value).toString('hex')}`))
}

function listOf(convert: Convert): Convert {
  return nonNull((items) => Array.from(items as unknown[], (item) => convert(item)))
}

function nonNull(convert: Convert): Convert {
  return (value) => (value === null || value === undefined ? null : convert(value))
}
