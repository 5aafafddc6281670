import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { cachedFolder, cachePath, type DownloadOptions } from './download-cache.js'
import { findProgram, runClient } from './package-client.js'

export interface CondaPackage {
  /** For messages, such as `Java 17`. */
  name: string
  /** As conda takes it, such as `openjdk=17`. */
  spec: string
  withDependencies: boolean
}

/** The prefix of a package from conda-forge, or nothing if it is not cached and this machine has no conda client. */
export async function fromCondaForge(wanted: CondaPackage, options: DownloadOptions): Promise<string | undefined> {
  const { name, spec, withDependencies } = wanted
  const path = `conda-${spec.replace('=', '-')}`
  // In a shell these clients are often functions, which leave the program's path in a variable.
  const client = findProgram('micromamba', 'mamba', 'conda') ?? (process.env.MAMBA_EXE || process.env.CONDA_EXE)
  if (!client) return existsSync(cachePath(path)) ? cachePath(path) : undefined

  const fetch = async (scratch: string): Promise<string> => {
    const flags = ['--yes', '--quiet', '--override-channels', '--channel', 'conda-forge']
    const env = environmentIn(scratch)
    const run = { failure: `${name} could not be fetched from conda-forge`, cwd: scratch, env, signal: options.signal }
    await runClient(
      client,
      ['create', ...flags, ...(withDependencies ? [] : ['--no-deps']), '-p', './prefix', spec],
      run,
    )
    // Java and Maven find their files from where they stand, so the prefix can be moved.
    return join(scratch, 'prefix')
  }
  return cachedFolder({ name, path, fetch }, options)
}

/** A client leaves its downloads and a list of environments in the home folder. So it gets another, and the user's settings. */
function environmentIn(scratch: string): Record<string, string> {
  const settings = Object.entries({ CONDARC: '.condarc', MAMBARC: '.mambarc', NETRC: '.netrc' })
    .map(([name, file]) => [name, process.env[name] ?? join(homedir(), file)] as const)
    .filter(([, path]) => existsSync(path))
  const folders = { HOME: scratch, XDG_CACHE_HOME: scratch, CONDA_PKGS_DIRS: join(scratch, 'packages') }
  return { ...Object.fromEntries(settings), ...folders }
}
