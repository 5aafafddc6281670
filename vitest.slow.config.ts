import { defineConfig } from 'vitest/config'
import base from './vitest.config.js'

// These tests start their own servers, so they need no global set-up.
export default defineConfig({
  ...base,
  test: { include: ['packages/e2e/test/**/*.slow.test.ts'], maxWorkers: 1, testTimeout: 120_000 },
})
