import { readFileSync } from 'node:fs'
import { type AnalyzeOptions, analyze, type CypherType, parseSchema } from '../src/index.js'

export const schemaText = readFileSync(new URL('fixtures/schema-v1.cypher', import.meta.url), 'utf8')
export const schema = parseSchema(schemaText)

/** A short notation, in which `count` is an integer that is known to be small. */
export function show(type: CypherType): string {
  if (type.kind === 'union') return type.members.map(show).join('|') || 'never'
  if (type.kind === 'list') return `[${show(type.element)}]`
  if (type.kind === 'integer') return type.safe ? 'count' : 'integer'
  if (!('fields' in type)) return type.kind
  const fields = type.fields.map(({ name, type, optional }) => `${name}${optional ? '?' : ''}: ${show(type)}`)
  const names = type.kind === 'map' ? '' : `${type.kind}(${type.kind === 'node' ? type.labels : type.types})`
  return `${names}{${[...fields, ...(type.open ? ['…'] : [])].join(', ')}}`
}

/** Each finding as its code, the text that it marks, and the nearest name. */
export function findingsOf(text: string, options: AnalyzeOptions = { schema }): string[] {
  return analyze(text, options).findings.map(
    ({ code, start, end, nearest }) => `${code} ${text.slice(start, end)}${nearest ? ` -> ${nearest}` : ''}`,
  )
}
