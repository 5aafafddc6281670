import { copyFloats } from '@cypherwire/core/internal'
import { type Command, Option } from 'commander'
import { type Counters, DateTime, Node, Path, Relationship, type Result } from 'cypherwire'
import type { BulkProgress } from 'cypherwire/bulk'
import { toCsv } from 'cypherwire/streams'
import { each } from '../arguments.js'
import { isMap, writeRow } from '../exact-json.js'
import { print, say, type Terminal } from '../terminal.js'
import { oneLine } from './cell.js'
import { diagram, dot, mermaid } from './diagram.js'
import { drawPlan } from './plan.js'
import { tables } from './table.js'

export interface OutputFlags {
  format: keyof typeof formats
  full?: true
  caption?: string[]
  typed?: true
  offsets?: true
  escapeFormulas: boolean
}

interface Output extends Omit<OutputFlags, 'format'> {
  /** The terminal's, unless the text goes elsewhere. */
  readonly width: number | undefined
  note(text: string): void
}

const formats = {
  table: (result: Result, { full, width, note }: Output) => tables(result, full ? undefined : width, note),
  json: jsonArray,
  ndjson,
  csv,
  mermaid: (result: Result, { caption, note }: Output) => diagram(result, mermaid, caption ?? [], note),
  dot: (result: Result, { caption, note }: Output) => diagram(result, dot, caption ?? [], note),
}

export function addOutputOptions(command: Command): Command {
  return command
    .addOption(new Option('-f, --format <format>', 'how to print rows').choices(Object.keys(formats)).default('table'))
    .option('--full', 'table: shorten nothing to fit the terminal')
    .option('--caption <[Label.]property>', 'mermaid, dot: what names a node; repeatable', each(String))
    .option('--typed', 'json, ndjson: mark temporal and spatial values, so that import restores them')
    .addOption(
      new Option('--offsets', 'csv, json, ndjson: write a datetime without the name of its zone').conflicts('typed'),
    )
    .option('--no-escape-formulas', "csv: exact text, with no ' before what a spreadsheet would run as a formula")
}

export async function printResult(result: Result, flags: OutputFlags, terminal: Terminal): Promise<void> {
  const { format } = flags
  const width = terminal.stdout.columns || Number(terminal.env.COLUMNS) || undefined
  const output = { ...flags, width, note: (text: string) => say(terminal, text) }
  if ((await result.columns()).length > 0 || format === 'json') {
    for await (const text of formats[format](result, output)) await print(terminal, text)
  }
  const { plan, counters, notifications } = await result.consume()
  if (plan && format === 'table') await print(terminal, drawPlan(plan))
  else if (plan) say(terminal, drawPlan(plan).trimEnd())
  for (const { description } of notifications) say(terminal, `note: ${oneLine(description)}`)
  const changes = describeChanges(counters)
  if (changes) say(terminal, changes)
}

/** Such as `nodes created: 2, properties set: 4`. */
export function describeChanges(counters: Counters | BulkProgress['counters']): string {
  return Object.entries(counters)
    .filter(([, count]) => typeof count === 'number' && count > 0)
    .map(([name, count]) => `${name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)}: ${count}`)
    .join(', ')
}

async function* jsonRows(result: Result, { offsets, typed }: Output): AsyncIterable<string[]> {
  for await (const rows of result.batches()) yield rows.map((row) => writeRow(offsets ? withOffsets(row) : row, typed))
}

async function* ndjson(result: Result, output: Output): AsyncIterable<string> {
  for await (const rows of jsonRows(result, output)) yield* inChunks(rows.map((row) => `${row}\n`))
}

async function* jsonArray(result: Result, output: Output): AsyncIterable<string> {
  let count = 0
  for await (const rows of jsonRows(result, output)) {
    yield* inChunks(rows.map((row) => `${count++ === 0 ? '[' : ','}\n  ${row}`))
  }
  yield count > 0 ? '\n]\n' : '[]\n'
}

/** A batch can hold more text than a string can. */
function* inChunks(pieces: readonly string[]): Iterable<string> {
  let text = ''
  for (const piece of pieces) {
    text += piece
    if (text.length < 64 * 1024) continue
    yield text
    text = ''
  }
  if (text) yield text
}

async function* csv(result: Result, { offsets, escapeFormulas, note }: Output): AsyncIterable<string> {
  let escaped = 0
  const rows = offsets ? result.as(withOffsets) : result
  yield* toCsv(rows, { escapeFormulas, onEscape: () => escaped++ })
  if (escaped > 0) {
    note(
      `Cells with a ' put before them, so that a spreadsheet does not read them as a formula: ${escaped}. ` +
        'For exact text, add --no-escape-formulas',
    )
  }
}

/** A copy in which each datetime has its offset in place of its zone, at any depth. */
function withOffsets<T>(value: T): T {
  if (value instanceof DateTime) return value.withZone(value.offsetSeconds) as T
  if (Array.isArray(value)) return copyFloats(value, value.map(withOffsets)) as T
  const holdsValues = isMap(value) || value instanceof Node || value instanceof Relationship || value instanceof Path
  if (!holdsValues) return value
  const copy = Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withOffsets(inner)]))
  return copyFloats(value, Object.setPrototypeOf(copy, Object.getPrototypeOf(value)))
}
