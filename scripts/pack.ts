// Packs each built package into a tarball, in the folder given or else in packed/.
import { execSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, dirname, join, resolve } from 'node:path'
import { forwarder } from './lib/forwarders.js'
import { forwardedEntries, publishedManifest } from './lib/manifests.js'
import { type Package, publishedPackages, root } from './lib/workspace.js'

const destination = resolve(process.argv[2] ?? join(root, 'packed'))
const stage = mkdtempSync(join(tmpdir(), 'cypherwire-pack-'))
try {
  const folders = publishedPackages().map(copyToStage)
  mkdirSync(destination, { recursive: true })
  const tarballs = execSync(`npm pack --silent ${folders.join(' ')}`, { cwd: stage, encoding: 'utf8' })
  for (const tarball of tarballs.trim().split(/\r?\n/)) {
    cpSync(join(stage, tarball), join(destination, tarball))
    console.log(join(destination, tarball))
  }
} finally {
  rmSync(stage, { recursive: true })
}

function copyToStage(pkg: Package): string {
  const folder = join(stage, basename(pkg.folder))
  for (const path of ['dist', 'README.md']) cpSync(join(pkg.folder, path), join(folder, path), { recursive: true })
  cpSync(join(root, 'LICENSE'), join(folder, 'LICENSE'))
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(publishedManifest(pkg), null, 2)}\n`)
  for (const { name, file } of pkg.manifest.name === 'cypherwire' ? forwardedEntries() : []) {
    mkdirSync(dirname(join(folder, file)), { recursive: true })
    const files = forwarder(join(folder, file), name, name === '@cypherwire/compat')
    for (const [path, text] of Object.entries(files)) writeFileSync(path, text)
  }
  return `./${basename(folder)}`
}
