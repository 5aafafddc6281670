import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { type BuildOptions, build } from 'esbuild'
import { expect } from 'vitest'
import { run } from '../support/programs.js'
import { primaryTargets, type Target, uniqueLabel } from '../support/servers.js'

/** A user's project with the tarballs installed, and the files of `programs/`. */
export const app = process.env.CYPHERWIRE_E2E_APP as string

export const tarballs = readdirSync(app)
  .filter((name) => name.endsWith('.tgz'))
  .map((name) => join(app, name))

export const inputFor = ({ url, options }: Target) => ({ url, options, label: uniqueLabel() })

/** What `smoke.js` must report. */
export const reportFor = ({ wire }: Target) => ({
  big: 'bigint 9007199254740993',
  text: 'grüße 🌍',
  at: '2020-12-15T12:02:03.000000004+01:00[Europe/Stockholm]',
  size: 200_000,
  sum: 3_126_250,
  properties: { a: 1 },
  deleted: 1,
  syntaxError: 'Neo.ClientError.Statement.SyntaxError',
  misuse: "UsageError: read() has no option 'timeuot'. Did you mean 'timeout'?",
  timeout: 'TimeoutError',
  protocol: wire === 'bolt' ? 'bolt' : `http-${wire}`,
})

/** The programs find their servers in `INPUTS`, one for each wire. */
export function runProgram(executable: string, parameters: string[], { cwd = app, env = {} } = {}): Promise<string> {
  const inputs = JSON.stringify(primaryTargets.map(inputFor))
  return run(executable, parameters, { cwd, env: { INPUTS: inputs, ...env }, timeout: 120_000 })
}

/** For `main.js`, or what was made of it. The program must also exit by itself. */
export async function expectSmokeToPass(...program: Parameters<typeof runProgram>): Promise<void> {
  expect(JSON.parse(await runProgram(...program))).toEqual(primaryTargets.map(reportFor))
}

export async function bundled(contents: string, options: BuildOptions): Promise<string> {
  const stdin = { contents, resolveDir: app }
  const { outputFiles } = await build({ stdin, format: 'esm', bundle: true, minify: true, ...options, write: false })
  return outputFiles.map(({ text }) => text).join('')
}
