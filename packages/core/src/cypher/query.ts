import type { Params, Query } from '../api/contracts.js'
import { UsageError } from '../api/errors.js'
import { callOptionNames, callSchemas } from '../options/call-options.js'
import { isObject } from '../options/check.js'
import { prepareParameters } from '../values/parameters.js'
import type { IntegerMode, WireMap } from '../values/value.js'
import { tokenize } from './lexer.js'

export interface PreparedQuery {
  readonly text: string
  readonly parameters: WireMap
}

/** The arguments of `run`, `read` and `write`: `(text, parameters?, options?)` or `(query, options?)`. */
export type CallArguments = readonly [query: string | Query, second?: unknown, third?: unknown]

export function optionsAmong([query, second, third]: CallArguments): unknown {
  return typeof query === 'string' ? third : second
}

/** Checks a query and copies its parameters, so that later changes to them do not reach the server. */
export function prepareQuery([query, second, third]: CallArguments, integers: IntegerMode): PreparedQuery {
  const carried = typeof query === 'string' ? undefined : unpack(query)
  if (carried && third !== undefined) {
    throw new UsageError('A query that carries its parameters takes its options as the second argument')
  }
  const text = carried ? carried.text : (query as string)
  if (text.trim() === '') throw new UsageError('The query is empty')
  if (!text.isWellFormed()) throw new UsageError('The query text has a lone surrogate, which UTF-8 cannot carry')
  const given = (carried ? carried.parameters : second) ?? undefined
  if (!carried && isObject(given)) refuseMisplacedOption(text, given)
  return { text, parameters: prepareParameters(given as Params | undefined, integers) }
}

export function prepareQueries(queries: Iterable<string | Query>, integers: IntegerMode): PreparedQuery[] {
  if (typeof queries !== 'object' || typeof queries?.[Symbol.iterator] !== 'function') {
    throw new UsageError('batch() takes an array of queries')
  }
  return Array.from(queries, (query) => prepareQuery([query], integers))
}

const queryForms = [
  ['text', 'parameters'],
  ['statement', 'parameters'],
  ['cypher', 'params'],
] as const

function unpack(query: unknown): { text: string; parameters: unknown } {
  if (isObject(query)) {
    for (const [textKey, parametersKey] of queryForms) {
      const text = query[textKey]
      if (typeof text !== 'string') continue
      const otherKey = parametersKey === 'params' ? 'parameters' : 'params'
      if (query[parametersKey] === undefined && query[otherKey] !== undefined) {
        throw new UsageError(`A query with '${textKey}' keeps its parameters in '${parametersKey}', not '${otherKey}'`)
      }
      return { text, parameters: query[parametersKey] }
    }
  }
  throw new UsageError('A query is a string, a cypher`…` template, or { text, parameters }')
}

/**
 * `run(text, { timeout })` would otherwise run with no timeout, and say nothing. But a row of the user's may have a
 * field such as `mode`, so the other options are refused only where the object holds nothing else.
 */
function refuseMisplacedOption(text: string, parameters: Record<string, unknown>): void {
  const names = Object.keys(parameters)
  const unused = names.filter((name) => callOptionNames.has(name) && !usesParameter(text, name))
  const name =
    unused.length === names.length
      ? unused[0]
      : unused.find((name) => parameters[name] !== undefined && !callSchemas.wait({ [name]: parameters[name] }))
  if (name === undefined) return
  throw new UsageError(
    `'${name}' is among the parameters, but the query has no $${name}. Options go third: (text, parameters, { ${name} })`,
  )
}

function usesParameter(text: string, name: string): boolean {
  for (const token of tokenize(text)) if (token.kind === 'parameter' && token.name === name) return true
  return false
}
