// Packs each built package into a tarball, in the folder given or else in packed/.
import { execSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, dirname, join, resolve } from 'node:path'
import { forwarders } from './lib/forwarders.js'
import { publishedManifest } from './lib/manifests.js'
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
  const promised = [...pkg.entries.map(([, entry]) => entry.default), ...Object.values(pkg.manifest.bin ?? {})]
  const missing = promised.filter((path) => !existsSync(join(pkg.folder, path)))
  if (missing.length > 0) throw new Error(`The build of ${pkg.manifest.name} lacks ${missing.join(', ')}`)

  const name = basename(pkg.folder)
  for (const path of ['dist', 'README.md']) cpSync(join(pkg.folder, path), join(stage, name, path), { recursive: true })
  for (const [path, text] of pkg.manifest.name === 'cypherwire' ? forwarders() : []) {
    mkdirSync(dirname(join(stage, name, path)), { recursive: true })
    writeFileSync(join(stage, name, path), text)
  }
  cpSync(join(root, 'LICENSE'), join(stage, name, 'LICENSE'))
  writeFileSync(join(stage, name, 'package.json'), `${JSON.stringify(publishedManifest(pkg), null, 2)}\n`)
  return `./${name}`
}
