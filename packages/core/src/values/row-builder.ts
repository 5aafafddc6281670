import type { Row } from '../api/contracts.js'
import { setOwn } from './set-own.js'
import type { Value } from './value.js'

export type RowBuilder = (values: Value[]) => Row

const mostCachedBuilders = 500
const builders = new Map<string, RowBuilder>()
let canCompile = true
let latest: { readonly columns: readonly string[]; readonly builder: RowBuilder } | undefined

/** An object literal is several times cheaper than setting keys in a loop, so one is compiled for each set of columns. */
export function rowBuilder(columns: readonly string[]): RowBuilder {
  if (latest?.columns.length === columns.length && latest.columns.every((name, index) => name === columns[index])) {
    return latest.builder
  }
  const key = JSON.stringify(columns)
  let builder = builders.get(key)
  if (!builder) {
    if (builders.size >= mostCachedBuilders) builders.clear()
    builder = compile(columns) ?? ((values) => buildByLoop(columns, values))
    builders.set(key, builder)
  }
  latest = { columns, builder }
  return builder
}

/** Keys enter the code only as JSON strings. */
function compile(columns: readonly string[]): RowBuilder | undefined {
  if (!canCompile) return undefined
  const fields = columns.map((column, index) => {
    // As a plain key in a literal, __proto__ would set the prototype.
    const name = column === '__proto__' ? '["__proto__"]' : JSON.stringify(String(column))
    return `${name}:values[${index}]`
  })
  // V8 sizes an object by its literal. A repeated field leaves room for the mark of its floats, which saves an allocation.
  fields.push(...fields.slice(-1))
  try {
    return new Function('values', `return {${fields.join(',')}}`) as RowBuilder
  } catch {
    canCompile = false
    return undefined
  }
}

export function buildByLoop(columns: readonly string[], values: Value[]): Row {
  const row: Row = {}
  for (let index = 0; index < columns.length; index++) setOwn(row, columns[index] as string, values[index] as Value)
  return row
}
