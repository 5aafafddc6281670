// Parts of a schema as Cypher writes them, for messages. Each stays on one line.
import { printable } from '../output/cell.js'

export function nameText(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? name : `\`${printable(name).replaceAll('\n', '\\n').replaceAll('`', '``')}\``
}

export function nodeText(...labels: readonly (string | null)[]): string {
  return `(${labels.map((label) => (label === null ? '' : `:${nameText(label)}`)).join('')})`
}

export function relationshipText(type: string): string {
  return `[:${nameText(type)}]`
}
