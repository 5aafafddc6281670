import { execFile } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { promisify } from 'node:util'
import { CypherwireError } from '@cypherwire/core'

const isWindows = process.platform === 'win32'

/** The path of the first of these programs that is on the `PATH`. */
export function findProgram(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => folder !== '')
  const endings = isWindows ? ['.exe', '.cmd', '.bat'] : ['']
  const files = names.flatMap((name) => endings.map((ending) => name + ending))
  return files.flatMap((file) => folders.map((folder) => join(folder, file))).find((path) => existsSync(path))
}

export interface ClientRun {
  /** How the message of a failure starts, such as `Maven could not fetch Neo4j 5.26.30`. */
  failure: string
  cwd: string
  env?: Record<string, string> | undefined
  signal: AbortSignal | undefined
}

/** Runs a package client, such as Maven, conda or pip. If it fails, the error has the start of its output. */
export async function runClient(program: string, parameters: string[], run: ClientRun): Promise<void> {
  const { failure, cwd, signal } = run
  // Only a shell can run a batch file.
  const shell = /\.(cmd|bat)$/.test(program)
  const options = { cwd, signal, shell, env: { ...process.env, ...run.env }, maxBuffer: 2 ** 26 }
  try {
    await promisify(execFile)(shell ? `"${program}"` : program, parameters, options)
  } catch (error) {
    signal?.throwIfAborted()
    const { message, stdout = '', stderr = '' } = error as Error & { stdout?: string; stderr?: string }
    throw new CypherwireError(`${failure}:\n${(stdout + stderr || message).slice(0, 2000)}`, {
      code: 'Cypherwire.DownloadFailed',
    })
  }
}
