/** Rows from `start` up to, but not including, `end`. They count from 0, in the order of the source. */
export type RowRange = readonly [start: number, end: number]

/** Adds a range to sorted, disjoint ones, and joins those that touch, so that the list stays short. */
export function withRange(ranges: readonly RowRange[], added: RowRange): RowRange[] {
  let [start, end] = added
  const apart: RowRange[] = []
  for (const range of ranges) {
    if (range[1] < start || range[0] > end) apart.push(range)
    else [start, end] = [Math.min(start, range[0]), Math.max(end, range[1])]
  }
  return [...apart, [start, end] as const].sort((a, b) => a[0] - b[0])
}

export function describeRanges(ranges: readonly RowRange[]): string {
  return ranges.map(([start, end]) => `${start} to ${end - 1}`).join(', ')
}

/** The parts of a range that lie outside sorted, disjoint ones. */
export function outside([start, end]: RowRange, ranges: readonly RowRange[]): RowRange[] {
  const parts: RowRange[] = []
  let from = start
  for (const [first, after] of ranges) {
    if (first >= end) break
    if (first > from) parts.push([from, first])
    from = Math.max(from, after)
  }
  return from < end ? [...parts, [from, end]] : parts
}

export function overlaps([start, end]: RowRange, ranges: readonly RowRange[]): boolean {
  return ranges.some(([first, after]) => first < end && after > start)
}

export function isRange(value: unknown): value is RowRange {
  return (
    Array.isArray(value) &&
    value.length === 2 &&
    value.every(Number.isSafeInteger) &&
    0 <= value[0] &&
    value[0] < value[1]
  )
}
