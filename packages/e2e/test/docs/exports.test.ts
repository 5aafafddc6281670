import { readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { expect, test } from 'vitest'
import { publishedPackages, root, sourceCondition } from '../../../../scripts/lib/workspace.js'

const packages = publishedPackages()
const manual = readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.md'))
  .map((name) => join(root, 'docs', name))
const pages = [...manual, ...[root, ...packages.map(({ folder }) => folder)].map((path) => join(path, 'README.md'))]
const code = pages.flatMap((page) => readFileSync(page, 'utf8').match(/```[\s\S]*?```|`[^`]+`/g) ?? [])
const shown = new Set(code.join(' ').match(/[\w$]+/g))

// The drop-in package has the exports of neo4j-driver, whose own manual shows them.
const entries = packages
  .flatMap(({ folder, manifest, entries }) =>
    entries.map(([path, entry]) => [posix.join(manifest.name, path), join(folder, entry[sourceCondition])]),
  )
  .filter(([name]) => name !== '@cypherwire/compat' && !name.endsWith('/internal'))

test.each(entries)('the docs show every value that %s exports', async (_, source) => {
  const values = Object.keys(await import(source))
  expect(values).not.toEqual([])
  expect(values.filter((name) => !shown.has(name))).toEqual([])
})
