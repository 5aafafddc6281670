// The process that holds the servers of a test run. The run's workers come and go, so none of them can. A worker
// borrows a server by connecting to this process, and gives it back by closing that socket, which a crash does too.
import { type ChildProcess, fork } from 'node:child_process'
import { once } from 'node:events'
import { rm } from 'node:fs/promises'
import { createServer, type Socket } from 'node:net'
import { fileURLToPath } from 'node:url'
import { CypherwireError } from '@cypherwire/core'
import { messageOf } from '@cypherwire/core/internal'
import { startNeo4j } from '../neo4j/start.js'
import type { ServerAddress } from './api.js'
import type { PoolSettings } from './options.js'
import { type Borrower, ServerPool } from './server-pool.js'

/** One line of JSON from the pool to a worker. A worker sends nothing, unless to say that its server is broken. */
export type PoolMessage =
  { progress: string } | { granted: ServerAddress; isExternal: boolean } | { refused: string; code: string | undefined }

export interface PoolPlace {
  /** Private to this user. It goes with the pool. */
  folder: string
  socket: string
}

const role = '--cypherwire-test-pool'
const ownerPollInterval = 250

/** Resolves once the pool listens. */
export async function startPoolProcess(place: PoolPlace, settings: PoolSettings): Promise<void> {
  // A debugger's port or a coverage tool that the runner set up is not for this process.
  const env = { ...process.env, NODE_OPTIONS: undefined, NODE_V8_COVERAGE: undefined }
  // Holding the runner's output open would keep it from ending.
  const child: ChildProcess = fork(fileURLToPath(import.meta.url), [role], {
    detached: true,
    stdio: 'ignore',
    execArgv: [],
    env,
  })
  child.send({ place, settings })
  const [outcome] = await Promise.race([once(child, 'message'), once(child, 'exit')])
  if (outcome !== 'listening') {
    throw new CypherwireError(`The pool of test servers did not start: ${outcome}`, { code: 'Cypherwire.StartFailed' })
  }
  child.disconnect()
  child.unref()
}

function servePool({ folder, socket }: PoolPlace, { owner, size, server }: PoolSettings): void {
  const sockets = new WeakMap<Borrower, Socket>()
  const tell = (borrower: Borrower, message: PoolMessage): void => {
    sockets.get(borrower)?.write(`${JSON.stringify(message)}\n`)
  }
  const onProgress = (progress: string): void => {
    const [first] = pool.waiting
    if (first) tell(first, { progress })
  }
  const pool: ServerPool = new ServerPool(size, () => startNeo4j({ ...server, onProgress }))

  const listener = createServer((worker) => {
    const borrower: Borrower = {
      grant(server) {
        // An external server's `httpUrl` throws if it is unknown, and is then left out of a copy.
        const { boltUrl, httpUrl, username, password, source } = { ...server }
        tell(borrower, { granted: { boltUrl, httpUrl, username, password }, isExternal: source === 'external' })
      },
      refuse: (error) => tell(borrower, { refused: messageOf(error), code: (error as { code?: string }).code }),
    }
    let isBroken = false
    worker.on('data', () => {
      isBroken = true
    })
    worker.on('error', () => {}).on('close', () => pool.giveBack(borrower, isBroken))
    sockets.set(borrower, worker)
    pool.borrow(borrower)
  })
  listener.on('error', (error) => process.send?.(error.message, () => process.exit(1)))
  listener.listen(socket, () => process.send?.('listening'))

  const watch = setInterval(() => {
    if (isRunning(owner)) return
    clearInterval(watch)
    // A server that is still starting is ended by its watchdog.
    void Promise.allSettled([pool.close(), rm(folder, { recursive: true, force: true })]).then(() => process.exit())
  }, ownerPollInterval)
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}

// This file is also the program, so that it can be found in whichever file the build has put it.
if (process.argv[2] === role) {
  process.once('message', ({ place, settings }: { place: PoolPlace; settings: PoolSettings }) =>
    servePool(place, settings),
  )
}
