import type { Node, Result, Value } from 'cypherwire'
import { toGraph } from 'cypherwire/graph'
import { cellText } from './cell.js'

interface Notation {
  readonly start: string
  readonly end: string
  node(id: string, lines: readonly string[]): string
  arrow(from: string, to: string, type: string): string
}

/** Mermaid reads HTML, Markdown, icons and formulas in a label, so all but plain characters go as entity codes. */
function mermaidText(lines: readonly string[]): string {
  const escaped = (line: string): string =>
    line.replace(/[^\p{L}\p{M}\p{N} ,'?/]/gu, (character) => `#${character.codePointAt(0)};`)
  return `"${lines.map(escaped).join('<br>') || ' '}"`
}

/** Graphviz reads backslash sequences and HTML entities in a label. */
function dotText(lines: readonly string[]): string {
  return `"${lines.map((line) => line.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')).join('\\n')}"`
}

export const mermaid: Notation = {
  start: 'flowchart LR\n',
  end: '',
  node: (id, lines) => `  ${id}(${mermaidText(lines)})\n`,
  arrow: (from, to, type) => `  ${from} -->|${mermaidText([type])}| ${to}\n`,
}

export const dot: Notation = {
  start: 'digraph {\n',
  end: '}\n',
  node: (id, lines) => `  ${id} [label=${dotText(lines)}];\n`,
  arrow: (from, to, type) => `  ${from} -> ${to} [label=${dotText([type])}];\n`,
}

/** What names a node, likeliest first, as words in snake case. A contact's name is not that of the customer. */
const namingKeys = (label: string): RegExp[] => [
  /^name$/,
  /^title$/,
  new RegExp(`^(${label}|full|display|user|company)_?(name|title)$`),
  /^id$/,
  /(^|_)(last_?|sur)name$/,
  new RegExp(`^${label}_?(id|key|code|number|no)$`),
  /(?<!(street|city|region|country|ship)_)name$/,
  /^(uu?id|key|code|slug|sku|email|label)$/,
]
const longestCaption = 60

export async function* diagram(
  result: Result,
  notation: Notation,
  captions: readonly string[],
  note: (text: string) => void,
): AsyncIterable<string> {
  const { nodes, relationships, dangling } = await toGraph(result)
  const ids = new Map<string, string>()
  let text = notation.start
  const declare = (elementId: string, lines: readonly string[]): string => {
    if (!ids.has(elementId)) {
      text += notation.node(`n${ids.size}`, lines)
      ids.set(elementId, `n${ids.size}`)
    }
    return ids.get(elementId) as string
  }
  const captionKeys = new Map<string, string | undefined>()
  for (const node of nodes) {
    const shape = JSON.stringify([node.labels, Object.keys(node.properties)])
    if (!captionKeys.has(shape)) captionKeys.set(shape, captionKey(node, captions))
    declare(node.elementId, linesOf(node, captionKeys.get(shape)))
  }
  for (const { startNodeElementId, endNodeElementId, type } of [...relationships, ...dangling]) {
    const ends = [declare(startNodeElementId, []), declare(endNodeElementId, [])] as const
    text += notation.arrow(...ends, oneLine(type))
  }
  yield text + notation.end
  if (ids.size === 0) note('The result has no nodes or relationships to draw. Return them, and not their properties')
  else if (ids.size > nodes.length)
    note(`Nodes drawn empty, since the query returns only their relationships: ${ids.size - nodes.length}`)
}

function captionKey({ labels, properties }: Node, captions: readonly string[]): string | undefined {
  const keys = Object.keys(properties).sort()
  const chosen = captions.flatMap((caption) =>
    keys.filter((key) => caption === key || labels.some((label) => caption === `${label}.${key}`)),
  )
  const words = (name: string): string => name.replace(/(?<=\p{Ll})(?=\p{Lu})|[^\p{L}\p{N}]+/gu, '_').toLowerCase()
  const naming = namingKeys(`(${labels.map(words).join('|')})`).flatMap((pattern) =>
    keys.filter((key) => pattern.test(words(key))),
  )
  return chosen[0] ?? naming[0] ?? keys.find((key) => typeof properties[key] === 'string') ?? keys[0]
}

function linesOf({ labels, properties }: Node, key: string | undefined): string[] {
  const caption = key === undefined ? [] : [...oneLine(properties[key] as Value)]
  const shortened = caption.length > longestCaption ? [...caption.slice(0, longestCaption - 1), '…'] : caption
  return [oneLine(labels.map((label) => `:${label}`).join('')), shortened.join('')].filter(Boolean)
}

function oneLine(value: Value): string {
  return cellText(value).replaceAll('\n', ' ')
}
