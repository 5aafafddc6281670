import { execFile } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, posix, relative } from 'node:path'
import { promisify } from 'node:util'
import { type Files, type Package, publishedPackages, root, sourceCondition } from './workspace.js'

// The API names Symbol.asyncDispose, which a user's own `lib` may lack.
const libraryReference = '/// <reference lib="esnext.disposable" />\n'
const comments = /\/\*[\s\S]*?\*\//g
const imports = /\b(?:from|import)\s*\(?["']([^"']+)["']/g

/** For each package, the declaration files that its entries reach. Types are checked by `npm run check`, not here. */
export async function declarations(packages: readonly Package[]): Promise<Files[]> {
  const files = packages
    .flatMap(({ folder, entries }) => entries.map(([, entry]) => join(folder, entry[sourceCondition])))
    .filter(existsSync)
  if (files.length === 0) return packages.map(() => new Map())

  const outDir = mkdtempSync(join(tmpdir(), 'cypherwire-types-'))
  try {
    const options = { ...compilerOptions(), outDir, rootDir: root }
    writeFileSync(join(outDir, 'tsconfig.json'), JSON.stringify({ compilerOptions: options, files }))
    // The native compiler, which takes a fraction of the time.
    const tsc = join(root, 'node_modules/typescript-7/bin/tsc')
    await promisify(execFile)(process.execPath, [tsc, '-p', outDir]).catch((error) => {
      throw new Error(`The declarations cannot be written:\n${error.stdout}${error.stderr}`)
    })
    return packages.map((pkg) => reachedFrom(pkg, join(outDir, relative(root, pkg.folder), 'src')))
  } finally {
    rmSync(outDir, { recursive: true })
  }
}

function reachedFrom({ entries, manifest }: Package, emitted: string): Files {
  const installed = [manifest.name, ...Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })]
  const reached: Files = new Map()
  const reach = (path: string): void => {
    const file = join(emitted, posix.relative('dist', path))
    if (reached.has(path) || !existsSync(file)) return
    const text = readFileSync(file, 'utf8')
    reached.set(path, text)
    for (const [, name = ''] of text.replace(comments, '').matchAll(imports)) {
      if (name.startsWith('.')) reach(posix.join(path, '..', name.replace(/\.js$/, '.d.ts')))
      else if (!name.startsWith('node:') && !installed.some((other) => `${name}/`.startsWith(`${other}/`))) {
        throw new Error(`${path} of ${manifest.name} needs the types of ${name}, which users do not get`)
      }
    }
  }
  const entryFiles = new Set(entries.map(([, entry]) => posix.normalize(entry.types)))
  for (const path of entryFiles) reach(path)
  for (const [path, text] of reached) if (entryFiles.has(path)) reached.set(path, libraryReference + text)
  return reached
}

/** As they are written in a tsconfig.json. */
export function compilerOptions(): object {
  // An install from git builds without the workspace's links.
  const paths = publishedPackages().flatMap((other) =>
    other.entries.map(([subpath, entry]) => [
      posix.join(other.manifest.name, subpath),
      [join(other.folder, entry[sourceCondition])],
    ]),
  )
  return {
    ...JSON.parse(readFileSync(join(root, 'tsconfig.base.json'), 'utf8')).compilerOptions,
    paths: Object.fromEntries(paths),
    typeRoots: [join(root, 'node_modules/@types')],
    noEmit: false,
    noCheck: true,
    emitDeclarationOnly: true,
    stripInternal: true,
  }
}
