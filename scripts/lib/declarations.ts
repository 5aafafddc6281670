import { existsSync } from 'node:fs'
import { join, posix, relative } from 'node:path'
import ts from 'typescript'
import type { Files } from './bundle.js'
import { type Package, publishedPackages, root, sourceCondition } from './workspace.js'

// The API names Symbol.asyncDispose, which a user's own `lib` may lack.
const libraryReference = '/// <reference lib="esnext.disposable" />\n'

/** The declaration files that a package's entries reach. Types are checked by `npm run check`, not here. */
export function declarations({ folder, entries }: Package): Files {
  const sources = entries.map(([, entry]) => join(folder, entry[sourceCondition])).filter(existsSync)
  const program = ts.createProgram(sources, compilerOptions(folder))
  const emitted: Files = new Map()
  for (const file of program.getSourceFiles()) {
    if (relative(join(folder, 'src'), file.fileName).startsWith('..')) continue
    const { diagnostics } = program.emit(file, (path, text) => {
      emitted.set(
        relative(join(folder, 'out'), path)
          .replace(/^.*?src[\\/]/, 'dist/')
          .replaceAll('\\', '/'),
        text,
      )
    })
    if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})))
  }

  const reached: Files = new Map()
  const reach = (path: string, prefix = ''): void => {
    const text = emitted.get(path)
    if (text === undefined || reached.has(path)) return
    reached.set(path, prefix + text)
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (fileName.startsWith('.')) reach(posix.join(path, '..', fileName.replace(/\.js$/, '.d.ts')))
    }
  }
  for (const [, entry] of entries) reach(posix.normalize(entry.types), libraryReference)
  return reached
}

function compilerOptions(folder: string): ts.CompilerOptions {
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
    rootDir: join(root, 'packages'),
    outDir: join(folder, 'out'),
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
  }
}
