import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import type { Neo4jServer } from '@cypherwire/testing'
import type { Driver } from 'cypherwire'
import { MigrationError, migrate, repairMigrations } from 'cypherwire/migrate'
import { batchedRows, selfCommitting } from './workload.js'

export type Wire = 'bolt' | 'transactional' | 'query'

/** A moment in a run: some milliseconds after a line of its progress, or after its start for line 0. */
export interface KillPoint {
  readonly line: number
  readonly delay: number
  /** The process is not killed there, but paused while this runs. */
  readonly duringPause?: (() => Promise<unknown>) | undefined
}

const command = fileURLToPath(new URL('../../packages/cli/dist/main.js', import.meta.url))

/** Runs `cypherwire migrate up` in a process of its own. `gaps` are the milliseconds before each line of progress. */
export async function runUp(
  server: Neo4jServer,
  wire: Wire,
  directory: string,
  point?: KillPoint,
): Promise<{ struck: boolean; gaps: number[] }> {
  const address = wire === 'bolt' ? ['--url', server.boltUrl] : ['--url', server.httpUrl, '--http-api', wire]
  const child = spawn(process.execPath, [command, 'migrate', 'up', '--dir', directory, '--lease', '600', ...address], {
    env: { NEO4J_USERNAME: server.username, NEO4J_PASSWORD: server.password },
    stdio: ['ignore', 'ignore', 'pipe'],
  })
  const lines: string[] = []
  const gaps: number[] = []
  let last = performance.now()
  let paused: Promise<unknown> | undefined
  const strike = (): void => {
    if (!point?.duringPause) child.kill('SIGKILL')
    else if (child.kill('SIGSTOP')) paused = point.duringPause().finally(() => child.kill('SIGCONT'))
  }
  const armIfDue = (): void => {
    if (point?.line === gaps.length) setTimeout(strike, point.delay)
  }
  armIfDue()
  createInterface(child.stderr).on('line', (line) => {
    lines.push(line)
    // The number of these lines varies from run to run.
    if (line.includes('Building the index') || paused) return
    gaps.push(performance.now() - last)
    last = performance.now()
    armIfDue()
  })
  const [code, signal] = await once(child, 'close')
  await paused
  // A paused process may fail, and says so.
  if (!signal && code !== 0 && !paused) throw new Error(`migrate up failed by itself:\n${lines.join('\n')}`)
  return { struck: signal === 'SIGKILL' || paused !== undefined, gaps }
}

/** Runs the migrations again. If they stop at a step that commits by itself, it does what a person would. */
export async function rerun(db: Driver, directory: string): Promise<'finished' | 'stopped'> {
  const options = { directory, signal: AbortSignal.timeout(120_000) }
  const file = await stoppingAt(db, directory)
  if (!file) return 'finished'
  // The server may still be at work on the dead process's statement.
  const running = "SHOW TRANSACTIONS YIELD currentQuery WHERE currentQuery =~ '(UNWIND|MATCH) .*IN TRANSACTIONS.*'"
  while ((await db.run(running, {}, { signal: options.signal })).length > 0) await sleep(50)
  const mayBePartial = file === selfCommitting.creates
  const isWhole = mayBePartial && (await db.read('MATCH (row:Batched) RETURN count(*)').value()) === batchedRows
  if (mayBePartial && !isWhole) await db.write('MATCH (row:Batched) DELETE row')
  await repairMigrations(db, { ...options, step: isWhole ? 'done' : 'retry' })
  await migrate(db, options)
  return 'stopped'
}

/** Runs the migrations, and gives the file whose step they name as cut off, if they stop. */
export async function stoppingAt(db: Driver, directory: string): Promise<string | undefined> {
  try {
    await migrate(db, { directory, signal: AbortSignal.timeout(120_000) })
    return undefined
  } catch (error) {
    const message = error instanceof MigrationError ? error.message : ''
    return (
      Object.values(selfCommitting).find((file) => message.includes(`${file}:2: this step commits`)) ??
      Promise.reject(error)
    )
  }
}
