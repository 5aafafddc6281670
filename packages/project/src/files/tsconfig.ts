import { dirname, join } from 'node:path'
import { createFilesMatcher, createPathsMatcher, getTsconfig } from 'get-tsconfig'

/** What the project's tsconfig.json says about its files. */
export interface CompilerLayout {
  /** Whether the compiler would read a file at this path. */
  includes(path: string): boolean
  /** The paths that an import such as `@/queries` may stand for. */
  aliases(specifier: string): string[]
}

const withoutConfig: CompilerLayout = { includes: () => true, aliases: () => [] }

export function readCompilerLayout(root: string): CompilerLayout {
  try {
    const tsconfig = getTsconfig(root) ?? getTsconfig(root, 'jsconfig.json')
    if (!tsconfig) return withoutConfig
    const matches = createFilesMatcher(tsconfig, true)
    // A file that only refers to others, as in Vite's templates, says nothing about the sources.
    const listsSources = !tsconfig.config.references || tsconfig.config.include !== undefined
    const isOwn = dirname(join(tsconfig.path)) === root
    return {
      includes: listsSources && isOwn ? (path) => matches(path) !== undefined : withoutConfig.includes,
      aliases: createPathsMatcher(tsconfig) ?? withoutConfig.aliases,
    }
  } catch {
    // The compiler reports a damaged file, and the queries can be checked without it.
    return withoutConfig
  }
}
