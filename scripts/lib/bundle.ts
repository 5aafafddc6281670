import { existsSync } from 'node:fs'
import { join, posix, relative } from 'node:path'
import { type BuildOptions, build } from 'esbuild'
import { toCommonJs } from './commonjs.js'
import { inlinedLibraries, licenceNotices } from './inlined.js'
import { type Files, type Package, sourceCondition } from './workspace.js'

export async function bundle(pkg: Package): Promise<Files> {
  const { folder, manifest, entries } = pkg
  const dependencies = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })
  const commands = Object.values(manifest.bin ?? {})
  const targetsFor = (condition: 'default' | 'browser' | 'workerd'): Target[] =>
    entries.flatMap(([, entry]): Target[] => (entry[condition] ? [[entry[sourceCondition], entry[condition]]] : []))

  const forNode = await bundleFor(pkg, 'dist', {
    platform: 'node',
    external: [...dependencies, './require-rxjs.cjs'],
    plugins: [inlinedLibraries],
    // What this file exports takes the place of the globals of the same names.
    inject: [join(folder, 'src/node-globals.ts')].filter(existsSync),
    targets: [
      ...targetsFor('default'),
      ...commands.map((command): Target => [command.replace('dist/', 'src/').replace(/\.js$/, '.ts'), command]),
    ],
  })
  const forBrowsers = await bundleFor(pkg, 'dist/browser', {
    platform: 'browser',
    external: dependencies,
    targets: targetsFor('browser'),
  })
  const forWorkers = await bundleFor(pkg, 'dist/workerd', {
    platform: 'browser',
    conditions: ['workerd'],
    external: [...dependencies, 'cloudflare:*'],
    targets: targetsFor('workerd'),
  })
  for (const command of commands.map(posix.normalize)) {
    const text = forNode.get(command)
    if (text && !text.startsWith('#!')) forNode.set(command, `#!/usr/bin/env node\n${text}`)
  }
  const commonJs = await toCommonJs(
    forNode,
    entries.map(([, entry]) => posix.normalize(entry.default)),
  )
  const files = [...forNode, ...commonJs, ...forBrowsers, ...forWorkers]
  return new Map(files.map(([path, text]) => [path, withClassNames(text)]))
}

type Target = [source: string, output: string]

async function bundleFor(
  { folder }: Package,
  outdir: string,
  { targets, ...options }: BuildOptions & { targets: Target[] },
): Promise<Files> {
  // An entry without a source is left out here, and refused when the package is packed.
  const entryPoints = targets
    .filter(([source]) => existsSync(join(folder, source)))
    .map(([source, output]) => ({ in: source, out: posix.relative(outdir, output).replace(/\.js$/, '') }))
  if (entryPoints.length === 0) return new Map()

  const { outputFiles, metafile } = await build({
    ...options,
    absWorkingDir: folder,
    entryPoints,
    outdir,
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    target: 'es2023',
    write: false,
    metafile: true,
  })
  const files: Files = new Map(
    outputFiles.map(({ path, text }) => [relative(folder, path).replaceAll('\\', '/'), text]),
  )
  const notices = licenceNotices(folder, metafile)
  if (notices) files.set(`${outdir}/THIRD-PARTY-NOTICES.txt`, notices)
  return files
}

/** esbuild turns a class that names itself into `_Name`, which users would see. Its keepNames slows every closure. */
function withClassNames(code: string): string {
  let named = code
  for (const [, variable, name] of code.matchAll(/^var (\w+) = class _(\w+)/gm)) {
    // The two differ where the name is taken, as `Date` is by the global that the class may itself use.
    if (variable === name) named = named.replace(new RegExp(`(?<![\\w$'"]|[^.]\\.)_${name}\\b`, 'g'), name as string)
    else named += `Object.defineProperty(${variable}, "name", { value: "${name}" });\n`
  }
  return named
}
