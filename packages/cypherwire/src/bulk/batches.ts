import type { RowRange } from './ranges.js'

export interface RowBatch {
  readonly range: RowRange
  readonly rows: readonly unknown[]
}

/**
 * Cuts the source at multiples of `size`, counted over all its rows, so that a resumed load makes the same batches as
 * the first one did. `skip` is sorted.
 */
export async function* batchesOf(
  source: AsyncIterable<unknown> | Iterable<unknown>,
  size: number,
  skip: readonly RowRange[],
): AsyncGenerator<RowBatch, void> {
  let rows: unknown[] = []
  let position = 0
  let nextSkip = 0
  const take = (): RowBatch => {
    const batch = { range: [position - rows.length, position] as const, rows }
    rows = []
    return batch
  }
  for await (const row of source) {
    const [skipFrom, skipTo] = skip[nextSkip] ?? [Number.POSITIVE_INFINITY, 0]
    if (position < skipFrom) rows.push(row)
    position++
    if (position === skipTo) nextSkip++
    if (rows.length > 0 && (position % size === 0 || position === skipFrom)) yield take()
  }
  if (rows.length > 0) yield take()
}
