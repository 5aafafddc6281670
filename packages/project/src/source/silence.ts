import type { Span } from '@cypherwire/analyzer'
import { linesOf, type TextFile } from '../files/text-files.js'
import type { Place } from './query-text.js'

/** `cypherwire-ignore`, or the compiler's `@ts-expect-error`, which needs the error that the types file gives it. */
export type Silencer = 'cypherwire' | 'compiler'

const directive = /^\/[/*]+\s*(?:(cypherwire-ignore)|@ts-expect-error|@ts-ignore)\b/
const silencersByFile = new WeakMap<TextFile, Map<number, Silencer>>()

/** The comment that silences the line of any of these places. */
export function silencerOf(
  places: readonly Place[],
  commentsOf: (file: TextFile) => readonly Span[],
): Silencer | undefined {
  const found = places.map(({ file, start }) => {
    if (!silencersByFile.has(file)) silencersByFile.set(file, silencedLines(file, commentsOf))
    const silencers = silencersByFile.get(file)
    return silencers?.size ? silencers.get(linesOf(file).positionOf(start).line) : undefined
  })
  return found.includes('cypherwire') ? 'cypherwire' : found.find(Boolean)
}

/** A comment on a line of its own is about the next line of code. After code, ours is about that line. */
function silencedLines(file: TextFile, commentsOf: (file: TextFile) => readonly Span[]): Map<number, Silencer> {
  const silencers = new Map<number, Silencer>()
  if (!/cypherwire-ignore|@ts-/.test(file.text)) return silencers
  const lines = linesOf(file)
  const comments = commentsOf(file)
  const commentEnds = new Map(comments.map(({ start, end }) => [start, end]))
  for (const { start, end } of comments) {
    const match = directive.exec(file.text.slice(start, end))
    if (!match) continue
    const { line, column } = lines.positionOf(start)
    // JSX keeps its comments in braces.
    const followsCode = /[^\s{]/.test(lines.textOf(line).slice(0, column - 1))
    let next = end
    while (commentEnds.has(next) || /[\s}]/.test(file.text[next] ?? '')) next = commentEnds.get(next) ?? next + 1
    const silenced = match[1] && followsCode ? line : lines.positionOf(next).line
    if (silencers.get(silenced) !== 'cypherwire') silencers.set(silenced, match[1] ? 'cypherwire' : 'compiler')
  }
  return silencers
}
