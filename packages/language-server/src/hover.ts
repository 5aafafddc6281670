import type { CypherType } from '@cypherwire/analyzer'
import { describeAt, quoteName } from '@cypherwire/analyzer/internal'
import type { Workspace } from '@cypherwire/project'
import { type Hover, MarkupKind } from 'vscode-languageserver'
import { cursorAt, madeUpNames } from './cursor.js'
import { codeBlock, typeText } from './notation.js'
import { rangeOf } from './positions.js'

const maxExpressionLength = 60

/** The type of what is under the cursor, and then the row and the parameters of the whole query. */
export function hoverAt(workspace: Workspace, path: string, offsetInFile: number): Hover | undefined {
  const cursor = cursorAt(workspace, path, offsetInFile)
  if (!cursor) return undefined
  const { query, reading, offset, schema } = cursor
  const found = describeAt(reading.text, offset, schema)
  const sections: string[] = []
  if (found?.signature) sections.push(codeBlock(found.signature))
  if (found?.type) {
    const written = reading.text.slice(found.start, found.end).replace(/\s+/g, ' ')
    const shown = written.length > maxExpressionLength ? `${written.slice(0, maxExpressionLength)}…` : written
    sections.push(codeBlock(`${shown} :: ${typeText(found.type)}`))
  }
  const { columns = [], parameters = [] } = reading.analysis
  const list = (items: readonly { name: string; type: CypherType }[], sign: string): string =>
    codeBlock(items.map(({ name, type }) => `${sign}${quoteName(name)} :: ${typeText(type)}`).join('\n'))
  const which = query.readings.length > 1 ? ', in the longest of its texts' : ''
  if (columns.length > 0) sections.push(`Each row${which}:\n${list(columns, '')}`)
  if (parameters.length > 0) sections.push(`Parameters:\n${list(parameters, '$')}`)
  if (sections.length === 0) return undefined
  const madeUp = madeUpNames(reading.pieces)
  const value = sections.join('\n\n').replace(/_\d+_/g, (name) => (madeUp.has(name) ? '…' : name))
  const contents = { kind: MarkupKind.Markdown, value }
  return { contents, ...(found && { range: rangeOf(cursor.placeOf(found)) }) }
}
