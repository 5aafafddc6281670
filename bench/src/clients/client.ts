import type { Tally } from '../tally.js'
import type { Statement } from '../workloads.js'

/** One contestant, used as its own manual recommends. */
export interface Client {
  stream(statement: Statement, tally: Tally): Promise<void>
  read?(statement: Statement, tally: Tally): Promise<void>
  batch?(statements: Statement[], tally: Tally): Promise<void>
  /** Work that is kept out of the measurement. */
  prepare?(statements: Statement[]): void
  close(): Promise<void>
}

/** Naming the database spares every contestant a look-up of the home database. */
export const database = 'neo4j'
