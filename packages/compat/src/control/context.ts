import type { ValueWriter } from '../bridge/write-values.js'
import type { Log } from '../logging.js'
import type { StreamContext } from '../result/record-stream.js'

/** What the work of a session needs from its own settings and its driver's. */
export interface SessionContext extends StreamContext {
  readonly writer: ValueWriter
  readonly log: Log | undefined
  /** In milliseconds. */
  readonly maxRetryTime: number
  readonly disableAutoCommitRetries: boolean | undefined
}
