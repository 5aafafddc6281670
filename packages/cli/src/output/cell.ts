import { Node, Path, Point, Relationship, stringify, type Value, type ValueMap, Vector } from 'cypherwire'

/** A value for people: text as it is, the rest much as Cypher writes it. Control characters cannot reach the terminal. */
export function cellText(value: Value): string {
  return printable(typeof value === 'string' ? value : literal(value))
}

export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

function literal(value: Value): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value === 'number') return /^-?\d+$/.test(String(value)) ? `${value}.0` : String(value)
  if (typeof value !== 'object' || value === null) return String(value)
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`
  if (value instanceof Uint8Array) return `0x${Buffer.from(value).toString('hex')}`
  if (value instanceof Node) return `(${entity(value.labels, value.properties)})`
  if (value instanceof Relationship) return `[${entity([value.type], value.properties)}]`
  if (value instanceof Path) return path(value)
  if (value instanceof Point || value instanceof Vector) return stringify(value)
  if (Object.getPrototypeOf(value) !== Object.prototype) return String(value)
  return `{${Object.entries(value)
    .map(([key, entry]) => `${key}: ${literal(entry)}`)
    .join(', ')}}`
}

function entity(names: readonly string[], properties: object): string {
  const map = Object.keys(properties).length > 0 ? literal(properties as ValueMap) : ''
  return `${names.map((name) => `:${name}`).join('')} ${map}`.trim()
}

function path({ nodes, relationships }: Path): string {
  const steps = nodes.map((node, index) => {
    const next = relationships[index]
    if (!next) return literal(node)
    return `${literal(node)}${next.startNodeElementId === node.elementId ? `-${literal(next)}->` : `<-${literal(next)}-`}`
  })
  return steps.join('')
}
