import { tokenize } from '@cypherwire/core'

export interface ScriptStatement {
  readonly text: string
  /** Where it starts, from 1. */
  readonly line: number
}

/** Splits at the semicolons that are not in a string, a name or a comment. A `:command` ends with its line. */
export function splitScript(script: string): ScriptStatement[] {
  const statements: ScriptStatement[] = []
  let open: { start: number; line: number } | undefined
  let line = 1
  const close = (end: number): void => {
    if (open) statements.push({ text: script.slice(open.start, end).trimEnd(), line: open.line })
    open = undefined
  }
  for (const { kind, start, end } of tokenize(script)) {
    const text = script.slice(start, end)
    const lineBreaks = text.match(/\r\n?|\n/g)?.length ?? 0
    const blank = kind === 'space' || kind === 'comment'
    const endsCommand = open && script[open.start] === ':' && (kind === 'comment' || (blank && lineBreaks > 0))
    if ((kind === 'symbol' && text === ';') || endsCommand) close(start)
    else if (!blank) open ??= { start, line }
    line += lineBreaks
  }
  close(script.length)
  return statements
}
