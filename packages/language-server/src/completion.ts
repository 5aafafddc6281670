import { type CompletionKind, complete, type EditorOptions } from '@cypherwire/analyzer/internal'
import { tokenize } from '@cypherwire/core/internal'
import { editsInSource, type Piece, scriptFile, textOf, type Workspace } from '@cypherwire/project'
import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver'
import { cursorAt, madeUpNames } from './cursor.js'
import { oneLine } from './notation.js'
import { rangeOf } from './positions.js'

const itemKinds: Record<CompletionKind, CompletionItemKind> = {
  label: CompletionItemKind.Class,
  'relationship-type': CompletionItemKind.Interface,
  property: CompletionItemKind.Property,
  variable: CompletionItemKind.Variable,
  parameter: CompletionItemKind.Constant,
  function: CompletionItemKind.Function,
  procedure: CompletionItemKind.Method,
  keyword: CompletionItemKind.Keyword,
}

export function completionsAt(workspace: Workspace, path: string, offsetInFile: number): CompletionItem[] {
  const schema = workspace.projectOf(path)?.schemaFor(path)
  const cursor = cursorAt(workspace, path, offsetInFile)
  if (cursor)
    return itemsIn(cursor.reading.pieces, cursor.offset, { schema, parameters: cursor.query.call?.parameters?.names })

  // A statement of a script ends with its last token, but may be about to go on, or to begin.
  const file = scriptFile.test(path) && workspace.projectOf(path)?.reads(path) ? workspace.fileAt(path) : undefined
  if (!file) return []
  const last = workspace.queriesIn(path).findLast(({ anchors }) => anchors[0].end <= offsetInFile)?.anchors[0]
  const gap = file.text.slice(last?.end ?? 0, offsetInFile)
  const ending = [...tokenize(gap)].findLast(({ start, end }) => gap.slice(start, end) === ';')
  const boundary = ending ? (last?.end ?? 0) + ending.end : (last?.start ?? 0)
  // A command such as `:begin` ends with its line.
  const commands = /^(?:\s*(?::|\/\/).*[\r\n])*/.exec(file.text.slice(boundary, offsetInFile))?.[0] ?? ''
  const start = boundary + commands.length
  const text = file.text.slice(start, offsetInFile)
  return itemsIn([{ kind: 'verbatim', file, start, end: offsetInFile, text }], text.length, { schema })
}

function itemsIn(pieces: readonly Piece[], offset: number, options: EditorOptions): CompletionItem[] {
  const text = textOf(pieces)
  const madeUp = madeUpNames(pieces)
  const offers = complete(text, offset, options).filter(({ name }) => !madeUp.has(name))
  return offers.flatMap((offer, index): CompletionItem[] => {
    const [edit] = editsInSource(pieces, [offer]) ?? []
    if (!edit) return []
    return [
      {
        label: oneLine(offer.name),
        kind: itemKinds[offer.kind],
        ...(offer.detail && { detail: oneLine(offer.detail) }),
        // The editor filters by the text that is replaced, which has the backtick if one was typed.
        filterText: text[offer.start] === '`' ? edit.text : offer.name,
        sortText: String(index).padStart(5, '0'),
        textEdit: { range: rangeOf(edit), newText: edit.text },
      },
    ]
  })
}
