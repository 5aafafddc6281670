import { defineConfig } from 'vitest/config'
import { BaseSequencer, type TestSpecification } from 'vitest/node'

const conditions = ['@cypherwire/source', 'node']
export const globalSetup = 'packages/e2e/test/support/global-setup.ts'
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
// It starts its own servers. `npm run test:servers` has it start more.
const otherServers = 'packages/e2e/test/servers/servers.test.ts'
// For `npm run test:slow`, which has a configuration of its own.
export const deployments = [
  'packages/e2e/test/{install,runtimes}/*.test.ts',
  'packages/e2e/test/{compat/ecosystem,test-server/start-neo4j}.test.ts',
]
export const slow = 'packages/e2e/test/**/*.slow.test.ts'

/** With no earlier run to go by, vitest starts with the largest files, and leaves these long, small ones for last. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isLong = ({ moduleId }: TestSpecification) =>
      Number(/\/(conformance|install|servers)\/|chaos|leaks|healthy-work|strained/.test(moduleId))
    return (await super.sort(files)).sort((a, b) => isLong(b) - isLong(a))
  }
}

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  // The global set-up is loaded in an environment of its own.
  environments: { __vitest__: { resolve: { conditions } } },
  test: {
    // Most tests wait on a server, so there can be more workers than cores.
    maxWorkers: 3,
    sequence: { sequencer: LongestFirst },
    testTimeout: 60_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['packages/*/test/**/*.test.ts'],
          exclude: ['packages/e2e/**', ...unitWithOwnModules],
          isolate: false,
        },
      },
      { extends: true, test: { name: 'unit-isolated', include: unitWithOwnModules } },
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
          maxWorkers: 1,
          isolate: false,
          sequence: { groupOrder: 1 },
          globalSetup,
        },
      },
      { extends: true, test: { name: 'servers', include: [otherServers] } },
      { extends: true, test: { name: 'e2e-isolated', include: needOwnModules, globalSetup } },
      { extends: true, test: { name: 'e2e-waiting', include: [healthyWork], maxConcurrency: 100, globalSetup } },
    ],
  },
})
