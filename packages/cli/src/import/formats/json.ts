import { isJson } from '../../arguments.js'
import { isMap, readRow } from '../../exact-json.js'
import { messageOf } from '../../failure.js'
import { reasonColumn, type Source, type SourceRecord } from '../source.js'
import { type JsonRecord, JsonSplitter } from './json-splitter.js'

/** NDJSON or an array of objects. `start` is what was already taken from `text`. */
export async function openJson(start: string, text: AsyncGenerator<string>): Promise<Source> {
  const splitter = new JsonSplitter()
  const first = splitter.split(start, false).map(parsed)
  while (first.length === 0) {
    const { done, value } = await text.next()
    if (done) break
    first.push(...splitter.split(value, false).map(parsed))
  }
  async function* chunks(): AsyncGenerator<SourceRecord[]> {
    yield first
    for await (const piece of text) yield splitter.split(piece, false).map(parsed)
    yield splitter.split('', true).map(parsed)
  }
  return {
    format: 'json',
    names: [...new Set(first.flatMap(({ keys }) => keys ?? []))],
    headerLine: 1,
    chunks: chunks(),
    rejectsHeader: '',
    rejectedLine(text, reason) {
      const row = isJson(text) ? text.replace(/[\r\n]\s*/g, ' ') : JSON.stringify(text)
      return `{"${reasonColumn}":${JSON.stringify(reason)},"row":${row}}\n`
    },
  }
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
