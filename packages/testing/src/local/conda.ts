import { existsSync } from 'node:fs'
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
    // Without these the client would leave its downloads, and the environment's name, in the user's home.
    const env = { CONDA_PKGS_DIRS: join(scratch, 'packages'), CONDA_REGISTER_ENVS: 'false', XDG_CACHE_HOME: scratch }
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
