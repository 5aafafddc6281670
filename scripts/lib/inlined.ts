// Libraries that are built into `dist`: those that a package lists in `devDependencies`.
import { readdirSync, readFileSync } from 'node:fs'
import { createRequire, isBuiltin } from 'node:module'
import { join, resolve } from 'node:path'
import type { Metafile, Plugin } from 'esbuild'
import { readPackage } from './workspace.js'

/** The driver speaks HTTP/1.1 and sends no forms, and these two are most of undici's size. */
const unusedByDriver = /(\/client-h2|\/web\/fetch\/body)\.js$/

/** Makes libraries that were written as CommonJS for Node fit into an ES module that users will bundle again. */
export const inlinedLibraries: Plugin = {
  name: 'inlined-libraries',
  setup(build) {
    build.onResolve({ filter: /./ }, ({ kind, path, importer }) => {
      // Its entry for Node looks for a native addon.
      if (path === 'msgpackr') return { path: join(createRequire(importer).resolve(path), '../../index.js') }
      if (kind !== 'require-call') return undefined
      if (isBuiltin(path)) return { path, namespace: 'builtin' }
      return /[/\\]undici[/\\]/.test(importer) && unusedByDriver.test(path) ? { path, namespace: 'unused' } : undefined
    })
    // An ES module has no `require`.
    build.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule(${JSON.stringify(path)})`,
    }))
    build.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: 'module.exports = {}' }))
  },
}

export function licenceNotices(folder: string, { inputs }: Metafile): string {
  const homes = Object.keys(inputs).flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [])
  return [...new Set(homes)]
    .map((home) => {
      const { folder: path, manifest } = readPackage(resolve(folder, home))
      const licence = readdirSync(path).find((name) => /^licen[cs]e/i.test(name))
      if (!licence) throw new Error(`${manifest.name} cannot be inlined: it has no licence file`)
      return `This folder holds code from ${manifest.name} ${manifest.version}:\n\n${readFileSync(join(path, licence), 'utf8')}`
    })
    .join('\n\n')
}
