import { type ChildProcess, spawn } from 'node:child_process'
import { closeSync, openSync } from 'node:fs'
import { readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { retrying } from '@cypherwire/core/internal'
import { freePorts, type Ports } from './ports.js'
import { startFailed } from './start-failed.js'
import { startWatchdog, type Watchdog } from './watchdog.js'

const portAttempts = 3
const gracefulShutdownLimit = 60_000

/** How to run one kind of server. */
export interface Program {
  /** For messages, such as `Neo4j 5.26.30`. */
  readonly name: string
  readonly executable: string
  /** Those that it writes in its folder, beside the `console.log` that takes its output. */
  readonly logFiles: readonly string[]
  /** What a log says once the server is up. */
  readonly started: RegExp
  /** In milliseconds. */
  readonly timeout: number
}

/** A server in a temporary folder of its own. Both go when this process ends. */
export class ServerProcess {
  readonly #program: Program
  readonly #home: string
  readonly #logFiles: readonly string[]
  #arguments: readonly string[] = []
  readonly #watchdog: Watchdog
  #child: ChildProcess | undefined
  #exited: Promise<void> = Promise.resolve()
  #spawnError: Error | undefined

  constructor(program: Program, home: string) {
    this.#program = program
    this.#home = home
    this.#logFiles = [...program.logFiles, 'console.log'].map((file) => join(home, file))
    this.#watchdog = startWatchdog(home)
  }

  /** Starts on free ports, for which `configure` gives the program's arguments. A failure removes the folder. */
  async launch(configure: (ports: Ports) => Promise<readonly string[]>, signal?: AbortSignal): Promise<Ports> {
    const attempt = async (): Promise<Ports> => {
      const ports = await freePorts()
      this.#arguments = await configure(ports)
      await this.#start(signal)
      return ports
    }
    try {
      return await retrying(attempt, {
        maxAttempts: portAttempts,
        maxTime: Number.POSITIVE_INFINITY,
        // Another process can take a port in the seconds before the server binds it.
        retryFor: (error) => (/already in use/i.test(String(error)) ? (error as Error) : undefined),
      })
    } catch (error) {
      await this.remove()
      throw error
    }
  }

  async #start(signal?: AbortSignal): Promise<void> {
    // The log says when the server is up; an answer on its port could come from whoever took that port first.
    await Promise.all(this.#logFiles.map((file) => rm(file, { force: true })))
    const { name, started, timeout } = this.#program
    this.#spawn()
    const deadline = performance.now() + timeout
    for (;;) {
      const running = this.#child !== undefined
      const log = await this.#log()
      if (running && started.test(log)) return
      if (running && !signal?.aborted && performance.now() < deadline) {
        await sleep(100)
        continue
      }
      await this.#end('SIGKILL')
      signal?.throwIfAborted()
      const what = running ? `did not start within ${timeout} ms` : 'exited as it started'
      throw startFailed(name, what, this.#spawnError?.message ?? log)
    }
  }

  async restart(): Promise<void> {
    const impatience = setTimeout(() => this.#child?.kill('SIGKILL'), gracefulShutdownLimit)
    await this.#end('SIGTERM')
    clearTimeout(impatience)
    await this.#start()
  }

  async remove(): Promise<void> {
    // The data is about to be deleted, so a graceful shutdown would only take time.
    await this.#end('SIGKILL')
    await rm(this.#home, { recursive: true, force: true })
    this.#watchdog.release()
  }

  #spawn(): void {
    const output = openSync(join(this.#home, 'console.log'), 'w')
    const child = spawn(this.#program.executable, this.#arguments, {
      cwd: this.#home,
      stdio: ['ignore', output, output],
    })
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
    const texts = await Promise.all(this.#logFiles.map((file) => readFile(file, 'utf8').catch(() => '')))
    return texts.join('\n')
  }
}
