// tsdown's options for a package. Its `dependencies` and peers stay imports; whatever else it imports is built in.
import fs from 'node:fs'
import module from 'node:module'
import path, { basename, join, posix } from 'node:path'
import url from 'node:url'
import license from 'rollup-plugin-license'
import { build, type InlineConfig, mergeConfig, type Rolldown } from 'tsdown'
import getCompiler from '../../node_modules/typescript-7/lib/getExePath.js'
import { commonJsTypes } from './forwarders.js'
import { type Package, publishedPackages, root, sourceCondition } from './workspace.js'

/** `rename` gives the name under which the built files import each of the package's dependencies. */
export async function buildPackage(pkg: Package, outDir: string, rename = (name: string) => name): Promise<void> {
  const ownOptions = join(pkg.folder, 'scripts/build-options.ts')
  const own: InlineConfig = fs.existsSync(ownOptions) ? (await import(url.pathToFileURL(ownOptions).href)).default : {}
  const shared = mergeConfig(sharedOptions(pkg, rename), own)

  // The compiler writes declarations only for what lies below its tsconfig.json, and other packages may be built in.
  const tsconfig = join(root, `.tsconfig.${basename(pkg.folder)}.json`)
  const builtIn = publishedPackages().filter(({ manifest }) => pkg.manifest.devDependencies?.[manifest.name])
  const files = [pkg, ...builtIn].flatMap(({ folder, entries }) =>
    entries.map(([, entry]) => join(folder, entry[sourceCondition])),
  )
  fs.writeFileSync(tsconfig, JSON.stringify({ extends: './tsconfig.base.json', files }))
  fs.rmSync(outDir, { recursive: true, force: true })
  const builds = variants(pkg, outDir, tsconfig)
    .filter(({ entry = {} }) => Object.keys(entry).length > 0)
    .map((variant) => build({ ...mergeConfig(shared, variant), plugins: [own.plugins, variant.plugins] }))
  await Promise.all(builds).finally(() => fs.rmSync(tsconfig))
}

function sharedOptions({ folder }: Package, rename: (name: string) => string): InlineConfig {
  return {
    config: false,
    cwd: folder,
    tsconfig: join(root, 'tsconfig.base.json'),
    target: 'es2023',
    clean: false,
    dts: false,
    fixedExtension: false,
    cjsDefault: false,
    logLevel: 'warn',
    failOnWarn: true,
    checks: { legacyCjs: false, pluginTimings: false },
    // The API names Symbol.asyncDispose, which a user's own `lib` may lack.
    banner: { dts: '/// <reference lib="esnext.disposable" />' },
    inputOptions: { experimental: { attachDebugInfo: 'none' } },
    outputOptions: {
      paths: rename,
      comments: { legal: true, annotation: true, jsdoc: false },
      topLevelVar: true,
      esModule: true,
      // Jest cannot spy on an export that is a getter, and has no `import()` in CommonJS.
      externalLiveBindings: false,
      dynamicImportInCjs: false,
    },
  }
}

function variants(pkg: Package, outDir: string, tsconfig: string): InlineConfig[] {
  const entry = sourcesFor(pkg, 'default')
  const commands = Object.values(pkg.manifest.bin ?? {}).map((command) => basename(command, '.js'))
  const resolve = (...conditions: string[]) => ({ resolve: { conditionNames: [sourceCondition, ...conditions] } })
  // Jest's jsdom environment lacks these globals. A package without a build for browsers must not import them.
  const textCodecs = {
    TextDecoder: ['node:util', 'TextDecoder'],
    TextEncoder: ['node:util', 'TextEncoder'],
  } as Injected
  const inject = pkg.entries.some(([, { browser }]) => browser) ? textCodecs : {}
  const forNode: InlineConfig = { outDir, inputOptions: { ...resolve('node'), transform: { inject } } }
  const notices = { output: join(outDir, 'THIRD-PARTY-NOTICES.txt'), multipleVersions: true, includeSelf: true }
  return [
    {
      ...forNode,
      entry: { ...entry, ...Object.fromEntries(commands.map((name) => [name, `src/${name}.ts`])) },
      plugins: [license({ cwd: pkg.folder, sourcemap: false, thirdParty: notices })],
    },
    {
      ...forNode,
      entry,
      format: 'cjs',
      plugins: [sharedTypes],
      // An entry that held the bundler's helpers would export them too.
      outputOptions: { codeSplitting: { groups: [{ name: 'helpers', test: /rolldown[/:]runtime/ }] } },
    },
    {
      ...forNode,
      entry,
      dts: { emitDtsOnly: true, tsconfig, tsgo: { path: getCompiler({ fs, module, path, url }) } },
      // Where a package asks for it, its helper would be imported by the declarations.
      outputOptions: { keepNames: false },
    },
    ...(['browser', 'workerd'] as const).map(
      (condition): InlineConfig => ({
        entry: sourcesFor(pkg, condition),
        outDir: join(outDir, condition),
        platform: 'browser',
        deps: { neverBundle: [/^cloudflare:/] },
        inputOptions: resolve(condition, 'browser'),
      }),
    ),
  ]
}

type Injected = Record<string, [module: string, name: string]>

/** The source of each entry that has this condition, by the name of its built file. */
function sourcesFor({ entries }: Package, condition: 'default' | 'browser' | 'workerd'): Record<string, string> {
  const sources = entries
    .filter(([, entry]) => entry[condition])
    .map(([, entry]) => [posix.relative('dist', entry.default).slice(0, -'.js'.length), entry[sourceCondition]])
  return Object.fromEntries(sources)
}

/** tsdown's own `cjsReexport` passes on types alone, and a second set of declarations would miss the typed queries. */
const sharedTypes: Rolldown.Plugin = {
  name: 'shared-types',
  generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle)) {
      if (chunk.type !== 'chunk' || !chunk.isEntry) continue
      const source = commonJsTypes(`./${basename(chunk.name)}.js`, chunk.exports)
      this.emitFile({ type: 'asset', fileName: `${chunk.name}.d.cts`, source })
    }
  },
}
