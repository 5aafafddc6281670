import { defineConfig } from 'vitest/config'
import { BaseSequencer, type TestSpecification } from 'vitest/node'

const conditions = ['@cypherwire/source', 'node']
const globalSetup = 'packages/e2e/test/support/global-setup.ts'
// These run again at the end, for Neo4j 4.4: see `forConstraints` in packages/e2e/test/support/servers.ts.
const makeConstraints = [
  'packages/e2e/test/conformance/suite.test.ts',
  'packages/e2e/test/schema/schema.test.ts',
  'packages/e2e/test/migrate/migrate.test.ts',
]
// These need a whole database, which they may wipe.
const alone = 'packages/e2e/test/**/*.alone.test.ts'
// These mock a module, or keep a database user for each file in one.
const needOwnModules = ['packages/e2e/test/bolt/websocket.test.ts', 'packages/e2e/test/faults/*.test.ts']
// These replace modules or globals.
const unitWithOwnModules = [
  'packages/bolt/test/codec/runtimes.test.ts',
  'packages/compat/test/values.test.ts',
  'packages/core/test/{errors,values/parameters,values/temporal,wire/read-pace}.test.ts',
]
// Its tests all wait at once.
const healthyWork = 'packages/e2e/test/engine/healthy-work.test.ts'
// The rest are for `npm run test:slow`, which has a configuration of its own. `npm run test:servers` has the first too.
export const otherServers = 'packages/e2e/test/servers/servers.test.ts'
// These use the primary shared server.
export const deployments = [
  'packages/e2e/test/{install,runtimes}/*.test.ts',
  'packages/e2e/test/{cli/server,compat/ecosystem,core/own-server,test-server/start-neo4j}.test.ts',
  'packages/e2e/test/{conformance/slow-cases,faults/chaos,faults/leaks}.test.ts',
]
export const slow = 'packages/e2e/test/**/*.slow.test.ts'

/** With no earlier run to go by, vitest starts with the largest files, and leaves some long, small ones for last. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    function rank({ moduleId, project }: TestSpecification): number {
      // One that awaits its turn holds a worker, so only three go ahead of the unit tests.
      if (project.name === 'e2e-alone') return /\/(dump|bookkeeping|programs)\.alone/.test(moduleId) ? 0 : 3
      const long = /\/(conformance|install|servers)\/|\/(migrate|simulation|healthy-work)\.|\.slow\./
      return long.test(moduleId) ? 1 : 2
    }
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b))
  }
}

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  // The global set-up is loaded in an environment of its own.
  environments: { __vitest__: { resolve: { conditions } } },
  test: {
    // Most tests wait on a server, so there can be more workers than cores.
    maxWorkers: 4,
    sequence: { sequencer: LongestFirst },
    // Each project would otherwise transform the same sources again.
    experimental: { fsModuleCache: true },
    // The first tests meet servers that are still compiling their own code, and take ten times as long as later.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['packages/*/test/**/*.test.ts'],
          exclude: ['packages/e2e/**', ...unitWithOwnModules],
          isolate: false,
          sequence: { groupOrder: 1 },
        },
      },
      { extends: true, test: { name: 'unit-isolated', include: unitWithOwnModules, sequence: { groupOrder: 1 } } },
      {
        extends: true,
        // Loading the driver anew for each file would take a tenth of the whole run.
        test: {
          name: 'e2e',
          include: ['packages/e2e/test/**/*.test.ts'],
          exclude: [...needOwnModules, ...deployments, healthyWork, otherServers, slow, alone],
          isolate: false,
          globalSetup,
        },
      },
      {
        extends: true,
        test: {
          name: 'e2e-alone',
          include: [...makeConstraints, alone],
          env: { CYPHERWIRE_E2E_ALONE: '1' },
          setupFiles: 'packages/e2e/test/support/take-turns.ts',
          isolate: false,
          sequence: { groupOrder: 1 },
          globalSetup,
        },
      },
      { extends: true, test: { name: 'servers', include: process.env.CYPHERWIRE_E2E_MATRIX ? [otherServers] : [] } },
      { extends: true, test: { name: 'e2e-isolated', include: needOwnModules, exclude: deployments, globalSetup } },
      { extends: true, test: { name: 'e2e-waiting', include: [healthyWork], maxConcurrency: 100, globalSetup } },
    ],
  },
})
