import type * as native from 'cypherwire'
import { driverError } from './errors.js'

const levels = ['error', 'warn', 'info', 'debug'] as const

export type LogLevel = (typeof levels)[number]

export interface LoggingConfig {
  level?: LogLevel
  logger: (level: LogLevel, message: string) => unknown
  /** Has no effect: parameters and logins are never logged. */
  unredactDebugLogs?: boolean
}

export type Log = (level: LogLevel, message: string) => void

/** Makes a `logging` option that writes to the console. */
export const logging = {
  console: (level: LogLevel, unredactDebugLogs?: boolean): Required<LoggingConfig> => ({
    level,
    logger: (level, message) => console.log(`${Date.now()} ${level.toUpperCase()} ${message}`),
    unredactDebugLogs: unredactDebugLogs ?? false,
  }),
}

export function createLog(config: LoggingConfig | undefined): Log | undefined {
  if (config === undefined || config === null) return undefined
  const threshold = levels.indexOf(config.level ?? 'info')
  if (threshold < 0) throw driverError(`logging.level must be one of ${levels.join(', ')}`)
  if (typeof config.logger !== 'function') throw driverError('logging.logger must be a function')
  return (level, message) => {
    if (levels.indexOf(level) <= threshold) config.logger(level, message)
  }
}

export function logEvents(db: native.Driver, log: Log): void {
  db.on('queryStart', ({ id, text }) => log('debug', `Query ${id} started: ${text}`))
  db.on('query', ({ id, rows, duration, error }) => {
    // Only the code, since a server's message can quote a parameter.
    const ending = error ? `failed with ${(error as { code?: string }).code}` : `gave ${rows} rows`
    log('debug', `Query ${id} ${ending} after ${Math.round(duration)} ms`)
  })
  db.on('pool', ({ action, address }) => log(action === 'timeout' ? 'warn' : 'debug', `Pool of ${address}: ${action}`))
}
