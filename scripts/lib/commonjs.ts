import { posix } from 'node:path'
import { transform } from 'esbuild'
import type { Files } from './workspace.js'

const keptImport = '__keptImport'
const relativeRequire = /\brequire\("(\.\.?\/[^"]+)\.js"\)/g

/** A `.cjs` beside each entry, and beside each chunk that an entry loads. What was loaded lazily still is. */
export async function toCommonJs(modules: Files, entries: readonly string[]): Promise<Files> {
  const files: Files = new Map()
  const paths = new Set(entries)
  for (const path of paths) {
    const source = modules.get(path)
    if (source === undefined) continue
    // Jest has no `import()` in CommonJS. One of a computed name must stay, as it may load a user's ES module.
    const supported = { 'dynamic-import': false }
    const masked = source.replace(/(?<![.\w])import\((?!")/g, `${keptImport}(`)
    const { code: converted, warnings } = await transform(masked, { format: 'cjs', supported })
    const code = converted.replaceAll(keptImport, 'import')
    if (warnings.some(({ id }) => id === 'empty-import-meta')) throw new Error(`${path} uses import.meta`)
    for (const [, name] of code.matchAll(relativeRequire)) paths.add(posix.join(path, '..', `${name}.js`))
    const text = `"use strict";\n${code.replace(relativeRequire, 'require("$1.cjs")')}`
    files.set(path.replace(/\.js$/, '.cjs'), entries.includes(path) ? withPlainExports(text) : text)
  }
  return files
}

/** esbuild exports through getters, which test tools cannot spy on, and which cost a call at each use. */
function withPlainExports(code: string): string {
  const [assignment, api] = /^module\.exports = __toCommonJS\((\w+)\);\n/m.exec(code) ?? []
  if (!assignment) return code
  const body = code.replace(assignment, '').replace(/^(__reExport\(.*), module\.exports\);$/gm, '$1);')
  const ending = [`Object.assign(exports, ${api});`, 'Object.defineProperty(exports, "__esModule", { value: true });']
  // Spelled out, for tools that read the file rather than run it.
  if (new RegExp(`__export\\(${api}, \\{[^}]*\\bdefault: `).test(code)) ending.push(`exports.default = ${api}.default;`)
  return `${body}${ending.join('\n')}\n`
}

/** Both formats share one set of types, so that a value from either fits the other. */
export function commonJsTypes(module: string, types: string, code = ''): string {
  const listed = /^export \{([^}]*)\};/m.exec(code)?.[1]?.match(/[\w$]+(?=,|\s*$)/g) ?? []
  const names = listed.filter((name) => name !== 'default').join(', ')
  // attw does not look behind `export *`, and would take the default export for the only one.
  const named = names && hasDefault(types) ? [`export { ${names} } from '${module}'\n`] : []
  return [...reexports(module, types), ...named]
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
