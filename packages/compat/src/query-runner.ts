import type { LooseMap } from './loose.js'
import type { Result } from './result/result.js'

/** Parameter values by name. */
export type Parameters = LooseMap

/** A session or a transaction. */
export interface QueryRunner {
  run(query: string, parameters?: Parameters): Result
}
