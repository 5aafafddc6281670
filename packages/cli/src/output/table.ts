import Table from 'cli-table3'
import type { Result, Value } from 'cypherwire'
import stringWidth from 'string-width'
import { cellText, printable } from './cell.js'

// A table needs all its rows to size its columns, so a long result is drawn as several.
const rowsInTable = 500
const linesInCell = 5
const narrowestColumn = 6
/** The border to the left of a cell, and a space on each side. */
const cellFrame = 3

/** With a `width`, cells are shortened until the table fits it. */
export async function* tables(
  result: Result,
  width: number | undefined,
  note: (text: string) => void,
): AsyncIterable<string> {
  const head = (await result.columns()).map(printable)
  let rows: Value[][] = []
  let total = 0
  let shortened = false
  let shownColumns = head.length
  const draw = (): string => {
    const whole = [head, ...rows.map((row) => row.map((value) => cellText(value)))]
    const [top = [], ...body] = width === undefined ? whole : fit([head, ...rows.map(abridgedCells)], width)
    shortened ||= [top, ...body].some((cells, row) => cells.some((cell, column) => cell !== whole[row]?.[column]))
    shownColumns = Math.min(shownColumns, top.length)
    const table = new Table({ head: top, style: { head: [], border: [], compact: true } })
    table.push(...body)
    rows = []
    return `${table.toString()}\n`
  }
  for await (const row of result.arrays()) {
    total++
    if (rows.push(row) === rowsInTable) yield draw()
  }
  if (rows.length > 0 || (total === 0 && !(await result.consume()).plan)) yield draw()
  if (shownColumns < head.length)
    note(`No room for the columns ${head.slice(shownColumns).join(', ')}. --full shows all`)
  else if (shortened) note('Long cells were shortened. --full shows all')
}

function abridgedCells(row: readonly Value[]): string[] {
  return row.map((value) => cellText(value, { abridged: true }))
}

function fit(rows: readonly string[][], width: number): string[][] {
  const cells = rows.map((row) => row.map(firstLines))
  const wanted = (cells[0] ?? []).map((_, column) =>
    Math.max(1, ...cells.flatMap((row) => (row[column] ?? []).map((line) => stringWidth(line.slice(0, width * 4))))),
  )
  const widths = shareOut(wanted, width)
  return cells.map((row) => widths.map((room, column) => (row[column] ?? []).map((line) => cut(line, room)).join('\n')))
}

function firstLines(text: string): string[] {
  const lines = text.split('\n', linesInCell + 1)
  return lines.length > linesInCell ? [...lines.slice(0, linesInCell - 1), '…'] : lines
}

/** Narrows the widest columns first, and leaves out the last ones if even that is not enough. */
function shareOut(wanted: readonly number[], width: number): number[] {
  const fits = (widths: readonly number[]): boolean => widths.reduce((sum, one) => sum + one + cellFrame, 1) <= width
  for (let most = width; most >= narrowestColumn; most--) {
    const widths = wanted.map((one) => Math.min(one, most))
    if (fits(widths)) return widths
  }
  return wanted.length > 1 ? shareOut(wanted.slice(0, -1), width) : [narrowestColumn]
}

const graphemes = new Intl.Segmenter()

function cut(line: string, room: number): string {
  // No more of a long line is measured than could be shown.
  const start = line.slice(0, room * 16)
  if (start === line && stringWidth(line) <= room) return line
  let kept = ''
  let used = 0
  for (const { segment } of graphemes.segment(start)) {
    used += stringWidth(segment)
    if (used >= room) break
    kept += segment
  }
  return `${kept}…`
}
