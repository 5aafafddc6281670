import { type ParserOptions, type ParserPlugin, parse } from '@babel/parser'
import type * as Syntax from '@babel/types'
import type { TextFile } from '../files/text-files.js'
import { componentFile, scriptsIn } from './components.js'
import { literalsIn } from './recovery.js'

export interface ParseFailure {
  readonly message: string
  readonly offset: number
}

// Mistakes in the program are the compiler's to report, so the parser is as lenient as it can be.
const options: ParserOptions = {
  sourceType: 'module',
  errorRecovery: true,
  attachComment: false,
  allowReturnOutsideFunction: true,
  allowUndeclaredExports: true,
  createImportExpressions: true,
}
const proposals: ParserPlugin[] = ['decoratorAutoAccessors', 'deferredImportEvaluation', 'deprecatedImportAssert']

/** The syntaxes to try, in order. In a .ts file `<T>x` is a cast, so that one cannot be read with JSX. */
function dialectsOf(path: string): ParserPlugin[][] {
  let languages: ParserPlugin[][] = [['jsx'], ['jsx', 'flow']]
  if (path.endsWith('ts')) languages = [['typescript']]
  else if (path.endsWith('tsx')) languages = [['typescript', 'jsx']]
  else if (componentFile.test(path)) languages = [['typescript'], ['typescript', 'jsx']]
  return languages.flatMap((language) =>
    (['decorators', 'decorators-legacy'] as const).map((decorators) => [...language, decorators, ...proposals]),
  )
}

export interface Parsed {
  /** After a failure, a list of the literals that could be made out. */
  readonly program: Syntax.Node
  readonly comments: readonly Syntax.Comment[]
  readonly failure?: ParseFailure | undefined
}

export function parseProgram({ path, text }: TextFile): Parsed {
  const code = componentFile.test(path) ? scriptsIn(path, text) : text
  let failure: ParseFailure | undefined
  for (const plugins of dialectsOf(path)) {
    try {
      const { program, comments } = parse(code, { ...options, plugins })
      return { program, comments: comments ?? [] }
    } catch (error) {
      const { message, pos = 0 } = error as Error & { pos?: number }
      failure ??= { message: message.replace(/\.? \(\d+:\d+\)$/, ''), offset: pos }
    }
  }
  return { program: { type: 'SequenceExpression', expressions: literalsIn(code) }, comments: [], failure }
}
