import { resolve } from 'node:path'
import type { TestDatabaseOptions } from './api.js'
import { settingsForWorkers, settingsVariable } from './options.js'

/** The part of vitest's configuration that the plugin reads and adds to. */
interface VitestConfig {
  root?: string
  test?: { root?: string; env?: Record<string, string | undefined>; testTimeout?: number }
}

// A test's time includes its wait for a server.
const defaultTestTimeout = 60_000

/** A plugin for `vitest.config.ts`, which says what `db` holds in the tests of `cypherwire/testing/vitest`. */
export function neo4jForTests(options: TestDatabaseOptions = {}): { name: string; config(config: object): object } {
  return {
    name: 'cypherwire',
    config({ root, test }: VitestConfig): VitestConfig {
      const env = { [settingsVariable]: settingsForWorkers(options, resolve(test?.root ?? root ?? '.')) }
      return { test: { env, testTimeout: test?.testTimeout ?? defaultTestTimeout } }
    },
  }
}
