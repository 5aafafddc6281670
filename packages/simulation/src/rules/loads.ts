import { UsageError } from 'cypherwire'
import { describe } from '../program/call.js'
import { sourceRows } from '../program/load.js'
import type { Program } from '../program/program.js'
import type { Database } from '../server/database.js'

/** Checks that runs of one named load, however they overlap, store each row once. */
export function checkLoads({ world, load }: Database, { loads, earlyCloses }: Program): void {
  const { faults, pieceDelay, resends, options } = world.scenario
  const stored = `the load stored [${load.rows}]`
  if (new Set(load.rows).size < load.rows.length) world.violate('no write is doubled', stored)
  if (loads.filter(({ rows }) => rows).length > 1) world.seen.add('runs of a load share its rows')

  const isUndisturbed = faults.length === 0 && pieceDelay === 0 && options.pool.maxSize > 2 && !earlyCloses.driver
  for (const { committedRows, error } of loads) {
    const claimed = error ? committedRows.flatMap(([start, end]) => sourceRows.slice(start, end)) : sourceRows
    if (!claimed.every((row) => load.rows.includes(row))) {
      world.violate('no write is lost', `${stored}, and reported [${claimed}]`)
    }
    // A batch writes its key and its rows in separate statements, which a client that resends must refuse.
    const cause = error instanceof Error ? error.cause : undefined
    const isRefused = resends && cause instanceof UsageError && cause.code === 'Cypherwire.MayBeResent'
    if (error && isUndisturbed && !isRefused)
      world.violate('no healthy work is ended', `a load failed with ${describe(error)}`)
  }
}
