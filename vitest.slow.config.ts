import { defineConfig } from 'vitest/config'
import base, { deployments, globalSetup, slow } from './vitest.config.js'

export default defineConfig({
  ...base,
  test: {
    ...base.test,
    projects: [
      // These start their own servers, so they need no global set-up.
      { extends: true, test: { name: 'slow', include: [slow], testTimeout: 120_000 } },
      {
        extends: true,
        // These use the shared servers, and most of them one project that has the packed packages installed.
        test: {
          name: 'deployments',
          include: deployments,
          isolate: false,
          globalSetup: [globalSetup, 'packages/e2e/test/support/app-setup.ts'],
        },
      },
    ],
  },
})
