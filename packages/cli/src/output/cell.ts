import { unicodeEscapes } from '@cypherwire/core/internal'
import { Node, Path, Point, Relationship, stringify, type Value, type ValueMap, Vector } from 'cypherwire'

/** A value for people: text as it is, the rest much as Cypher writes it. Control characters cannot reach the terminal. */
export function cellText(value: Value, { abridged = false } = {}): string {
  return printable(typeof value === 'string' ? value : literal(value, abridged))
}

/** Control characters, other than line breaks, cannot reach the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, unicodeEscapes)
}

/** For text from a file or a server within a message, where it must not pass for a line of ours. */
export function oneLine(text: string): string {
  return printable(text.replace(/\r\n?|\n/g, '\\n'))
}

/** CI runners obey a line that starts with `::`, and `##[` or `##vso[` anywhere. */
export function withoutCommands(text: string): string {
  return text.replace(
    /^([^\S\n]*):(?=:)|#(?=#(?:vso)?\[)/gm,
    (found, indent = '') => indent + unicodeEscapes(found.slice(-1)),
  )
}

function literal(value: Value, abridged: boolean): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value === 'number') return /^-?\d+$/.test(String(value)) ? `${value}.0` : String(value)
  if (typeof value !== 'object' || value === null) return String(value)
  const items = value instanceof Vector ? value.values : value
  if (abridged && isEmbedding(items)) {
    return `[${literal(items[0] as Value, true)}, ${literal(items[1] as Value, true)}, … ${items.length} numbers]`
  }
  if (Array.isArray(value)) return `[${value.map((item) => literal(item, abridged)).join(', ')}]`
  if (value instanceof Uint8Array) return `0x${Buffer.from(value).toString('hex')}`
  if (value instanceof Node) return `(${entity(value.labels, value.properties, abridged)})`
  if (value instanceof Relationship) return `[${entity([value.type], value.properties, abridged)}]`
  if (value instanceof Path) return path(value, abridged)
  if (value instanceof Point || value instanceof Vector) return stringify(value)
  if (Object.getPrototypeOf(value) !== Object.prototype) return String(value)
  return `{${Object.entries(value)
    .map(([key, entry]) => `${key}: ${literal(entry, abridged)}`)
    .join(', ')}}`
}

/** A long list of numbers, which would crowd out the properties after it. */
function isEmbedding(value: object): value is ArrayLike<unknown> {
  const isNumber = (item: unknown): boolean => typeof item === 'number' || typeof item === 'bigint'
  const ofNumbers = Array.isArray(value)
    ? value.every(isNumber)
    : ArrayBuffer.isView(value) && !(value instanceof Uint8Array)
  return ofNumbers && (value as ArrayLike<unknown>).length > 16
}

function entity(names: readonly string[], properties: object, abridged: boolean): string {
  const map = Object.keys(properties).length > 0 ? literal(properties as ValueMap, abridged) : ''
  return `${names.map((name) => `:${name}`).join('')} ${map}`.trim()
}

function path({ nodes, relationships }: Path, abridged: boolean): string {
  const steps = nodes.map((node, index) => {
    const next = relationships[index]
    if (!next) return literal(node, abridged)
    const link = literal(next, abridged)
    return `${literal(node, abridged)}${next.startNodeElementId === node.elementId ? `-${link}->` : `<-${link}-`}`
  })
  return steps.join('')
}
