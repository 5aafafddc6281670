export type { TestDatabaseOptions, TestDriver, TestDriverOptions } from './api.js'
export { testDriver } from './test-driver.js'
export { neo4jForTests } from './vitest-plugin.js'
