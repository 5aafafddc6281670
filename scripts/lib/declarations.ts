import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, posix } from 'node:path'
import type TypeScript from 'typescript'
import type { Files } from './bundle.js'
import { type Package, publishedPackages, root, sourceCondition } from './workspace.js'

// An import would first scan all of the compiler for its export names, which takes a second.
const ts: typeof TypeScript = createRequire(import.meta.url)('typescript')

// The API names Symbol.asyncDispose, which a user's own `lib` may lack.
const libraryReference = '/// <reference lib="esnext.disposable" />\n'

/** The declaration files that a package's entries reach. Types are checked by `npm run check`, not here. */
export function declarations({ folder, entries }: Package): Files {
  const sources = entries.map(([, entry]) => join(folder, entry[sourceCondition])).filter(existsSync)
  const program = ts.createProgram(sources, compilerOptions())
  const reached: Files = new Map()
  const reach = (path: string, prefix = ''): void => {
    const source = program.getSourceFile(join(folder, path.replace(/^dist/, 'src').replace(/\.d\.ts$/, '.ts')))
    if (!source || reached.has(path)) return
    const text = declarationOf(program, source)
    reached.set(path, prefix + text)
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (fileName.startsWith('.')) reach(posix.join(path, '..', fileName.replace(/\.js$/, '.d.ts')))
    }
  }
  for (const [, entry] of entries) reach(posix.normalize(entry.types), libraryReference)
  return reached
}

function declarationOf(program: TypeScript.Program, source: TypeScript.SourceFile): string {
  let declaration = ''
  const { diagnostics } = program.emit(source, (_path, text) => {
    declaration = text
  })
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})))
  return declaration
}

export function compilerOptions(): TypeScript.CompilerOptions {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.base.json'), ts.sys.readFile)
  // An install from git builds without the workspace's links.
  const paths = publishedPackages().flatMap((other) =>
    other.entries.map(([subpath, entry]) => [
      posix.join(other.manifest.name, subpath),
      [join(other.folder, entry[sourceCondition])],
    ]),
  )
  return {
    ...ts.convertCompilerOptionsFromJson(config.compilerOptions, root).options,
    paths: Object.fromEntries(paths),
    typeRoots: [join(root, 'node_modules/@types')],
    noEmit: false,
    noCheck: true,
    emitDeclarationOnly: true,
    stripInternal: true,
  }
}
