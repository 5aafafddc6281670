import { type ChildProcess, spawn } from 'node:child_process'
import { closeSync, openSync } from 'node:fs'
import { mkdtemp, readFile, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { writeHome } from './home.js'
import { findJava } from './java.js'
import { type Launched, type Plan, quickStartJvmOptions, startFailed } from './launch.js'
import { serverJars } from './maven.js'
import { freePorts } from './ports.js'
import { majorOf } from './settings.js'
import { startWatchdog, type Watchdog } from './watchdog.js'

const portAttempts = 3
const gracefulShutdownLimit = 60_000
// Version 4 logs to the console, and later ones to a file.
const logFiles = ['logs/neo4j.log', 'console.log'] as const

/** Runs a server from its Maven jars, in a temporary folder. */
export async function launchFromJars(plan: Plan): Promise<Launched> {
  const java = await findJava(plan.version)
  const jars = await serverJars(plan.version, plan.signal)
  const home = await mkdtemp(join(tmpdir(), 'cypherwire-neo4j-'))
  const server = new ServerProcess(plan, home, java.executable, javaArguments(plan, jars, home))
  for (let attempt = 1; ; attempt++) {
    try {
      const ports = await freePorts()
      await writeHome(home, plan, ports)
      await server.start(plan.signal)
      return { ports, restart: () => server.restart(), stop: () => server.remove() }
    } catch (error) {
      // Another process can take a port in the seconds before the server binds it.
      if (attempt < portAttempts && /already in use/i.test(String(error))) continue
      await server.remove()
      throw error
    }
  }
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
    join(jars, '*'),
    majorOf(version) > 5 ? 'org.neo4j.server.Neo4jCommunity' : 'org.neo4j.server.CommunityEntryPoint',
    `--home-dir=${home}`,
    `--config-dir=${join(home, 'conf')}`,
  ]
}

class ServerProcess {
  readonly #plan: Plan
  readonly #home: string
  readonly #executable: string
  readonly #arguments: readonly string[]
  readonly #watchdog: Watchdog
  #child: ChildProcess | undefined
  #exited: Promise<void> = Promise.resolve()
  #spawnError: Error | undefined

  constructor(plan: Plan, home: string, executable: string, javaArguments: readonly string[]) {
    this.#plan = plan
    this.#home = home
    this.#executable = executable
    this.#arguments = javaArguments
    this.#watchdog = startWatchdog(home)
  }

  async start(signal?: AbortSignal): Promise<void> {
    // The log says when the server is up; an answer on its port could come from whoever took that port first.
    await Promise.all(logFiles.map((file) => rm(join(this.#home, file), { force: true })))
    this.#spawn()
    const deadline = performance.now() + this.#plan.timeout
    for (;;) {
      const running = this.#child !== undefined
      const log = await this.#log()
      if (running && / Started\.\s*$/m.test(log)) return
      if (running && !signal?.aborted && performance.now() < deadline) {
        await sleep(100)
        continue
      }
      await this.#end('SIGKILL')
      signal?.throwIfAborted()
      const what = running ? `did not start within ${this.#plan.timeout} ms` : 'exited as it started'
      throw startFailed(this.#plan, what, this.#spawnError?.message ?? log)
    }
  }

  async restart(): Promise<void> {
    const impatience = setTimeout(() => this.#child?.kill('SIGKILL'), gracefulShutdownLimit)
    await this.#end('SIGTERM')
    clearTimeout(impatience)
    await this.start()
  }

  async remove(): Promise<void> {
    // The data is about to be deleted, so a graceful shutdown would only take time.
    await this.#end('SIGKILL')
    await rm(this.#home, { recursive: true, force: true })
    this.#watchdog.release()
  }

  #spawn(): void {
    const output = openSync(join(this.#home, 'console.log'), 'w')
    const child = spawn(this.#executable, this.#arguments, { cwd: this.#home, stdio: ['ignore', output, output] })
    this.#watchdog.watch(child.pid)
    closeSync(output)
    child.unref()
    this.#child = child
    this.#exited = new Promise((resolve) => {
      const ended = (): void => {
        this.#child = undefined
        this.#watchdog.watch(undefined)
        resolve()
      }
      child.once('exit', ended)
      child.on('error', (error) => {
        if (child.pid !== undefined) return
        this.#spawnError = error
        ended()
      })
    })
  }

  #end(signal: NodeJS.Signals): Promise<void> {
    this.#child?.ref()
    this.#child?.kill(signal)
    return this.#exited
  }

  async #log(): Promise<string> {
    const texts = await Promise.all(logFiles.map((file) => readFile(join(this.#home, file), 'utf8').catch(() => '')))
    return texts.join('\n')
  }
}
