import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import { pathToFileURL } from 'node:url'
import { bundle } from './bundle.js'
import { commonJsTypes } from './commonjs.js'
import { declarations } from './declarations.js'
import type { Files, Package } from './workspace.js'

export async function buildPackages(packages: readonly Package[]): Promise<void> {
  const [types, bundles] = await Promise.all([declarations(packages), Promise.all(packages.map(bundle))])
  for (const [index, { folder, entries }] of packages.entries()) {
    const files: Files = new Map([...(bundles[index] ?? []), ...(types[index] ?? []), ...(await extraFiles(folder))])
    for (const [, entry] of entries) {
      const path = posix.normalize(entry.types)
      const declared = files.get(path)
      const module = `./${posix.basename(path, '.d.ts')}.js`
      const code = files.get(posix.normalize(entry.default))
      if (declared !== undefined) files.set(path.replace(/\.ts$/, '.cts'), commonJsTypes(module, declared, code))
    }
    replaceDist(folder, files)
  }
}

/** A package may add files of its own making. */
async function extraFiles(folder: string): Promise<Files> {
  const script = join(folder, 'scripts/extra-files.ts')
  return new Map(existsSync(script) ? (await import(pathToFileURL(script).href)).files : [])
}

/** File by file, each in one step, so that a program running from `dist` never meets half a build. */
function replaceDist(folder: string, files: Files): void {
  for (const [name, text] of files) {
    const path = join(folder, name)
    if (existsSync(path) && readFileSync(path, 'utf8') === text) continue
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(`${path}.new`, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 })
    renameSync(`${path}.new`, path)
  }
  for (const name of distFiles(folder)) if (!files.has(name)) rmSync(join(folder, name))
}

/** Paths from the package's folder. */
export function distFiles(folder: string): string[] {
  if (!existsSync(join(folder, 'dist'))) return []
  return readdirSync(join(folder, 'dist'), { recursive: true, encoding: 'utf8' })
    .map((name) => `dist/${name.replaceAll('\\', '/')}`)
    .filter((name) => statSync(join(folder, name)).isFile())
}
