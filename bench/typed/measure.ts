import { execFile } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'

export const inCheckout = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url))
export const command = inCheckout('packages/cli/dist/main.js')

/** The wall time of a Node program, its start included, in milliseconds. It must succeed. */
export async function timed(args: string[], cwd: string, env: NodeJS.ProcessEnv = {}): Promise<number> {
  const started = performance.now()
  await promisify(execFile)(process.execPath, args, { cwd, env: { ...process.env, ...env } }).catch((error) => {
    throw new Error(`${error.message}${error.stdout}`)
  })
  return performance.now() - started
}

export function median(samples: readonly number[]): number {
  const sorted = samples.toSorted((a, b) => a - b)
  const middle = (sorted.length - 1) / 2
  return ((sorted[Math.floor(middle)] as number) + (sorted[Math.ceil(middle)] as number)) / 2
}

export const seconds = (milliseconds: number): string => `${(milliseconds / 1000).toFixed(2)} s`
export const times = (ratio: number): string => `${ratio.toFixed(2)}×`

export async function inTemporaryFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'cypherwire-bench-'))
  try {
    return await work(folder)
  } finally {
    rmSync(folder, { recursive: true })
  }
}
