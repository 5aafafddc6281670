import { z } from 'zod'
import { checkedWith, flag, having, text } from '../checked-options.js'
import { type Driver, dialectOf, type Query, type ServerInfo, UsageError } from '../index.js'

/** How far one stage of the work has come. */
export interface DumpProgress {
  readonly stage: 'reading' | 'nodes' | 'relationships' | 'schema' | 'cleaning'
  readonly done: number
  readonly total: number | undefined
}

interface CommonOptions {
  signal?: AbortSignal | undefined
  onProgress?: ((progress: DumpProgress) => void) | undefined
}

/** What to take from a database. */
export interface DumpOptions extends CommonOptions {
  /** By default the driver's database. */
  database?: string | undefined
  /** Takes only the nodes, relationships and paths that this returns, and the ends of those relationships. */
  query?: string | Query | undefined
  /** Accepts a dump during which the database changed, or may have. It can then hold part of a transaction. */
  allowChanges?: boolean | undefined
}

/** How to store a graph. */
export interface RestoreOptions extends CommonOptions {
  /** By default the driver's database. */
  database?: string | undefined
  /** Accepts a database that has data. Nothing is merged with it. */
  add?: boolean | undefined
  /** Leaves out the indexes and constraints that this server cannot have, such as those of Enterprise. */
  skipUnsupported?: boolean | undefined
}

/** `database` is the source's. */
export interface CopyOptions extends DumpOptions, RestoreOptions {
  /** By default the database of the second driver. */
  toDatabase?: string | undefined
}

const common = {
  database: text,
  signal: having('throwIfAborted', 'an AbortSignal'),
  onProgress: having('call', 'a function'),
}
const dumping = { ...common, query: z.union([text, z.looseObject({})], 'a query'), allowChanges: flag }
const restoring = { ...common, add: flag, skipUnsupported: flag }

export const checkDumpOptions = checkedWith(dumping)
export const checkRestoreOptions = checkedWith(restoring)
export const checkCopyOptions = checkedWith({ ...dumping, ...restoring, toDatabase: text })

/** The options of every query of one call. */
export type CallOptions = Pick<DumpOptions, 'database' | 'signal'>

export async function checkServer(db: Driver, call: CallOptions): Promise<ServerInfo> {
  if (typeof db?.session !== 'function') throw new UsageError('Dumps take a driver, not a session or a transaction')
  const server = await db.verify(call)
  const { name, schema } = dialectOf(server)
  if ((name !== 'neo4j' && name !== 'unknown') || schema.syntax !== 'neo4j 4.4') {
    throw new UsageError('Dumps need Neo4j 4.4 or later')
  }
  return server
}
