import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { run } from './programs.js'

/** Packs the built packages into a folder, and gives the tarballs' paths. */
export async function packTarballs(folder: string): Promise<string[]> {
  return (await run(process.execPath, ['--import', 'tsx', 'scripts/pack.ts', folder])).trim().split('\n')
}

/** What a user does in an empty folder. */
export async function npmInstall(folder: string, specifiers: string[], manifest: object = {}): Promise<void> {
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type: 'module', ...manifest }))
  const quietly = ['--prefer-offline', '--no-audit', '--no-fund', '--no-update-notifier']
  await run('npm', ['install', ...quietly, ...specifiers], { cwd: folder, timeout: 480_000 })
}
