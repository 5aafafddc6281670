import { type ParserOptions, type ParserPlugin, parse } from '@babel/parser'
import type { File } from '@babel/types'
import type { TextFile } from '../files/text-files.js'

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
  return languages.flatMap((language) =>
    (['decorators', 'decorators-legacy'] as const).map((decorators) => [...language, decorators, ...proposals]),
  )
}

export function parseProgram({ path, text }: TextFile): File | ParseFailure {
  let failure: ParseFailure | undefined
  for (const plugins of dialectsOf(path)) {
    try {
      return parse(text, { ...options, plugins })
    } catch (error) {
      const { message, pos = 0 } = error as Error & { pos?: number }
      failure ??= { message: message.replace(/\.? \(\d+:\d+\)$/, ''), offset: pos }
    }
  }
  return failure as ParseFailure
}
