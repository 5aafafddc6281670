// Types and names, as a hover shows them.
import { type CypherType, type Field, printType } from '@cypherwire/analyzer'
import { quoteName } from '@cypherwire/analyzer/internal'

const maxFields = 30

/** As in the schema file, with the labels of a node and the keys of a map too. */
export function typeText(type: CypherType): string {
  const members = type.kind === 'union' ? type.members : [type]
  const values = members.filter(({ kind }) => kind !== 'null')
  if (type.kind === 'any' || values.length === 0) return printType(type)
  return values.map(valueText).join(' | ') + (values.length < members.length ? ' | NULL' : ' NOT NULL')
}

function valueText(type: CypherType): string {
  if (type.kind === 'list') return `LIST<${typeText(type.element)}>`
  if (type.kind === 'bytes') return 'BYTES'
  if (type.kind === 'map' && type.fields.length > 0) return `{${fieldsText(type.fields, type.open)}}`
  if (type.kind === 'node' && type.labels.length > 0) return `(:${type.labels.map(quoteName).join(':')})`
  if (type.kind === 'relationship' && type.types.length > 0) return `[:${type.types.map(quoteName).join('|')}]`
  return printType(type).replace(' NOT NULL', '')
}

function fieldsText(fields: readonly Field[], isOpen: boolean): string {
  const shown = fields
    .slice(0, maxFields)
    .map(({ name, type, optional }) => `${quoteName(name)}${optional ? '?' : ''} :: ${typeText(type)}`)
  return [...shown, ...(isOpen || fields.length > maxFields ? ['…'] : [])].join(', ')
}

/** Markdown in which nothing of the text is read as Markdown: its fence is longer than any run of backticks in it. */
export function codeBlock(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2)
  const fence = '`'.repeat(longest + 1)
  return `${fence}cypher\n${text}\n${fence}`
}

export const oneLine = (text: string): string => text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, '\uFFFD')
