import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root: string = fileURLToPath(new URL('../..', import.meta.url))

/** The export condition under which the workspace's packages resolve to their TypeScript. */
export const sourceCondition = '@cypherwire/source'

export interface Entry {
  [sourceCondition]: string
  types: string
  workerd?: string
  browser?: string
  default: string
}

export interface Manifest {
  name: string
  version: string
  private?: boolean
  exports?: Record<string, Entry | string>
  bin?: Record<string, string>
  dependencies?: Record<string, string>
  devDependencies?: Record<string, string>
  peerDependencies?: Record<string, string>
  [field: string]: unknown
}

export interface Package {
  folder: string
  manifest: Manifest
  /** By subpath, such as `.` or `./schema`. */
  entries: [string, Entry][]
}

export function readPackage(folder: string): Package {
  const manifest: Manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const entries = Object.entries(manifest.exports ?? {}).filter(
    (pair): pair is [string, Entry] => typeof pair[1] !== 'string' && sourceCondition in pair[1],
  )
  return { folder, manifest, entries }
}

export function publishedPackages(): Package[] {
  return readdirSync(join(root, 'packages'))
    .map((name) => join(root, 'packages', name))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map(readPackage)
    .filter(({ manifest }) => !manifest.private)
}

/** `@cypherwire/x` is also `cypherwire/x`, and after an install from git only that. */
export function subpathName(name: string): string {
  return name.replace(/^@cypherwire\//, 'cypherwire/')
}
