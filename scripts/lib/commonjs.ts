import { posix } from 'node:path'
import { transform } from 'esbuild'
import type { Files } from './workspace.js'

const relativeRequire = /\brequire\("(\.\.?\/[^"]+)\.js"\)/g

// esbuild exports through getters, which test tools cannot spy on, and which cost a call at each use.
const plainExports = 'module.exports = Object.defineProperty({ ...module.exports }, "__esModule", { value: true });\n'

/** A `.cjs` beside each entry, and beside each chunk that an entry loads. What was loaded lazily still is. */
export async function toCommonJs(modules: Files, entries: readonly string[]): Promise<Files> {
  const files: Files = new Map()
  const paths = new Set(entries)
  for (const path of paths) {
    const source = modules.get(path)
    if (source === undefined) continue
    // Jest has no `import()` in CommonJS.
    const supported = { 'dynamic-import': false }
    const { code, warnings } = await transform(source, { format: 'cjs', platform: 'node', supported })
    if (warnings.some(({ id }) => id === 'empty-import-meta')) throw new Error(`${path} uses import.meta`)
    for (const [, name] of code.matchAll(relativeRequire)) paths.add(posix.join(path, '..', `${name}.js`))
    const text = `"use strict";\n${code.replace(relativeRequire, 'require("$1.cjs")')}`
    files.set(path.replace(/\.js$/, '.cjs'), entries.includes(path) ? text + plainExports : text)
  }
  return files
}

/** Both formats share one set of types, so that a value from either fits the other. */
export function commonJsTypes(module: string, types: string): string {
  return reexports(module, types)
    .map((line) => `// @ts-ignore Only the types of the ES module are used.\n${line}`)
    .join('')
}

/** The lines that export all that `module` does, whose declarations are `types`. */
export function reexports(module: string, types: string): string[] {
  return (hasDefault(types) ? ['*', '{ default }'] : ['*']).map((what) => `export ${what} from '${module}'\n`)
}

export function hasDefault(types: string): boolean {
  return /^export default |\bas default\b|\{ default\b/m.test(types)
}
