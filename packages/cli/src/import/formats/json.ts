import { isJson } from '../../arguments.js'
import { isMap, readRow } from '../../exact-json.js'
import { messageOf } from '../../failure.js'
import type { ImportFlags } from '../flags.js'
import { columnsNamedBy } from '../header.js'
import { fitting } from '../names.js'
import { LineError, reasonColumn, type Source, type SourceRecord, wholeGraph } from '../source.js'
import { type JsonRecord, JsonRecords } from './json-records.js'

/** NDJSON, an array of objects, or an object around one. `start` is what was already taken from `text`. */
export async function openJson(
  start: string,
  text: AsyncGenerator<string>,
  flags: ImportFlags,
  note: (message: string) => void,
): Promise<Source> {
  const rows = start.startsWith(`{"${reasonColumn}"`) ? '.' : flags.rows
  const reader = new JsonRecords(flags.maxRowLength, rows === '.' ? undefined : rows)
  const first = reader.split(start, false).map(parsed)
  const mayHoldRows = ([only, second]: SourceRecord[]): boolean =>
    rows === undefined && !reader.hasArray && !second && only !== undefined && holdsRows(only, flags)
  let isWhole = false
  while (!isWhole && (first.length === 0 || mayHoldRows(first))) {
    const { done, value } = await text.next()
    isWhole = done === true
    for (const record of reader.split(value ?? '', isWhole)) first.push(parsed(record))
  }
  const [record] = first
  if (record && flags.query === undefined) refuseApocExport(record)
  if (record && mayHoldRows(first)) {
    const path = pathOfRows(record)
    note(`The rows are the items of '${path}'. If the whole object is one row, add --rows .`)
    return openJson('\n'.repeat(record.line - 1) + record.text, text, { ...flags, rows: path }, note)
  }
  async function* chunks(): AsyncGenerator<SourceRecord[]> {
    yield first
    if (isWhole) return
    for await (const piece of text) yield reader.split(piece, false).map(parsed)
    yield reader.split('', true).map(parsed)
  }
  const names = [...new Set(first.flatMap(({ keys }) => keys ?? []))]
  return { format: 'json', names, header: null, headerLine: 1, keepsEmptyText: true, chunks: chunks(), ...jsonRejects }
}

/** Rejected rows as NDJSON, which keeps their types. */
export const jsonRejects: Pick<Source, 'rejectsHeader' | 'rejectedLine'> = {
  rejectsHeader: '',
  rejectedLine(text, reason) {
    const row = isJson(text) ? text.replace(/[\r\n]\s*/g, ' ') : JSON.stringify(text)
    return `{"${reasonColumn}":${JSON.stringify(reason)},"row":${row}}\n`
  },
}

function parsed({ line, text }: JsonRecord): SourceRecord {
  const faulty = (fault: string): SourceRecord => ({ line, text, cells: [], fault })
  if (!text.startsWith('{')) return faulty('each row must be a JSON object')
  try {
    let row: unknown = readRow(text)
    while (isMap(row) && Object.hasOwn(row, reasonColumn)) row = row.row
    if (!isMap(row)) return faulty('each row must be a JSON object')
    return { line, text, cells: Object.values(row), keys: Object.keys(row) }
  } catch (error) {
    return faulty(`not valid JSON: ${messageOf(error)}`)
  }
}

function objectOf({ keys = [], cells }: SourceRecord): Record<string, unknown> {
  return Object.fromEntries(keys.map((key, index) => [key, cells[index]]))
}

/** The arrays of objects within an object, by their paths. */
function arraysIn(object: Record<string, unknown>, prefix = ''): [path: string, first: object][] {
  return Object.entries(object).flatMap(([key, value]) => {
    if (isMap(value)) return arraysIn(value, `${prefix}${key}.`)
    return Array.isArray(value) && isMap(value[0]) ? [[prefix + key, value[0]]] : []
  })
}

/** Whether a file's only object looks like a table, and no flag takes it for a row. */
function holdsRows(record: SourceRecord, flags: ImportFlags): boolean {
  const { keys = [], cells } = record
  const arrays = arraysIn(objectOf(record))
  const inner = arrays.flatMap(([, first]) => Object.keys(first))
  if (columnsNamedBy(flags).some((name) => fitting(name, keys).length > 0 && fitting(name, inner).length === 0))
    return false
  const isNested = (cell: unknown): boolean => isMap(cell) || Array.isArray(cell)
  const isListOfLists = (cell: unknown): boolean => Array.isArray(cell) && Array.isArray(cell[0])
  return arrays.length > 0 || (cells.length > 1 && cells.every(isNested)) || cells.some(isListOfLists)
}

function pathOfRows(record: SourceRecord): string {
  const paths = arraysIn(objectOf(record)).map(([path]) => path)
  if (paths.length === 1) return paths[0] as string
  const problem =
    paths.length === 0
      ? 'the file is one object of lists or maps, and each row must be an object on a line or in an array'
      : `several arrays could hold the rows. Choose one with ${paths
          .slice(0, 10)
          .map((path) => `--rows ${path}`)
          .join(' or ')}`
  throw new LineError(record.line, `${problem}. If the whole object is one row, add --rows .`)
}

function refuseApocExport(record: SourceRecord): void {
  const isEntity = (value: unknown): boolean =>
    isMap(value) &&
    'id' in value &&
    ((value.type === 'node' && ('labels' in value || 'properties' in value)) ||
      (value.type === 'relationship' && isMap(value.start)))
  const object = objectOf(record)
  const [node] = isMap(object.nodes) || Array.isArray(object.nodes) ? Object.values(object.nodes) : []
  if (isEntity(object) || isEntity(node)) throw wholeGraph("APOC's JSON export")
}
