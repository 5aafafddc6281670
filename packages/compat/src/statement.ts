import type { ValueWriter } from './bridge/write-values.js'
import { driverError } from './errors.js'
import type { Loose, LooseMap } from './loose.js'
import { mapParameters, type Rules } from './mapping/mapping.js'
import { checkNumeric, wrongType } from './values/checks.js'
import { int, type NumberOrInteger } from './values/integer.js'

// biome-ignore lint/complexity/noBannedTypes: neo4j-driver takes a boxed string too
export type Query = string | String | { text: string; parameters?: Loose; parameterRules?: Rules }

/** A transaction's timeout on the server, and the metadata that the server shows for it. */
export interface TransactionConfig {
  /** The server's limit, in milliseconds. 0 lifts it. */
  timeout?: NumberOrInteger
  metadata?: object
}

export interface Statement {
  readonly text: string
  /** In the program's own values. */
  readonly parameters: LooseMap
}

export function toStatement(query: Query, parameters?: Loose, rules?: Rules): Statement {
  if (typeof query === 'object' && query !== null && 'text' in query) {
    if (rules) throw driverError('The parameterRules of a query object go in that object')
    return toStatement(query.text, query.parameters, query.parameterRules)
  }
  const text = query instanceof String ? query.toString() : query
  if (typeof text !== 'string' || text.trim() === '') throw new TypeError('The query must be a string of Cypher')
  const given = parameters ?? {}
  if (typeof given !== 'object' || Symbol.iterator in given) throw wrongType('The parameters', 'an object', given)
  return { text, parameters: mapParameters(given, rules) }
}

export function toNativeQuery({ text, parameters }: Statement, writer: ValueWriter): Statement {
  return { text, parameters: writer.parameters(parameters) }
}

const longestTimeout = 2 ** 31 - 1

export function checkTransactionConfig(config: TransactionConfig | undefined): { timeout?: number; metadata?: object } {
  const metadata = optionalObject(optionalObject(config, 'The transaction config')?.metadata, 'metadata')
  const given = config?.timeout ?? undefined
  if (given === undefined) return { metadata }
  // As an Integer, NaN and the infinities are 0.
  const timeout = int(checkNumeric(given, 'timeout'), { ceilFloat: true }).toNumber()
  if (timeout < 0) throw driverError(`timeout must be 0 or more, but is ${given}`)
  return { timeout: timeout > longestTimeout ? 0 : timeout, metadata }
}

function optionalObject<T>(value: T, name: string): T | undefined {
  if (value === undefined || value === null) return undefined
  if (typeof value !== 'object' || Array.isArray(value)) throw wrongType(name, 'an object', value)
  return value
}
