import { defineConfig } from 'vitest/config'
import base, { deployments, otherServers, slow } from './vitest.config.js'

export default defineConfig({
  ...base,
  test: {
    ...base.test,
    projects: [
      // These start their own servers, so they need no global set-up.
      { extends: true, test: { name: 'slow', include: [slow, otherServers], testTimeout: 120_000 } },
      {
        extends: true,
        // These use the primary shared server, and most of them one project that has the packed packages installed.
        test: {
          name: 'deployments',
          include: deployments,
          isolate: false,
          globalSetup: 'packages/e2e/test/support/app-setup.ts',
        },
      },
    ],
  },
})
