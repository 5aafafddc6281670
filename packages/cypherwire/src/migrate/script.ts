import { brand, type Token, tokenize } from '@cypherwire/core/internal'

/** A statement, or one of the commands of cypher-shell and Neo4j Browser. `line` is where it starts, from 1. */
export type ScriptStep = { readonly line: number } & (
  | { readonly kind: 'statement'; readonly text: string; readonly autoCommit: boolean }
  | { readonly kind: 'begin' | 'commit' | 'rollback' | 'clearParameters' | 'listParameters' | 'exit' }
  /** `map` is a Cypher expression, whose entries become parameters. */
  | { readonly kind: 'setParameters'; readonly map: string }
  /** Without a name, the user's home database. */
  | { readonly kind: 'use'; readonly database: string | undefined }
  | { readonly kind: 'accessMode'; readonly mode: 'read' | 'write' }
  | { readonly kind: 'source'; readonly file: string }
)

/** A fault that can be seen without running a script. */
export class ScriptError extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message)
  }
}

brand(ScriptError, 'ScriptError')

const supported = ':begin, :commit, :rollback, :param, :params, :use, :auto, :access-mode, :source and :exit'

/** APOC's `neo4j-shell` format writes these alone on a line, with no colon and no semicolon. */
const bareCommand = /(?:begin|commit|rollback|schema await)(?=[ \t]*(?:[\r\n;]|$))/iy

/** Reads a `.cypher` script into steps. It opens no file and runs nothing. Throws a `ScriptError`. */
export function parseScript(script: string): ScriptStep[] {
  return split(script).flatMap(({ text, line }) => stepOf(text, line) ?? [])
}

/**
 * A statement ends at a semicolon that is not in a string, a name or a comment. A command also ends with its line,
 * unless a bracket is open there.
 */
function split(script: string): { text: string; line: number }[] {
  const pieces: { text: string; line: number }[] = []
  let open: { start: number; end: number; line: number; endsWithLine: boolean; depth: number } | undefined
  let line = 1
  const close = (): void => {
    if (open) pieces.push({ text: script.slice(open.start, open.end), line: open.line })
    open = undefined
  }
  for (const { kind, start, end } of tokenize(script)) {
    const text = script.slice(start, end)
    if (end === script.length) checkClosed(kind, text, line)
    const lineBreaks = countLineBreaks(text)
    if (kind === 'space' || kind === 'comment') {
      if (lineBreaks > 0 && open?.endsWithLine && open.depth <= 0 && !script.endsWith('=>', open.end)) close()
    } else if (text === ';') close()
    else {
      open ??= { start, end, line, endsWithLine: startsCommand(script, start), depth: 0 }
      open.end = end
      if (kind === 'symbol') open.depth += Number('([{'.includes(text)) - Number(')]}'.includes(text))
    }
    line += lineBreaks
  }
  close()
  return pieces
}

function startsCommand(script: string, start: number): boolean {
  if (script[start] === ':') return !/^:auto\b/i.test(script.slice(start, start + 6))
  bareCommand.lastIndex = start
  return bareCommand.test(script)
}

/** What is left open takes in the rest of the script, whose statements would then never run. */
function checkClosed(kind: Token['kind'], text: string, line: number): void {
  const name = { string: 'string', quotedName: 'name in backticks', comment: 'comment' }[kind as string]
  if (name && [...tokenize(`${text}\n`)].length === 1) throw new ScriptError(line, `a ${name} opens and never closes`)
}

function countLineBreaks(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0
}

function stepOf(text: string, line: number): ScriptStep | undefined {
  if (/^schema await$/i.test(text))
    return { kind: 'statement', text: 'CALL db.awaitIndexes()', autoCommit: false, line }
  const [head, word] = /^:([\w-]*)\s*/.exec(text) ?? /^(begin|commit|rollback)$/i.exec(text) ?? []
  if (head === undefined) return { kind: 'statement', text, autoCommit: false, line }
  const name = (word as string).toLowerCase()
  const argument = text.slice(head.length)
  const expecting = (what: string): ScriptError => new ScriptError(line, `:${name} takes ${what}`)
  switch (name) {
    case 'begin':
    case 'commit':
    case 'rollback':
    case 'exit':
    case 'quit':
      if (argument) throw expecting('nothing after it on its line')
      return { kind: name === 'quit' ? 'exit' : name, line }
    case 'auto':
      if (!argument) throw expecting('a statement')
      return { kind: 'statement', text: argument, autoCommit: true, line: line + countLineBreaks(head) }
    case 'param':
    case 'params':
      return parameterStep(argument, line)
    case 'use':
      if (!/^(`.+`|\S*)$/.test(argument)) throw expecting('the name of one database')
      return { kind: 'use', database: unquoted(argument) || undefined, line }
    case 'access-mode': {
      const mode = argument.toLowerCase()
      if (mode !== 'read' && mode !== 'write') throw expecting('read or write')
      return { kind: 'accessMode', mode, line }
    }
    case 'source':
      if (!argument) throw expecting('a file')
      return { kind: 'source', file: unquoted(argument), line }
    // It only clears Browser's screen.
    case 'clear':
      return undefined
    default:
      throw new ScriptError(line, `:${word} is not supported. A script may use ${supported}`)
  }
}

function unquoted(text: string): string {
  return /^([`'"])(.*)\1$/.exec(text)?.[2] ?? text
}

function parameterStep(argument: string, line: number): ScriptStep {
  if (/^(list)?$/i.test(argument)) return { kind: 'listParameters', line }
  if (/^clear$/i.test(argument)) return { kind: 'clearParameters', line }
  if (argument.startsWith('{')) return { kind: 'setParameters', map: withCypherKeys(argument), line }
  const [, name, value] =
    /^([\p{ID_Continue}]+|(?:`[^`]*`)+|"[^"]*"|'[^']*')(?:[ \t]*(?:=>|:)|[ \t])(?![ \t]*=)(.*\S.*)$/su.exec(argument) ??
    []
  if (name === undefined || /^\s*\{\s*(?:return|match|call|unwind|with)\b(?!\s*:)/i.test(value as string)) {
    throw new ScriptError(line, ':param takes name => expression, or a map such as {name: expression}')
  }
  const key = /^\d/.test(name) ? `\`${name}\`` : name
  return { kind: 'setParameters', map: withCypherKeys(`{${key}: ${value}}`), line }
}

/** Browser takes JSON, whose keys are in quotes where Cypher wants backticks. */
function withCypherKeys(map: string): string {
  const tokens = [...tokenize(map)].filter(({ kind }) => kind !== 'space' && kind !== 'comment')
  const firstOf = (index: number): string => map[tokens[index]?.start ?? -1] ?? ''
  let text = ''
  let copied = 0
  tokens.forEach(({ kind, start, end }, index) => {
    if (kind !== 'string' || firstOf(index + 1) !== ':' || !'{,'.includes(firstOf(index - 1))) return
    const key = map.slice(start + 1, end - 1).replace(/\\(["'\\/])/g, '$1')
    text += `${map.slice(copied, start)}\`${key.replaceAll('`', '``')}\``
    copied = end
  })
  return text + map.slice(copied)
}
