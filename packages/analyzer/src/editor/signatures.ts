import type { Field, FunctionSignature, ProcedureSignature } from '../api.js'
import { builtInProcedures } from '../clauses/procedures.js'
import { type BuiltInFunction, builtInFunction, builtInFunctionNames } from '../expressions/functions.js'
import { Effects } from '../graph/effects.js'
import { Graph } from '../graph/graph.js'
import { Budget } from '../limits.js'
import type { Catalog } from '../schema/catalog.js'
import { fromPublic } from '../types/convert.js'
import { describeType } from '../types/notation.js'
import * as T from '../types/type.js'

/** By name. */
export type Signatures = ReadonlyMap<string, string>

/** The functions that have syntax or rules of their own, and so are not in the analyzer's table. */
const specialForms = [
  'coalesce(ANY, …) :: ANY',
  'reduce(total = initial, item IN list | step) :: ANY',
  ...['all', 'any', 'none', 'single'].map((name) => `${name}(item IN list WHERE condition) :: BOOLEAN`),
  'shortestPath(pattern) :: PATH',
  'allShortestPaths(pattern) :: LIST<PATH>',
]

let builtIns: [string, string][] | undefined

export function functionSignatures(catalog: Catalog | undefined): Signatures {
  builtIns ??= [
    ...builtInFunctionNames().map((name) => ofBuiltIn(builtInFunction(name) as BuiltInFunction)),
    ...specialForms.map((form): [string, string] => [form.slice(0, form.indexOf('(')), form]),
  ]
  return new Map([...builtIns, ...[...(catalog?.functions.values() ?? [])].map(ofFunction)])
}

export function procedureSignatures(catalog: Catalog | undefined): Signatures {
  return new Map([...(catalog?.procedures.values() ?? []), ...builtInProcedures().values()].map(ofProcedure))
}

function ofBuiltIn({ name, takes, minArguments, result }: BuiltInFunction): [string, string] {
  const inputs = takes.map((kinds) => T.of(T.can(T.of(kinds), T.UNKNOWN) ? kinds : kinds & ~T.BYTES))
  const written = inputs.map((type, index) => (index < minArguments ? describeType(type) : `[${describeType(type)}]`))
  const graph = new Graph(undefined, new Effects(), new Budget())
  const gives = result(inputs[0] ?? T.nothing, inputs, { graph, isGrouped: true })
  return [name, `${name}(${written.join(', ')}) :: ${describeType(gives)}`]
}

function ofFunction({ name, arguments: inputs, returns }: FunctionSignature): [string, string] {
  return [name, `${name}(${listed(inputs)}) :: ${describeType(fromPublic(returns))}`]
}

function ofProcedure({ name, arguments: inputs, columns }: ProcedureSignature): [string, string] {
  return [name, `${name}(${listed(inputs)})${columns.length > 0 ? ` :: (${listed(columns)})` : ''}`]
}

function listed(fields: readonly Field[]): string {
  const written = ({ name, type }: Field): string => `${name} :: ${describeType(fromPublic(type))}`
  return fields.map((field) => (field.optional ? `[${written(field)}]` : written(field))).join(', ')
}
