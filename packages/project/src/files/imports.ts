import { existsSync, realpathSync } from 'node:fs'
import { dirname, join, resolve, sep } from 'node:path'
import { resolveExports, resolveImports } from 'resolve-pkg-maps'
import { upwards } from './settings.js'
import { readIfPresent } from './text-files.js'
import type { CompilerLayout } from './tsconfig.js'

const extensions = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs']
const conditions = ['source', 'development', 'types', 'import', 'require', 'node']

/** What a program imports, found without parsing it. A comment or a string may add to the list. */
export function specifiersIn(text: string): string[] {
  return [...text.matchAll(/\b(?:from|import|require)\s*(?:\(\s*)?['"]([^'"\s\0]{1,250})['"]/g)].map(
    (match) => match[1] as string,
  )
}

/** The paths that an import may name, best first. Of packages, only those that a workspace links in have sources. */
export function* candidatesFor(specifier: string, importer: string, layout: CompilerLayout): Iterable<string> {
  const folder = dirname(importer)
  if (specifier.startsWith('.')) return yield* withExtensions(resolve(folder, specifier))
  for (const alias of layout.aliases(specifier)) yield* withExtensions(resolve(folder, alias))
  for (const entry of entriesOf(specifier, folder)) yield* withExtensions(entry)
}

/** TypeScript imports `a.ts` as `a.js`, and a bundler also as `a`. */
function withExtensions(path: string): string[] {
  return [
    path.replace(/\.([cm]?)jsx?$/, '.$1ts'),
    path.replace(/\.jsx?$/, '.tsx'),
    path,
    ...extensions.map((extension) => path + extension),
    ...extensions.map((extension) => join(path, `index${extension}`)),
  ]
}

function entriesOf(specifier: string, from: string): string[] {
  const [, name = '', subpath = ''] = /^((?:@[^/]+\/)?[^/]+)\/?(.*)/.exec(specifier) ?? []
  const isOwn = specifier.startsWith('#')
  const homes = upwards(from).map((folder) => (isOwn ? folder : join(folder, 'node_modules', name)))
  const link = homes.find((folder) => existsSync(join(folder, 'package.json')))
  const home = link && realpathSync(link)
  if (!home || home.split(sep).includes('node_modules')) return []
  try {
    const { exports, imports, source, types, main } = JSON.parse(readIfPresent(join(home, 'package.json')) ?? '')
    let targets: string[] = subpath ? [subpath] : [source, types, main, 'index'].filter(Boolean)
    if (isOwn) targets = resolveImports(imports, specifier, conditions)
    else if (exports) targets = resolveExports(exports, subpath, conditions)
    // A built entry stands for the source that it is built from.
    const sourceOf = (target: string): string =>
      target
        .replace(/^(?:\.\/)?(?:dist|build|lib|out)\/(?:(?:src|esm|cjs|types)\/)?/, 'src/')
        .replace(/\.d\.([cm]?)ts$/, '.$1js')
    return targets.flatMap((target) => [sourceOf(target), target]).map((target) => resolve(home, target))
  } catch {
    // The package does not export that path, which is the compiler's to report.
    return []
  }
}
