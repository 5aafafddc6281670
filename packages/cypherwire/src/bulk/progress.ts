import { brand, messageOf } from '@cypherwire/core/internal'
import { type Counters, CypherwireError } from '../index.js'
import { describeRanges, type RowRange } from './ranges.js'

/** How far a bulk write has got. */
export interface BulkProgress {
  /** Rows committed by this call. */
  readonly rows: number
  /** All committed rows, the skipped ones included. Store it to resume after a crash. */
  readonly committedRows: readonly RowRange[]
  readonly counters: Readonly<Partial<Record<CountName, number>>>
}

type CountName = Exclude<keyof Counters, `contains${string}`>

export function addCounters(sum: BulkProgress['counters'], added: readonly Counters[]): BulkProgress['counters'] {
  const total: Record<string, number> = { ...sum }
  for (const [name, count] of added.flatMap(Object.entries))
    if (typeof count === 'number') total[name] = (total[name] ?? 0) + count
  return total
}

/** A load stopped early. Rows in neither `committedRows` nor `unknownRows` were not written. */
export class BulkError extends CypherwireError {
  override name = 'BulkError'
  /** Pass these as `skip` to resume. */
  readonly committedRows: readonly RowRange[]
  /** Rows that may have been stored. Resuming writes them again, unless `once` is set. */
  readonly unknownRows: readonly RowRange[]

  constructor(cause: unknown, committedRows: readonly RowRange[], unknownRows: readonly RowRange[]) {
    const done =
      committedRows.length > 0
        ? `Rows ${describeRanges(committedRows)} are committed`
        : 'No row is known to be committed'
    const doubt = unknownRows.length > 0 ? `; rows ${describeRanges(unknownRows)} may be` : ''
    super(`The load stopped. ${done}${doubt}. ${messageOf(cause)}`, {
      code: 'Cypherwire.Bulk',
      cause,
    })
    this.committedRows = committedRows
    this.unknownRows = unknownRows
  }
}
brand(BulkError, 'BulkError')
