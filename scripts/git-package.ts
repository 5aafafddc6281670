// Builds the root's dist folder, which is what an install from git gets. It needs only the root's own dependencies.
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { buildPackage, distFiles } from './lib/build.js'
import { gitFolder } from './lib/manifests.js'
import { publishedPackages, root } from './lib/workspace.js'

const importOfOurs = /(\b(?:from|import)\s*\(?["'])@cypherwire\//g

rmSync(join(root, 'dist'), { recursive: true, force: true })
for (const pkg of publishedPackages()) {
  await buildPackage(pkg)
  for (const name of distFiles(pkg.folder)) {
    const source = join(pkg.folder, name)
    const target = join(root, name.replace('dist', gitFolder(pkg)))
    mkdirSync(dirname(target), { recursive: true })
    const text = readFileSync(source, 'utf8').replace(importOfOurs, '$1cypherwire/')
    writeFileSync(target, text, { mode: statSync(source).mode })
  }
}
