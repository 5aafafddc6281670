import { execFileSync } from 'node:child_process'
import { chmodSync, readdirSync, statSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { replaceFile } from '../src/index.js'
import { folderWith } from './project.js'

test('a replaced file keeps its link and its mode, and a new one gets its folder', () => {
  const { root, read } = folderWith({ 'bin/run.js': 'old' })
  chmodSync(join(root, 'bin/run.js'), 0o750)
  symlinkSync(join(root, 'bin/run.js'), join(root, 'link.js'))
  replaceFile(join(root, 'link.js'), 'new')
  expect([read('bin/run.js'), statSync(join(root, 'bin/run.js')).mode & 0o777]).toEqual(['new', 0o750])
  replaceFile(join(root, 'new/a.js'), 'made')
  expect(read('new/a.js')).toBe('made')
})

test('a failed write names the file, and leaves no draft', () => {
  const { root } = folderWith()
  expect(() => replaceFile(join(root, 'neo4j'), '')).toThrow(/^Cannot write .*neo4j: /)
  expect(readdirSync(root).sort()).toEqual(['neo4j', 'package.json'])
})

test("loading it leaves the process's signals alone", () => {
  const module = JSON.stringify(new URL('../src/files/text-files.ts', import.meta.url))
  const program = `import(${module}).then(() => console.log(process.listenerCount('SIGINT')))`
  const flags = ['--conditions=@cypherwire/source', '--import', 'tsx', '--eval', program]
  expect(execFileSync(process.execPath, flags, { encoding: 'utf8', env: {} })).toBe('0\n')
})
