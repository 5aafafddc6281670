import { execFile } from 'node:child_process'
import { existsSync } from 'node:fs'
import { mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { promisify } from 'node:util'
import { CypherwireError, UsageError } from '@cypherwire/core'

/** The folder of this version's jars, which Maven fetches the first time. It appears whole or not at all. */
export async function serverJars(version: string, signal?: AbortSignal): Promise<string> {
  const { NEO4J_CACHE, XDG_CACHE_HOME } = process.env
  const cache = resolve(NEO4J_CACHE || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'neo4j-jars'))
  const jars = join(cache, version, 'lib')
  if (existsSync(jars)) return jars

  await mkdir(join(cache, version), { recursive: true })
  // One lock for all versions, since they share Maven's local repository, which is not safe for two writers.
  const release = await lockFolder(cache, signal)
  try {
    if (!existsSync(jars)) await fetchJars(version, jars, signal)
    return jars
  } finally {
    await release()
  }
}

async function lockFolder(folder: string, signal: AbortSignal | undefined): Promise<() => Promise<void>> {
  const { default: lockfile } = await import('proper-lockfile')
  // A lost lock costs at worst a second download, since the result is moved into place in one step.
  const options = { lockfilePath: join(folder, 'fetch.lock'), stale: 30_000, onCompromised: () => {} }
  for (;;) {
    signal?.throwIfAborted()
    try {
      const release = await lockfile.lock(folder, options)
      return () => release().catch(() => {})
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ELOCKED') throw error
      await sleep(250)
    }
  }
}

async function fetchJars(version: string, jars: string, signal: AbortSignal | undefined): Promise<void> {
  const project = await mkdtemp(`${jars}-fetching-`)
  try {
    await writeFile(join(project, 'pom.xml'), pom(version))
    await runMaven(version, project, signal)
    await rename(join(project, 'target/dependency'), jars).catch((error: unknown) => {
      if (!existsSync(jars)) throw error
    })
  } finally {
    await rm(project, { recursive: true, force: true })
  }
}

async function runMaven(version: string, cwd: string, signal: AbortSignal | undefined): Promise<void> {
  const goal = ['--batch-mode', '--quiet', 'dependency:copy-dependencies', '-DincludeScope=runtime']
  try {
    // On Windows mvn is a batch file, which only a shell can run.
    await promisify(execFile)('mvn', goal, { cwd, signal, shell: process.platform === 'win32' })
  } catch (error) {
    signal?.throwIfAborted()
    const { code, stdout = '', stderr = '' } = error as { code?: unknown; stdout?: string; stderr?: string }
    if (code === 'ENOENT') {
      throw new UsageError(
        `The jars of Neo4j ${version} are not cached, and mvn is not on the PATH. Install Maven; or start Docker ` +
          'and install the testcontainers package; or set CYPHERWIRE_TEST_URL to a running server.',
        { code: 'Cypherwire.MavenMissing' },
      )
    }
    throw new CypherwireError(`Maven could not fetch Neo4j ${version}:\n${`${stdout}${stderr}`.slice(0, 2000)}`, {
      code: 'Cypherwire.DownloadFailed',
    })
  }
}

function pom(version: string): string {
  const dependency = (group: string, artifact: string): string =>
    `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version></dependency>`
  return `<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>cypherwire</groupId>
  <artifactId>test-server</artifactId>
  <version>1</version>
  <dependencies>
    ${dependency('org.neo4j.app', 'neo4j-server')}
    ${dependency('org.neo4j', 'neo4j')}
  </dependencies>
</project>
`
}
