import { execFile } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { tmpdir } from 'node:os'
import { join, posix } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { strFromU8, unzipSync } from 'fflate'
import { expect, onTestFinished, test } from 'vitest'

test('the .vsix holds all that its manifest names, and needs only Node and VS Code', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'cypherwire-vsix-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const packer = fileURLToPath(new URL('../scripts/pack.ts', import.meta.url))
  const { stdout } = await promisify(execFile)(process.execPath, ['--import', 'tsx', packer, folder])
  const files = unzipSync(readFileSync(stdout.trim()))
  const read = (path: string) => strFromU8(files[posix.normalize(path)])

  const { name, version, main, contributes } = JSON.parse(read('extension/package.json'))
  expect(read('extension.vsixmanifest')).toContain(`Id="${name}" Version="${version}"`)
  const guide = readFileSync(new URL('../../../docs/guides/editor.md', import.meta.url), 'utf8')
  expect(guide).toContain(stdout.trim().slice(folder.length + 1))
  for (const { scopeName, path } of contributes.grammars) {
    expect(JSON.parse(read(`extension/${path}`)).scopeName).toBe(scopeName)
  }
  for (const path of Object.keys(files).filter((one) => one !== '[Content_Types].xml')) {
    expect(read('[Content_Types].xml')).toContain(`Extension="${posix.extname(path)}"`)
  }

  const program = read(`extension/${main}`)
  const required = new Set([...program.matchAll(/\brequire\("([^"]+)"\)/g)].map(([, specifier]) => specifier))
  expect([...required].filter((specifier) => !isBuiltin(specifier))).toEqual(['vscode'])
  expect(program).toContain('exports.activate =')
  expect(read('extension/THIRD-PARTY-NOTICES.txt')).toContain('Name: vscode-languageclient')
})
