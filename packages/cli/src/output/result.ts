import Table from 'cli-table3'
import { Option } from 'commander'
import { type Counters, type Result, stringify, type Value } from 'cypherwire'
import type { BulkProgress } from 'cypherwire/bulk'
import { toCsv, toNdjson } from 'cypherwire/streams'
import { print, say, type Terminal } from '../terminal.js'
import { cellText, printable } from './cell.js'
import { drawPlan } from './plan.js'

// A table needs all its rows to size its columns, so a long result is drawn as several.
const rowsInTable = 500

const formats = {
  table: tables,
  json: jsonArray,
  ndjson: (result: Result) => toNdjson(result),
  csv: (result: Result) => toCsv(result),
}

export type Format = keyof typeof formats

export function formatOption(): Option {
  return new Option('-f, --format <format>', 'how to print rows').choices(Object.keys(formats)).default('table')
}

export async function printResult(result: Result, format: Format, terminal: Terminal): Promise<void> {
  const hasColumns = (await result.columns()).length > 0
  if (hasColumns || format === 'json') for await (const text of formats[format](result)) await print(terminal, text)
  const { plan, counters, notifications } = await result.consume()
  if (plan && format === 'table') await print(terminal, drawPlan(plan))
  else if (plan) say(terminal, drawPlan(plan).trimEnd())
  for (const { description } of notifications) say(terminal, `note: ${printable(description)}`)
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

async function* tables(result: Result): AsyncIterable<string> {
  const head = (await result.columns()).map(printable)
  let rows: Value[][] = []
  let total = 0
  const draw = (): string => {
    const table = new Table({ head, style: { head: [], border: [], compact: true } })
    table.push(...rows.map((row) => row.map(cellText)))
    rows = []
    return `${table.toString()}\n`
  }
  for await (const row of result.arrays()) {
    total++
    if (rows.push(row) === rowsInTable) yield draw()
  }
  if (rows.length > 0 || (total === 0 && !(await result.consume()).plan)) yield draw()
}

async function* jsonArray(result: Result): AsyncIterable<string> {
  let started = false
  for await (const rows of result.batches()) {
    yield `${started ? ',' : '['}\n  ${rows.map((row) => stringify(row)).join(',\n  ')}`
    started = true
  }
  yield started ? '\n]\n' : '[]\n'
}
