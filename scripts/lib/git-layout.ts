import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { distFiles } from './build.js'
import { gitFolder } from './manifests.js'
import { publishedPackages } from './workspace.js'

const importOfOurs = /(\b(?:from|import|require)\s*\(?["'])@cypherwire\//g

/** Gathers the built packages into the `dist` of one package in `folder`, as the root manifest describes it. */
export function layOutGitPackage(folder: string): void {
  rmSync(join(folder, 'dist'), { recursive: true, force: true })
  for (const pkg of publishedPackages()) {
    for (const name of distFiles(pkg.folder)) {
      const source = join(pkg.folder, name)
      const target = join(folder, name.replace('dist', gitFolder(pkg)))
      mkdirSync(dirname(target), { recursive: true })
      const text = readFileSync(source, 'utf8').replace(importOfOurs, '$1cypherwire/')
      writeFileSync(target, text, { mode: statSync(source).mode })
    }
  }
}
