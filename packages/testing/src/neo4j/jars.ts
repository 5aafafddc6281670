import { cp, mkdtemp } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { ServerProcess } from '../local/server-process.js'
import { writeHome } from './home.js'
import { findJava } from './java.js'
import { type Launched, type Plan, quickStartJvmOptions } from './launch.js'
import { apocJars, serverJars } from './maven.js'
import { majorOf } from './settings.js'

/** Runs a server from its Maven jars, in a temporary folder. */
export async function launchFromJars(plan: Plan): Promise<Launched> {
  const { version, timeout, signal } = plan
  const { executable } = await findJava(version, plan)
  const jars = await serverJars(version, plan)
  const apoc = plan.plugins.includes('apoc') ? await apocJars(version, plan) : undefined
  const home = await mkdtemp(join(tmpdir(), 'cypherwire-neo4j-'))
  // Versions before 5 log to the console, and later ones to a file.
  const log = { logFiles: ['logs/neo4j.log'], started: / Started\.\s*$/m }
  const server = new ServerProcess({ name: `Neo4j ${version}`, executable, timeout, ...log }, home)
  const ports = await server.launch(async (free) => {
    await writeHome(home, plan, free)
    if (apoc) await cp(apoc, join(home, 'plugins'), { recursive: true })
    return javaArguments(plan, jars, home)
  }, signal)
  return { ports, restart: () => server.restart(), stop: () => server.remove() }
}

function javaArguments({ version, jvmOptions }: Plan, jars: string, home: string): string[] {
  const choosesCollector = jvmOptions.some((option) => /^-XX:\+Use\w+GC$/.test(option))
  return [
    ...['java.nio', 'java.io', 'java.lang', 'sun.nio.ch'].map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`),
    ...quickStartJvmOptions.filter((option) => !(choosesCollector && option.endsWith('GC'))),
    '-XX:+UnlockDiagnosticVMOptions',
    '-XX:-BytecodeVerificationRemote',
    '-XX:-UsePerfData',
    '-Xmx2g',
    `-Djava.io.tmpdir=${home}`,
    ...jvmOptions,
    '-cp',
    [join(jars, '*'), join(home, 'plugins', '*')].join(delimiter),
    majorOf(version) > 5 ? 'org.neo4j.server.Neo4jCommunity' : 'org.neo4j.server.CommunityEntryPoint',
    `--home-dir=${home}`,
    `--config-dir=${join(home, 'conf')}`,
  ]
}
