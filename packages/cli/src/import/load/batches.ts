import { LineError } from '../source.js'
import type { Row } from '../table.js'

/** Consecutive rows, rejected ones included, so that a row's position never depends on what became of the others. */
export interface Batch {
  /** Of its first row, from 0. */
  readonly start: number
  readonly rows: readonly Row[]
}

export interface Batching {
  readonly size: number
  /** Sorted by their start. They may overlap. */
  readonly passOver: readonly { readonly start: number; readonly end: number }[]
  readonly keepsFaults: boolean
  faultOf(row: Row): string | undefined
}

/** Cuts at multiples of `size`, so that two runs of one load make the same batches. */
export async function* batchesOf(chunks: AsyncIterable<Row[]>, batching: Batching): AsyncGenerator<Batch, number> {
  const { size, passOver, keepsFaults } = batching
  let rows: Row[] = []
  let position = 0
  let next = 0
  for await (const chunk of chunks) {
    for (const row of chunk) {
      while (position >= (passOver[next]?.end ?? Infinity)) next++
      const passFrom = passOver[next]?.start ?? Infinity
      if (position++ >= passFrom) continue
      row.fault ??= batching.faultOf(row)
      if (row.fault && !keepsFaults) throw new LineError(row.line, row.fault)
      rows.push(row)
      if (position % size !== 0 && position !== passFrom) continue
      yield { start: position - rows.length, rows }
      rows = []
    }
  }
  if (rows.length > 0) yield { start: position - rows.length, rows }
  return position
}
