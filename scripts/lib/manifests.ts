import { posix } from 'node:path'
import { type Entry, type Manifest, type Package, publishedPackages, type sourceCondition } from './workspace.js'

/** An entry without its source. */
type Built = Omit<Entry, typeof sourceCondition>

/** A package's manifest as users get it: no sources, no workspace links, and a `require` entry. */
export function publishedManifest({ manifest, entries }: Package): object {
  const { imports: _imports, scripts: _scripts, devDependencies: _devDependencies, ...kept } = manifest
  const versions = new Map(publishedPackages().map((other) => [other.manifest.name, other.manifest.version]))
  const dependencies = Object.entries(manifest.dependencies ?? {}).map(([name, range]) => [
    name,
    versions.get(name) ?? range,
  ])
  const fields = entryFields(entries)
  // A subpath without a source is published as it is.
  const exports = fields.exports && { ...manifest.exports, ...fields.exports }
  const published = { ...kept, ...fields, exports, dependencies: Object.fromEntries(dependencies) }
  if (manifest.name !== 'cypherwire') return published

  const forwarded = forwardedEntries()
  const others = forwarded.map(({ owner }) => owner).filter(({ name }) => !(name in published.dependencies))
  const peers = {
    ...manifest.peerDependencies,
    ...Object.fromEntries(others.map(({ name, version }) => [name, version])),
  }
  const forwarders = forwarded.map(({ subpath, file }): [string, Built] => [
    subpath,
    { types: `./${file}.d.ts`, default: `./${file}.js` },
  ])
  return { ...published, ...entryFields([...entries, ...forwarders]), ...optionalPeers(peers) }
}

/** Each public entry of the other packages, with the subpath of `cypherwire` that stands for it. `file` has no extension. */
export function forwardedEntries(): { owner: Manifest; name: string; subpath: string; file: string }[] {
  return publishedPackages()
    .flatMap(({ manifest: owner, entries }) => entries.map(([path]) => ({ owner, name: posix.join(owner.name, path) })))
    .filter(({ name }) => name.startsWith('@') && !name.endsWith('/internal'))
    .map(({ owner, name }) => {
      const subpath = name.replace('@cypherwire', '.')
      return { owner, name, subpath, file: posix.join('dist/scoped', subpath) }
    })
}

/** Where a package's `dist` goes in the git package. */
export function gitFolder({ manifest }: Package): string {
  return `dist/${posix.basename(manifest.name)}`
}

/**
 * From git, npm installs the root manifest alone. So that is one package holding all of ours, in which
 * `@cypherwire/x` is `cypherwire/x`. These are the fields of it that follow from the packages.
 */
export function gitManifestFields(): Record<string, unknown> {
  const packages = publishedPackages()
  const ours = packages.map(({ manifest }) => manifest.name)
  const entries: [string, Built][] = []
  const bin: Record<string, string> = {}
  for (const pkg of packages) {
    const move = (path: string): string => path.replace('./dist', `./${gitFolder(pkg)}`)
    const prefix = pkg.manifest.name.replace(/^@?cypherwire/, '.')
    for (const [subpath, entry] of pkg.entries) {
      const moved = Object.entries(entry).map(([condition, path]) => [condition, move(path)])
      entries.push([prefix + subpath.slice(1), Object.fromEntries(moved)])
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
  // Only compat's rxSession needs RxJS, which is larger than the driver.
  const { rxjs, ...dependencies } = union('dependencies')
  return {
    version: packages.find(({ manifest }) => manifest.name === 'cypherwire')?.manifest.version,
    ...entryFields(entries.sort(byKey)),
    bin,
    dependencies,
    ...optionalPeers({ ...union('peerDependencies'), ...(rxjs && { rxjs: '>=7' }) }),
  }
}

function byKey([a]: [string, unknown], [b]: [string, unknown]): number {
  return a < b ? -1 : Number(a > b)
}

function optionalPeers(peerDependencies: Record<string, string>): Partial<Manifest> {
  const optional = Object.keys(peerDependencies).map((name) => [name, { optional: true }])
  return { peerDependencies, peerDependenciesMeta: Object.fromEntries(optional) }
}

function entryFields(
  entries: [string, Built][],
): Record<string, unknown> & { exports?: Record<string, object | string> } {
  const main = entries.find(([subpath]) => subpath === '.')?.[1]
  if (!main) return {}
  const conditions = ({ types, workerd, browser, default: module }: Built): object => ({
    ...((workerd ?? browser) && { workerd: { types, default: workerd ?? browser } }),
    // Jest's jsdom environment says `browser` too, but runs on Node. Only bundlers say `module`.
    ...(browser && { browser: { module: { types, default: browser }, import: { types, default: browser } } }),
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
