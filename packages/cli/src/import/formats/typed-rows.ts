import { getHeapStatistics } from 'node:v8'
import { isMap, writeValue } from '../../exact-json.js'
import { CommandError } from '../../failure.js'
import { DoubtfulCell, type SourceRecord, tooLong } from '../source.js'

// What workbooks and Parquet share: a library decodes many rows at once, and a row has no text of its own.

/** The libraries' objects take several times the size of the file. */
export const mostBytes = getHeapStatistics().heap_size_limit / 16

export function checkFitsInMemory(what: string, bytes: number, remedy: string): void {
  if (bytes <= mostBytes) return
  const [size, limit] = [Math.ceil(bytes / 2 ** 20), Math.floor(mostBytes / 2 ** 20)]
  throw new CommandError(
    `${what} takes ${size} MB, and the limit is ${limit} MB, a sixteenth of Node's heap. Raise NODE_OPTIONS=--max-old-space-size, or ${remedy}`,
  )
}

/** Gives a row's cells a text: JSON that keeps their types. */
export function recordMakerFor(
  names: readonly string[],
  maxRowLength: number,
): (line: number, cells: readonly unknown[]) => SourceRecord {
  const keys = names.map((name) => name && JSON.stringify(name))
  return (line, cells) => {
    // Both formats store a repeated text once, so a row can be far longer than its file.
    if (lengthOf(cells) > maxRowLength) throw tooLong(line, `${maxRowLength} characters`)
    const fields: string[] = []
    for (const [index, cell] of cells.entries()) {
      const value = cell instanceof DoubtfulCell ? cell.text : cell
      if (value !== undefined) fields.push(`${keys[index] || `"column${index + 1}"`}:${writeValue(value, true)}`)
    }
    return { line, cells, text: `{${fields.join(',')}}` }
  }
}

/** As in a JSON row, a value counts as eight characters at least. */
function lengthOf(value: unknown): number {
  if (typeof value === 'string' || value instanceof Uint8Array) return Math.max(8, value.length)
  if (isMap(value)) return lengthOf(Object.entries(value))
  return Array.isArray(value) ? value.reduce((sum: number, item) => sum + lengthOf(item), 8) : 8
}
