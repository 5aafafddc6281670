import { chmod, readdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { UsageError } from '@cypherwire/core'
import { cachedFolder, type DownloadOptions } from '../local/download-cache.js'
import { runClient } from '../local/package-client.js'

const python = process.platform === 'win32' ? 'python' : 'python3'
// Only the wheel's files are used, so this machine's version of Python need not suit it.
const onlyTheWheel = ['--no-deps', '--only-binary=:all:', '--python-version=3.12']
const leaveNoTrace = ['--quiet', '--disable-pip-version-check', '--no-cache-dir']
// A plugin on the class path can start by itself, and these would listen on every interface.
const unwantedPlugin = /^arcadedb-(postgresw|redisw|mcp|studio)-/

/** A folder with `jars` and `jre`, from the wheel that ArcadeDB's makers publish. pip fetches it the first time. */
export function serverFiles(version: string, options: DownloadOptions = {}): Promise<string> {
  const { signal } = options
  const name = `ArcadeDB ${version}`
  const fetch = async (scratch: string): Promise<string> => {
    const runModule = (...parameters: string[]): Promise<void> =>
      runClient(python, ['-m', ...parameters], {
        failure: `pip could not fetch ${name}`,
        cwd: scratch,
        // pip downloads to its temporary folder, where progress can then be seen.
        env: { TMPDIR: scratch },
        signal,
      })
    await runModule('pip', '--version').catch(() => {
      signal?.throwIfAborted()
      throw new UsageError(`${name} is not cached, and fetching it needs ${python} with pip`, {
        code: 'Cypherwire.PythonMissing',
      })
    })
    await runModule('pip', 'download', ...onlyTheWheel, ...leaveNoTrace, '--dest', 'wheel', `arcadedb-jvm==${version}`)
    const [wheel = ''] = await readdir(join(scratch, 'wheel'))
    await runModule('zipfile', '--extract', join('wheel', wheel), '.')

    const files = join(scratch, 'arcadedb')
    for (const name of await readdir(join(files, 'jre/bin'))) await chmod(join(files, 'jre/bin', name), 0o755)
    for (const name of await readdir(join(files, 'jars'))) {
      if (unwantedPlugin.test(name)) await rm(join(files, 'jars', name))
    }
    return files
  }
  return cachedFolder({ name, path: `arcadedb-${version}`, fetch }, options)
}
