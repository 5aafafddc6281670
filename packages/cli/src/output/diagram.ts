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

const captionKeys = ['name', 'title', 'id']
const longestCaption = 60

export async function* diagram(
  result: Result,
  notation: Notation,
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
  for (const node of nodes) declare(node.elementId, linesOf(node))
  for (const { startNodeElementId, endNodeElementId, type } of [...relationships, ...dangling]) {
    const ends = [declare(startNodeElementId, []), declare(endNodeElementId, [])] as const
    text += notation.arrow(...ends, oneLine(type))
  }
  yield text + notation.end
  if (ids.size === 0) note('The result has no nodes or relationships to draw. Return them, and not their properties')
  else if (ids.size > nodes.length)
    note(`Nodes drawn empty, since the query returns only their relationships: ${ids.size - nodes.length}`)
}

/** The labels, and the property that most likely names the node. */
function linesOf({ labels, properties }: Node): string[] {
  const keys = Object.keys(properties).sort()
  const key =
    captionKeys.flatMap((wanted) => keys.filter((name) => name.toLowerCase() === wanted))[0] ??
    keys.find((name) => typeof properties[name] === 'string') ??
    keys[0]
  const caption = key === undefined ? [] : [...oneLine(properties[key] as Value)]
  const shortened = caption.length > longestCaption ? [...caption.slice(0, longestCaption - 1), '…'] : caption
  return [oneLine(labels.map((label) => `:${label}`).join('')), shortened.join('')].filter(Boolean)
}

function oneLine(value: Value): string {
  return cellText(value).replaceAll('\n', ' ')
}
