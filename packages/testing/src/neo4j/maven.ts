import { existsSync } from 'node:fs'
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { fromCondaForge } from '../local/conda.js'
import { cachedFolder, cachePath, type DownloadOptions } from '../local/download-cache.js'
import { findProgram, runClient } from '../local/package-client.js'
import { findJava, type Java } from './java.js'
import { missingTool } from './missing-tools.js'
import { trustingEnvironment } from './trust-store.js'

interface Artifacts {
  name: string
  path: string
  /** The `<dependency>` elements of a project that needs them. */
  dependencies: string
}

/** The folder of this version's jars, which Maven fetches the first time. */
export function serverJars(version: string, options: DownloadOptions = {}): Promise<string> {
  const dependencies = dependency('org.neo4j.app', 'neo4j-server', version) + dependency('org.neo4j', 'neo4j', version)
  return jarsOf({ name: `Neo4j ${version}`, path: join(version, 'lib'), dependencies }, version, options)
}

/** The folder of APOC's jars. The first APOC release of a minor version runs on all of that version's patch releases. */
export function apocJars(version: string, options: DownloadOptions = {}): Promise<string> {
  const release = version.replace(/\d+$/, '0')
  // The jar with this classifier holds its dependencies.
  const alone = `<classifier>core</classifier>
    <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>`
  // All but these, which the server's Maven artifacts lack. Without the first three, APOC breaks even LOAD CSV.
  const expected = [
    dependency('com.fasterxml.woodstox', 'woodstox-core', '6.7.0'),
    dependency('org.apache.commons', 'commons-collections4', '4.4'),
    dependency('org.apache.hadoop.thirdparty', 'hadoop-shaded-guava', '1.3.0'),
    dependency('com.google.guava', 'guava', '33.5.0-jre'),
  ]
  const dependencies = dependency('org.neo4j.procedure', 'apoc-core', release, alone) + expected.join('')
  return jarsOf({ name: `APOC ${release}`, path: `apoc-${release}`, dependencies }, version, options)
}

async function jarsOf(
  { name, path, dependencies }: Artifacts,
  version: string,
  options: DownloadOptions,
): Promise<string> {
  if (existsSync(cachePath(path))) return cachePath(path)
  const maven = await findMaven(name, version, options)
  const fetch = async (project: string): Promise<string> => {
    await writeFile(join(project, 'pom.xml'), pom(dependencies))
    // A repository of its own, so that nothing stays outside the cache.
    const flags = ['--batch-mode', '--quiet', '-Dmaven.repo.local=repository', '-DincludeScope=runtime']
    const run = { failure: `Maven could not fetch ${name}`, cwd: project, signal: options.signal }
    const { java } = maven
    const env = java && { JAVA_HOME: java.home, ...(java.isFromConda && (await trustingEnvironment(java, run))) }
    await runClient(maven.program, [...flags, 'dependency:copy-dependencies'], { ...run, env })
    return join(project, 'target/dependency')
  }
  return cachedFolder({ name, path, fetch }, options)
}

/** An installed Maven knows its Java. That of conda-forge must be told. */
async function findMaven(
  wanted: string,
  version: string,
  options: DownloadOptions,
): Promise<{ program: string; java?: Java }> {
  const installed = findProgram('mvn')
  if (installed) return { program: installed }

  const java = await findJava(version, options)
  const prefix = await fromCondaForge({ name: 'Maven', spec: 'maven', withDependencies: false }, options)
  if (!prefix)
    throw missingTool('MavenMissing', `Fetching ${wanted} needs Maven, and mvn is not on the PATH.`, java.major)
  const program = join(prefix, process.platform === 'win32' ? 'Library/bin/mvn.cmd' : 'bin/mvn')
  return { program, java }
}

function dependency(group: string, artifact: string, version: string, more = ''): string {
  return `<dependency>
    <groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>${more}
  </dependency>`
}

function pom(dependencies: string): string {
  return `<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>cypherwire</groupId>
  <artifactId>test-server</artifactId>
  <version>1</version>
  <dependencies>${dependencies}</dependencies>
</project>
`
}
