import { posix } from 'node:path'
import { type Entry, type Manifest, type Package, publishedPackages } from './workspace.js'

/** A package's manifest as users get it: no sources, no workspace links, and a `require` entry. */
export function publishedManifest({ manifest, entries }: Package): Manifest {
  const { imports: _imports, scripts: _scripts, devDependencies: _devDependencies, ...kept } = manifest
  const versions = new Map(publishedPackages().map((other) => [other.manifest.name, other.manifest.version]))
  const dependencies = Object.entries(manifest.dependencies ?? {}).map(([name, range]) => [
    name,
    versions.get(name) ?? range,
  ])
  return { ...kept, ...entryFields(entries), dependencies: Object.fromEntries(dependencies) }
}

/** Where a package's `dist` goes in the git package. */
export function gitFolder({ manifest }: Package): string {
  return `dist/${posix.basename(manifest.name)}`
}

/**
 * From git, npm installs the root manifest alone. So that is one package holding all of ours, in which
 * `@cypherwire/x` is `cypherwire/x`. These are the fields of it that follow from the packages.
 */
export function gitManifestFields(): Partial<Manifest> {
  const packages = publishedPackages()
  const ours = packages.map(({ manifest }) => manifest.name)
  const entries: [string, Entry][] = []
  const bin: Record<string, string> = {}
  for (const pkg of packages) {
    const move = (path: string): string => path.replace('./dist', `./${gitFolder(pkg)}`)
    const prefix = pkg.manifest.name.replace(/^@?cypherwire/, '.')
    for (const [subpath, entry] of pkg.entries) {
      const moved = { types: move(entry.types), default: move(entry.default) }
      entries.push([
        prefix + subpath.slice(1),
        { ...entry, ...moved, ...(entry.browser && { browser: move(entry.browser) }) },
      ])
    }
    for (const [name, path] of Object.entries(pkg.manifest.bin ?? {})) bin[name] = move(path)
  }
  const union = (field: 'dependencies' | 'peerDependencies'): Record<string, string> =>
    Object.fromEntries(
      packages
        .flatMap(({ manifest }) => Object.entries(manifest[field] ?? {}))
        .filter(([name]) => !ours.includes(name))
        .sort(byKey),
    )
  const peerDependencies = union('peerDependencies')
  return {
    version: packages.find(({ manifest }) => manifest.name === 'cypherwire')?.manifest.version,
    ...entryFields(entries.sort(byKey)),
    bin,
    dependencies: union('dependencies'),
    peerDependencies,
    peerDependenciesMeta: Object.fromEntries(Object.keys(peerDependencies).map((name) => [name, { optional: true }])),
  }
}

function byKey([a]: [string, unknown], [b]: [string, unknown]): number {
  return a < b ? -1 : Number(a > b)
}

function entryFields(entries: [string, Entry][]): Record<string, unknown> {
  const main = entries.find(([subpath]) => subpath === '.')?.[1]
  if (!main) return {}
  const conditions = ({ types, browser, default: module }: Entry): object => ({
    ...(browser && { browser: { types, default: browser } }),
    require: module.replace(/\.js$/, '.cjs'),
    default: module,
  })
  const subpathTypes = entries
    .filter(([, entry]) => entry !== main)
    .map(([path, { types }]) => [path.slice(2), [types]])
  return {
    // These three are for TypeScript's node10 resolution, which does not read `exports`.
    main: main.default,
    types: main.types,
    ...(subpathTypes.length > 0 && { typesVersions: { '*': Object.fromEntries(subpathTypes) } }),
    exports: {
      ...Object.fromEntries(entries.map(([subpath, entry]) => [subpath, conditions(entry)])),
      './package.json': './package.json',
    },
  }
}
