// Checks that the root manifest, which an install from git uses, agrees with the packages. --write makes it so.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gitManifestFields } from './lib/manifests.js'
import { readPackage, root } from './lib/workspace.js'

const { manifest } = readPackage(root)
const fields = gitManifestFields()
const stale = Object.keys(fields).filter((name) => JSON.stringify(manifest[name]) !== JSON.stringify(fields[name]))

if (process.argv.includes('--write')) {
  writeFileSync(join(root, 'package.json'), `${JSON.stringify({ ...manifest, ...fields }, null, 2)}\n`)
} else if (stale.length > 0) {
  console.error(`package.json disagrees with the packages on ${stale.join(', ')}. Run: npm run fix`)
  process.exitCode = 1
}
