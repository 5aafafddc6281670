import { writeParameters } from './bridge/write-values.js'
import { driverError } from './errors.js'
import type { Loose, LooseMap } from './loose.js'
import { mapParameters, type Rules } from './mapping/mapping.js'
import { checkNumeric, wrongType } from './values/checks.js'
import { Integer, type NumberOrInteger } from './values/integer.js'

// biome-ignore lint/complexity/noBannedTypes: neo4j-driver takes a boxed string too
export type Query = string | String | { text: string; parameters?: Loose; parameterRules?: Rules }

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
    return toStatement(query.text, query.parameters, query.parameterRules ?? rules)
  }
  const text = query instanceof String ? query.toString() : query
  if (typeof text !== 'string' || text.trim() === '') throw new TypeError('The query must be a string of Cypher')
  const given = parameters ?? {}
  if (typeof given !== 'object' || Symbol.iterator in given) throw wrongType('The parameters', 'an object', given)
  return { text, parameters: mapParameters(given, rules) }
}

export function toNativeQuery({ text, parameters }: Statement): Statement {
  return { text, parameters: writeParameters(parameters) }
}

const longestTimeout = 2 ** 31 - 1

export function transactionOptions(config?: TransactionConfig): { serverTimeout?: number; metadata?: object } {
  const metadata = config?.metadata ?? undefined
  if (metadata !== undefined && (typeof metadata !== 'object' || Array.isArray(metadata))) {
    throw wrongType('metadata', 'an object', metadata)
  }
  const timeout = config?.timeout ?? undefined
  const limit = timeout === undefined ? undefined : Math.ceil(Integer.toNumber(checkNumeric(timeout, 'timeout')))
  if (limit !== undefined && !(limit >= 0)) throw driverError(`timeout must be 0 or more, but is ${timeout}`)
  return {
    serverTimeout: limit !== undefined && limit > longestTimeout ? 0 : limit,
    metadata: metadata && writeParameters(metadata),
  }
}
