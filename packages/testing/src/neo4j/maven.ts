import { execFile } from 'node:child_process'
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { CypherwireError, UsageError } from '@cypherwire/core'
import { cachedFolder } from '../local/download-cache.js'

/** The folder of this version's jars, which Maven fetches the first time. */
export function serverJars(version: string, signal?: AbortSignal): Promise<string> {
  const download = async (project: string): Promise<string> => {
    await writeFile(join(project, 'pom.xml'), pom(version))
    await runMaven(version, project, signal)
    return join(project, 'target/dependency')
  }
  return cachedFolder(join(version, 'lib'), download, signal)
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
