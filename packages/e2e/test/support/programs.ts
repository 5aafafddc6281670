import { execFile } from 'node:child_process'
import { mkdtempSync, realpathSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('../../../..', import.meta.url))

/** Outside the checkout, so that nothing resolves from the workspace by accident. */
export function temporaryFolder(name: string): string {
  return realpathSync(mkdtempSync(join(tmpdir(), `cypherwire-${name}-`)))
}

/** Gives a program's output, or rejects with all that it printed. */
export function run(
  command: string,
  parameters: readonly string[],
  { cwd = root, env = {}, timeout = 240_000 }: { cwd?: string; env?: NodeJS.ProcessEnv; timeout?: number } = {},
): Promise<string> {
  // What npm and vitest set for this run would steer the program too.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_config_(local_)?prefix|NODE_PATH|VITEST.*)$/.test(name),
  )
  const options = { cwd, timeout, maxBuffer: 2 ** 26, env: { ...Object.fromEntries(inherited), NO_COLOR: '1', ...env } }
  return new Promise((resolve, reject) => {
    const child = execFile(command, parameters, options, (error, stdout, stderr) => {
      if (!error) return resolve(stdout)
      const ending = error.killed ? `did not end within ${timeout} ms` : `ended with ${error.code ?? error.signal}`
      reject(new Error(`${command} ${parameters.join(' ')} ${ending}\n${stdout}${stderr}`))
    })
    child.stdin?.end()
  })
}

export function tsc(cwd: string, ...parameters: string[]): Promise<string> {
  return run(process.execPath, [join(root, 'node_modules/typescript/bin/tsc'), ...parameters], { cwd })
}
