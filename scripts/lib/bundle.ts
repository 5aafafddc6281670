import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, posix, relative, resolve } from 'node:path'
import { type BuildOptions, build, type Metafile } from 'esbuild'
import { type Package, readPackage, sourceCondition } from './workspace.js'

/** File contents by path from the package's folder. */
export type Files = Map<string, string>

// Node would load these file by file, at every import of the driver: zod/mini alone takes longer than all the rest.
// A browser build leaves them to the user's bundler, which then keeps one copy.
const inlined: Record<string, readonly string[]> = {
  '@cypherwire/core': ['zod'],
  '@cypherwire/http': ['zod'],
}

export async function bundle(pkg: Package): Promise<Files> {
  const { manifest, entries } = pkg
  const dependencies = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })
  const commands = Object.values(manifest.bin ?? {})
  const forNode = await bundleFor(pkg, 'dist', {
    platform: 'node',
    external: dependencies.filter((name) => !inlined[manifest.name]?.includes(name)),
    targets: [
      ...entries.map(([, entry]): Target => [entry[sourceCondition], entry.default]),
      ...commands.map((command): Target => [command.replace('dist/', 'src/').replace(/\.js$/, '.ts'), command]),
    ],
  })
  const forBrowsers = await bundleFor(pkg, 'dist/browser', {
    platform: 'browser',
    external: dependencies,
    targets: entries.flatMap(([, entry]): Target[] => (entry.browser ? [[entry[sourceCondition], entry.browser]] : [])),
  })
  for (const command of commands.map(posix.normalize)) {
    const text = forNode.get(command)
    if (text && !text.startsWith('#!')) forNode.set(command, `#!/usr/bin/env node\n${text}`)
  }
  return new Map([...forNode, ...forBrowsers])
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
    outputFiles.map(({ path, text }) => [relative(folder, path).replaceAll('\\', '/'), withClassNames(text)]),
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

function licenceNotices(folder: string, { inputs }: Metafile): string {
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
