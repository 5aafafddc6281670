import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Readable, Writable } from 'node:stream'
import { onTestFinished } from 'vitest'
import { runCommandLine } from '../src/program.js'

/** Starts the command in this process. `interrupt` is Ctrl-C. */
export function start(
  args: string[],
  { env = {}, input = '' as string | Readable, isTTY = false, closedPipe = false } = {},
) {
  const output = { stdout: '', stderr: '' }
  const sink = (name: keyof typeof output) =>
    new Writable({
      write(chunk, _, done) {
        output[name] += chunk
        done(closedPipe && name === 'stdout' ? Object.assign(new Error('write EPIPE'), { code: 'EPIPE' }) : null)
      },
    }).on('error', () => {})
  const controller = new AbortController()
  const stdin = Object.assign(typeof input === 'string' ? Readable.from([Buffer.from(input)]) : input, { isTTY })
  const stderr = Object.assign(sink('stderr'), { isTTY, columns: 80 })
  const ended = runCommandLine(args, { stdin, stdout: sink('stdout'), stderr, env, signal: controller.signal })
  return {
    output,
    interrupt: () => controller.abort(new Error('Interrupted')),
    ended: ended.then((code) => ({ code, ...output })),
  }
}

export const cli = (...given: Parameters<typeof start>) => start(...given).ended

export function fileWith(content: string | Uint8Array, name = 'data.csv'): string {
  const folder = mkdtempSync(join(tmpdir(), 'cypherwire-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  writeFileSync(join(folder, name), content)
  return join(folder, name)
}

export const dryRun = (content: string | Uint8Array, flags: string[] = [], name?: string) =>
  cli(['import', fileWith(content, name), '--dry-run', ...flags])

export const words = (flags: string) => flags.split(' ').filter(Boolean)

/** The rows that were printed, with no quotes around their keys. */
export const rowsOf = (stdout: string) => stdout.replace(/"(\w+)":/g, '$1:').replaceAll('\n', '')
