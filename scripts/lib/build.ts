import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import { bundle, type Files } from './bundle.js'
import { declarations } from './declarations.js'
import type { Package } from './workspace.js'

export async function buildPackage(pkg: Package): Promise<void> {
  const files = new Map([...(await bundle(pkg)), ...declarations(pkg)])
  for (const [, entry] of pkg.entries) addCommonJsEntry(files, posix.normalize(entry.default))
  replaceDist(pkg.folder, files)
}

/** `require` gets the ES module's own exports, so both loaders give the same classes. */
function addCommonJsEntry(files: Files, path: string): void {
  const types = files.get(path.replace(/\.js$/, '.d.ts'))
  if (types === undefined) return
  const module = `'./${posix.basename(path)}'`
  const hasDefault = /^export default |\bas default\b|\{ default\b/m.test(types)
  const reexports = hasDefault ? ['*', '{ default }'] : ['*']
  // Spelled out, for tools that read the file rather than run it.
  const withDefault = ['Object.assign(exports, api)', 'exports.__esModule = true', 'exports.default = api.default']
  const lines = hasDefault
    ? [`const api = require(${module})`, ...withDefault]
    : [`module.exports = require(${module})`]
  files.set(path.replace(/\.js$/, '.cjs'), `${lines.join('\n')}\n`)
  files.set(
    path.replace(/\.js$/, '.d.cts'),
    reexports.map((what) => `// @ts-ignore Node can require an ES module.\nexport ${what} from ${module}\n`).join(''),
  )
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
