import { timing } from '@cypherwire/core/internal'

export const firstFetchSize = 1000

const growth = 4
const largestBatchBytes = 4 * 1024 * 1024
// A reader who leaves waits for the batch under way, and that should end well before a stop would give up.
const slowBatchMilliseconds = timing.stopTimeout / 5

export interface FetchedBatch {
  readonly rows: number
  readonly bytes: number
  /** From its first row to its last. */
  readonly milliseconds: number
}

/**
 * The rows to ask for next. Larger batches save round trips, but a reader who leaves must wait for the batch under way,
 * so the size is bounded in bytes, and stops growing once batches are slow. `all` says that the reader will stay.
 */
export function nextFetchSize({ rows, bytes, milliseconds }: FetchedBatch, all: boolean): number {
  if (rows === 0) return firstFetchSize
  const rowsThatFit = Math.floor((largestBatchBytes * rows) / bytes)
  const wanted = all ? rowsThatFit : milliseconds < slowBatchMilliseconds ? rows * growth : rows
  return Math.max(1, Math.min(wanted, rowsThatFit))
}
