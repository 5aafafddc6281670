import type { Driver } from 'cypherwire'
import { BulkError, bulkWrite, type RowRange } from 'cypherwire/bulk'
import type { LoadPlan } from '../scenario.js'
import type { World } from '../world.js'
import { describe } from './call.js'

export const sourceRows: readonly number[] = Array.from({ length: 12 }, (_, index) => index)

/** What one run of the named load was told. */
export interface LoadEnding {
  readonly committedRows: readonly RowRange[]
  /** How many rows it wrote itself, if it finished. */
  readonly rows?: number
  /** Absent if it finished. */
  readonly error?: unknown
}

/** Never rejects. */
export async function runLoad(world: World, driver: Driver, { delay, ...options }: LoadPlan): Promise<LoadEnding> {
  await world.clock.sleep(delay, 'client')
  try {
    return await bulkWrite(driver, 'UNWIND $rows AS row CREATE (:Row {id: row})', sourceRows, {
      ...options,
      once: 'load',
    })
  } catch (error) {
    world.trace?.(`a load ends with ${describe(error)}`)
    return { committedRows: error instanceof BulkError ? error.committedRows : [], error }
  }
}
