import { pipeline } from 'node:stream/promises'
import { setOwn } from '@cypherwire/core/internal'
import { parse } from 'csv-parse'
import type { ValueMap } from '../../index.js'
import { type CheckedGraph, Fault } from './checked-graph.js'
import { labelsOf, readTyped, untyped } from './typed-text.js'

interface Column {
  readonly name: string
  readonly type: string | undefined
  hasValue?: boolean
}

/** The columns are `_id`, `_labels`, the properties of nodes, `_start`, `_end`, `_type`, and those of relationships. */
export async function readApocCsv(text: AsyncIterable<string>, graph: CheckedGraph, start: string): Promise<void> {
  // A spreadsheet may have saved it with another separator.
  const delimiter = /^"?_id(?::id)?"?(.)/.exec(start)?.[1] ?? ','
  const parser = parse({ delimiter, record_delimiter: ['\r\n', '\n', '\r'], relax_column_count: true })
  let columns: readonly Column[] = []
  await pipeline(text, parser, async (records: AsyncIterable<string[]>) => {
    let add: ((cells: string[]) => void) | undefined
    let row = 0
    for await (const cells of records) {
      row++
      try {
        if (add) add(cells)
        else {
          columns = columnsOf(cells)
          add = readerFor(columns, graph)
        }
      } catch (error) {
        throw error instanceof Fault ? new Fault(`row ${row}: ${error.message}`) : error
      }
    }
  })
  // APOC writes a heading only for a property that exists.
  const lost = columns.find(({ type, hasValue }) => type && type !== 'id' && type !== 'label' && !hasValue)
  if (lost) {
    throw new Fault(
      `the column ${JSON.stringify(lost.name)} is empty: with useTypes, APOC leaves the numbers out of its CSV. Export as JSON`,
    )
  }
}

function columnsOf(headings: readonly string[]): Column[] {
  const hasTypes = headings[0] === '_id:id'
  return headings.map((heading): Column => {
    const [, name = heading, type] =
      (hasTypes && /^(.*):(id|label|boolean|byte|short|int|long|float|double)$/s.exec(heading)) || []
    return { name, type }
  })
}

function readerFor(columns: readonly Column[], graph: CheckedGraph): (cells: string[]) => void {
  const names = columns.map(({ name }) => name)
  const split = names.findIndex(
    (name, at) => name === '_start' && names[at + 1] === '_end' && names[at + 2] === '_type',
  )
  if (names[1] !== '_labels' || split < 0) {
    throw new Fault(
      'an export of APOC has the columns _id, _labels, _start, _end and _type. For a table, use `cypherwire import`',
    )
  }

  // APOC writes a missing property as an empty cell.
  const propertiesOf = (cells: readonly string[], from: number, to: number): ValueMap => {
    const properties: ValueMap = {}
    for (let at = from; at < to; at++) {
      const [cell, column] = [cells[at], columns[at] as Column]
      if (!cell) continue
      column.hasValue = true
      if (!column.type) graph.warnings.add(untyped)
      setOwn(properties, column.name, readTyped(cell, column.type, column.name))
    }
    return properties
  }
  return (cells) => {
    if (!cells.some((cell) => cell.trim())) return
    if (cells.length !== columns.length)
      throw new Fault(`it has ${cells.length} cells, and the header ${columns.length}`)
    const [id, labels = ''] = cells
    const [start, end, type] = cells.slice(split)
    const [isNode, isRelationship] = [cells.slice(0, split).some(Boolean), cells.slice(split).some(Boolean)]
    if (id && !isRelationship) graph.addNode(id, labelsOf(labels), propertiesOf(cells, 2, split))
    else if (start && end && type && !isNode)
      graph.addRelationship(start, end, type, propertiesOf(cells, split + 3, cells.length))
    else throw new Fault('it is neither a node nor a relationship')
  }
}
