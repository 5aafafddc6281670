import { basename } from 'node:path'

/** Both formats share one set of types, so that a value from either fits the other. */
export function commonJsTypes(module: string, names: readonly string[]): string {
  // A default export is not part of `*`, and attw would take it for the only export if the others were not named.
  return ['*', ...(names.includes('default') ? [`{ ${names.join(', ')} }`] : [])]
    .map((what) => `// @ts-ignore Only the types of the ES module are used.\nexport ${what} from '${module}'\n`)
    .join('')
}

/** The files, by path, that make `file` stand for the module `name`, in both formats and with its types. */
export function forwarder(file: string, name: string, hasDefault: boolean): Record<string, string> {
  const module = `export * from '${name}'\n${hasDefault ? `export { default } from '${name}'\n` : ''}`
  const api = `require('${name}')`
  // Spelled out, for tools that read the file rather than run it.
  const withDefault = `Object.assign(exports, ${api})\nObject.defineProperty(exports, '__esModule', { value: true })\nexports.default = ${api}.default\n`
  return {
    [`${file}.js`]: module,
    [`${file}.d.ts`]: module,
    [`${file}.cjs`]: hasDefault ? withDefault : `module.exports = ${api}\n`,
    [`${file}.d.cts`]: commonJsTypes(`./${basename(file)}.js`, hasDefault ? ['default'] : []),
  }
}
