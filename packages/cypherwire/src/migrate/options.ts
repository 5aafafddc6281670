import { z } from 'zod'
import { checkedWith, flag, having, text } from '../checked-options.js'

/** Where the files and the database are. */
export interface MigrationOptions {
  /** The folder of the files, subfolders included. Default `neo4j/migrations`, from the working directory. */
  directory?: string | URL | undefined
  /** By default the driver's database. */
  database?: string | undefined
  /** Stops the work, and the wait for the lock. A later call goes on from there. */
  signal?: AbortSignal | undefined
}

/** For a call that changes the history, and so takes the lock. */
export interface ChangeOptions extends MigrationOptions {
  /** Reports what would be done, and changes nothing. */
  dryRun?: boolean | undefined
  /** For how many milliseconds the lock outlives a process that was killed. Default 15,000. */
  lease?: number | undefined
  onProgress?: ((event: MigrationEvent) => void) | undefined
}

/** One line of progress. A dry run gives each statement's text as its `message`. */
export interface MigrationEvent {
  readonly type: 'waiting' | 'started' | 'statement' | 'index' | 'finished' | 'warning'
  readonly message: string
}

export const defaultDirectory = 'neo4j/migrations'

/** Long enough to ride out a pause of the process or the network, and short enough for a restart to wait. */
export const defaultLease = 15_000

const oneOf = (...choices: string[]): z.ZodType => z.enum(choices, `one of ${choices.join(', ')}`)

const allOptions = {
  directory: z.union([text, z.object({ protocol: z.literal('file:') })], 'a path or a file URL'),
  database: text,
  signal: having('throwIfAborted', 'an AbortSignal'),
  db: having('session', 'a driver'),
  dryRun: flag,
  lease: z.int('from 100 to 86,400,000 milliseconds').min(100).max(86_400_000),
  onProgress: having('call', 'a function'),
  to: text,
  step: oneOf('done', 'retry', 'restart'),
  extension: oneOf('cypher', 'js', 'mjs', 'ts', 'mts'),
  repeatable: flag,
  down: flag,
}

type OptionName = keyof typeof allOptions

export const readOptionNames: readonly OptionName[] = ['directory', 'database', 'signal']
export const changeOptionNames: readonly OptionName[] = [...readOptionNames, 'dryRun', 'lease', 'onProgress']

export function checkOptions(options: object, names: readonly OptionName[]): void {
  checkedWith(Object.fromEntries(names.map((name) => [name, allOptions[name]])))(options)
}
