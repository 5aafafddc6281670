import { suggestion } from '@cypherwire/core/internal'
import { UsageError } from '../index.js'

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

type Check = readonly [expected: string, fits: (value: unknown) => boolean]

const text: Check = ['a string', (value) => typeof value === 'string' && value !== '']
const flag: Check = ['true or false', (value) => typeof value === 'boolean']
const oneOf = (...choices: unknown[]): Check => [`one of ${choices.join(', ')}`, (value) => choices.includes(value)]

const checks = {
  directory: ['a path or a file URL', (value) => text[1](value) || (value as URL)?.protocol === 'file:'],
  database: text,
  signal: ['an AbortSignal', (value) => typeof (value as AbortSignal)?.throwIfAborted === 'function'],
  dryRun: flag,
  lease: [
    'from 100 to 86,400,000 milliseconds',
    (value) => Number.isInteger(value) && (value as number) >= 100 && (value as number) <= 86_400_000,
  ],
  onProgress: ['a function', (value) => typeof value === 'function'],
  to: text,
  step: oneOf('done', 'retry', 'restart'),
  extension: oneOf('cypher', 'js', 'mjs', 'ts', 'mts'),
  repeatable: flag,
  down: flag,
} satisfies Record<string, Check>

type OptionName = keyof typeof checks

export const readOptionNames: readonly OptionName[] = ['directory', 'database', 'signal']
export const changeOptionNames: readonly OptionName[] = [...readOptionNames, 'dryRun', 'lease', 'onProgress']

/** A misspelt `dryRun` or `to` must not become a full run. */
export function checkOptions(options: object, names: readonly OptionName[]): void {
  if (typeof options !== 'object' || options === null || 'href' in options) {
    throw new UsageError('The options must be an object, such as { directory }')
  }
  for (const [name, value] of Object.entries(options)) {
    if (!names.includes(name as OptionName))
      throw new UsageError(`Unknown option '${name}'. ${suggestion(name, names)}`)
    const [expected, fits] = checks[name as OptionName]
    if (value !== undefined && !fits(value)) throw new UsageError(`${name} must be ${expected}`)
  }
}
