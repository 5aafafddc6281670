// The fix for a value that is spliced into a query: it becomes a parameter.

import type { QueryCall } from '../source/query.js'
import { type Piece, type Place, textOf } from '../source/query-text.js'
import type { SourceEdit, SourceFix } from './edits.js'
import type { SourceFinding } from './finding.js'

/** Undefined unless the value is a whole operand or a whole string, and its call is seen nearby. */
export function parameterFix({
  position,
  pieces,
  hole,
  call,
}: NonNullable<SourceFinding['splice']>): SourceFix | undefined {
  const index = pieces.indexOf(hole)
  const before = pieces[index - 1]
  if (position === 'other' || !call?.parametersArgument || before?.kind !== 'literal') return undefined
  if (before.file !== hole.file || !isInScope(pieces[0] as Piece, hole, call)) return undefined
  const splice = spliceAround(before, hole, position === 'quoted')
  const code = valueCode(hole, before, position === 'quoted')
  if (!splice || !code || (call.parametersArgument === 'absent' && !endsWithText(call))) return undefined

  const name = freeName(/([A-Za-z_]\w*)\W*$/.exec(code)?.[1] ?? 'value', textOf(pieces), call)
  // neo4j-driver sends every number as a float, which these clauses refuse.
  const needsInteger = call.isDropIn && /\b(?:SKIP|OFFSET|LIMIT)\s*$/i.test(before.text)
  const inText = { ...splice, text: (needsInteger ? `toInteger($${name})` : `$${name}`) + splice.text }
  const edits = [inText, addedParameter(call, name === code ? name : `${name}: ${code}`)]
  // A number that was spliced into quotes was compared as a string.
  return { title: `Pass it as the parameter $${name}`, isCertain: false, edits }
}

/** The code of the value itself. Undefined where it gives Cypher, such as the items of a list, that no one value replaces. */
function valueCode(hole: Piece, before: Piece, isQuoted: boolean): string | undefined {
  const code = codeAt(hole)
  if (isQuoted) return code
  const stringified = /^JSON\.stringify\(([\w$.?]+)\)$/.exec(code)?.[1]
  const isCypher = /\.join\(|\bstringify\(/.test(code) || /\[\s*$/.test(before.text)
  return stringified ?? (isCypher ? undefined : code)
}

/** False where the text is in parentheses of its own, so that a comma after it would start no argument. */
function endsWithText({ place, textArgument }: QueryCall): boolean {
  return /^[\s,]*\)$/.test(codeAt({ ...place, start: textArgument.end }))
}

/** The source that puts the hole into the string: `${…}` or `' + … + '`, with the Cypher quotes around it. */
function spliceAround(before: Piece, hole: Piece, isQuoted: boolean): SourceEdit | undefined {
  const { file } = hole
  const opening = /^(?:\$\{|(['"`])\s*\+)\s*$/.exec(file.text.slice(before.end, hole.start))
  if (!opening) return undefined
  const [, quote] = opening
  const rest = file.text.slice(hole.end)
  const closing = (quote ? new RegExp(`^\\s*\\+\\s*${quote}`) : /^\s*\}/).exec(rest)?.[0]
  // A concatenation may end with the value. The string is then closed after the parameter.
  if (closing === undefined)
    return quote && !isQuoted ? { file, start: before.end, end: hole.end, text: quote } : undefined

  const cypherQuote = isQuoted ? /\\?['"]$/.exec(file.text.slice(before.start, before.end))?.[0] : ''
  if (cypherQuote === undefined || !rest.startsWith(cypherQuote, closing.length)) return undefined
  return { file, start: before.end - cypherQuote.length, end: hole.end + closing.length + cypherQuote.length, text: '' }
}

/** Whether the value's code means the same at the call: it is within the call, or above it in a block that holds both. */
function isInScope(first: Piece, hole: Piece, { place, textArgument }: QueryCall): boolean {
  if (hole.file !== place.file || first.file !== place.file || hole.end > textArgument.end) return false
  if (hole.start >= textArgument.start) return true
  let depth = 0
  for (const character of place.file.text.slice(first.start, place.start)) {
    depth += Number(character === '{') - Number(character === '}')
    if (depth < 0) return false
  }
  return /^[\w$]+$/.test(codeAt(textArgument))
}

function freeName(wanted: string, text: string, { parameters }: QueryCall): string {
  const isTaken = (name: string): boolean => text.includes(`$${name}`) || (parameters?.names?.includes(name) ?? false)
  let name = wanted
  for (let suffix = 2; isTaken(name); suffix++) name = wanted + suffix
  return name
}

function addedParameter({ textArgument, parametersArgument: given }: QueryCall, entry: string): SourceEdit {
  if (!given || given === 'absent') return { ...textArgument, start: textArgument.end, text: `, { ${entry} }` }
  const code = codeAt(given)
  if (/^(?:\{\s*\}|null|undefined)$/.test(code)) return { ...given, text: `{ ${entry} }` }
  if (code.startsWith('{')) return { ...given, end: given.start + 1, text: `{ ${entry},` }
  return { ...given, text: `{ ...${code}, ${entry} }` }
}

const codeAt = ({ file, start, end }: Place): string => file.text.slice(start, end)
