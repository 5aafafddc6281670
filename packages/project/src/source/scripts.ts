import { parseScript, ScriptError } from '@cypherwire/core/internal'
import { linesOf, type TextFile } from '../files/text-files.js'
import type { ParseFailure } from './parse.js'
import type { Query } from './query.js'
import { render } from './variants.js'

/** The statements of a `.cypher` file, as `cypherwire run` would send them. */
export function queriesInScript(file: TextFile): Query[] | ParseFailure {
  const lines = linesOf(file)
  const queries: Query[] = []
  let readOnly = false
  let end = 0
  try {
    for (const step of parseScript(file.text)) {
      if (step.kind === 'accessMode') readOnly = step.mode === 'read'
      if (step.kind !== 'statement') continue
      const start = file.text.indexOf(step.text, Math.max(end, lines.startOf(step.line)))
      // A command such as `schema await` stands for a statement that the file does not spell out.
      if (start < 0 || lines.positionOf(start).line !== step.line) continue
      end = start + step.text.length
      const piece = { kind: 'verbatim', text: step.text, file, start, end } as const
      const variants = [render(piece, () => 0)] as const
      queries.push({
        tree: piece,
        variants,
        anchors: [piece],
        form: 'script',
        isCypher: true,
        isWhole: true,
        readOnly,
        includes: [],
      })
    }
  } catch (error) {
    if (error instanceof ScriptError) return { message: error.message, offset: lines.startOf(error.line) }
    throw error
  }
  return queries
}
