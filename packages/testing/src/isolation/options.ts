import { existsSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { checked } from 'cypherwire/internal'
import * as z from 'zod'
import { serverShape } from '../neo4j/options.js'
import type { TestDatabaseOptions, TestDriverOptions } from './api.js'

/** How the vitest plugin hands its options, and the id of vitest's own process, to the workers. */
export const settingsVariable = 'CYPHERWIRE_TEST_DATABASE'

const path = z.union([z.string().min(1), z.custom<URL>((value) => (value as URL)?.protocol === 'file:')])

const databaseSchema = z.strictObject({
  ...serverShape,
  migrations: z.union([path, z.literal(false)]).optional(),
  seed: path.optional(),
  servers: z.int().min(1).optional(),
})

const driverSchema = databaseSchema.extend({
  driver: z.looseObject({}).optional(),
  signal: z.custom<AbortSignal>((value) => typeof (value as AbortSignal)?.throwIfAborted === 'function').optional(),
})

/** What the processes that share a pool agree on. */
export interface PoolSettings {
  /** The id of the process with which the servers end. */
  owner: number
  size: number
  server: Pick<TestDatabaseOptions, 'version' | 'plugins' | 'config'>
}

/** As absolute paths. */
export interface Contents {
  migrations: string | undefined
  seed: string | undefined
}

/** The text of `settingsVariable`. Paths are taken from `root`, and the calling process becomes the owner. */
export function settingsForWorkers(options: TestDatabaseOptions, root: string): string {
  checked(databaseSchema, options, 'options of neo4jForTests')
  const { migrations = false, seed } = contentsOf(options, root)
  return JSON.stringify({ ...options, migrations, seed, owner: process.pid })
}

export function readOptions(given: TestDriverOptions): { pool: PoolSettings; contents: Contents } {
  checked(driverSchema, given, 'options of testDriver')
  const inherited: TestDatabaseOptions & { owner?: number } = JSON.parse(process.env[settingsVariable] ?? '{}')
  const options = { ...inherited, ...given }
  const { version, plugins, config, servers = Math.min(4, Math.ceil(availableParallelism() / 2)) } = options
  return {
    pool: { owner: inherited.owner ?? runnerProcess(), size: servers, server: { version, plugins, config } },
    contents: contentsOf(options, process.cwd()),
  }
}

function contentsOf({ migrations, seed }: TestDatabaseOptions, root: string): Contents {
  const absolute = (path: string | URL): string =>
    typeof path === 'string' ? resolve(root, path) : fileURLToPath(path.href)
  const usual = absolute('neo4j/migrations')
  const folder = migrations ?? (existsSync(usual) && usual)
  return { migrations: folder ? absolute(folder) : undefined, seed: seed && absolute(seed) }
}

/** `node --test`, Jest and vitest may run each file in a child process. The runner is then its parent. */
function runnerProcess(): number {
  const { NODE_TEST_CONTEXT, JEST_WORKER_ID, VITEST } = process.env
  const isWorker = NODE_TEST_CONTEXT || ((JEST_WORKER_ID || VITEST) && process.send)
  return isWorker ? process.ppid : process.pid
}
