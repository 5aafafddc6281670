import type { Value } from '../../index.js'
import { Fault } from './checked-graph.js'

const integer = /^[+-]?\d+$/
const decimal = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i
const special = /^([+-]?)(?:inf|infinity|(nan))$/i

/** Reads text as the type that a GraphML key or a CSV heading declares, by Java's names. Any other type stays text. */
export function readTyped(text: string, type: string | undefined, key: string): Value {
  const trimmed = text.trim()
  switch (type) {
    case 'boolean':
      if (/^(?:true|1|false|0)$/i.test(trimmed)) return /^[t1]/i.test(trimmed)
      break
    case 'byte':
    case 'short':
    case 'int':
    case 'integer':
    case 'long':
      if (integer.test(trimmed) && trimmed.length < 100) return BigInt(trimmed)
      break
    case 'float':
    case 'double': {
      if (decimal.test(trimmed)) return Number(trimmed)
      const [found, sign, isNan] = special.exec(trimmed) ?? []
      if (found) return isNan ? Number.NaN : Number(`${sign}Infinity`)
      break
    }
    default:
      return text
  }
  throw new Fault(`${JSON.stringify(key)} is declared as ${type}, and has ${JSON.stringify(text.slice(0, 50))}`)
}

/** APOC writes labels as `:Person:Actor`. */
export function labelsOf(text: string): string[] {
  return text.split(':').filter(Boolean)
}

export const untyped =
  'Values for which the file declares no type are text. An export as JSON, or a dump, keeps numbers and lists'
