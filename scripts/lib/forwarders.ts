import { readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { commonJsTypes, hasDefault, reexports } from './commonjs.js'
import { forwardedEntries } from './manifests.js'
import type { Files } from './workspace.js'

/** The files that make `cypherwire/x` stand for `@cypherwire/x` in the tarballs, as it does in an install from git. */
export function forwarders(): Files {
  const files: Files = new Map()
  for (const { name, types, file } of forwardedEntries()) {
    const declared = readFileSync(types, 'utf8')
    const module = reexports(name, declared).join('')
    files.set(`${file}.js`, module)
    files.set(`${file}.d.ts`, module)
    const api = `require('${name}')`
    // Spelled out, for tools that read the file rather than run it.
    const withDefault = `Object.assign(exports, ${api})\nObject.defineProperty(exports, '__esModule', { value: true })\nexports.default = ${api}.default\n`
    files.set(`${file}.cjs`, hasDefault(declared) ? withDefault : `module.exports = ${api}\n`)
    files.set(`${file}.d.cts`, commonJsTypes(`./${posix.basename(file)}.js`, declared))
  }
  return files
}
