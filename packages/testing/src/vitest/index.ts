import { test as base, beforeAll, type TestAPI } from 'vitest'
import type { TestDriver } from '../isolation/api.js'
import { borrowServer } from '../isolation/loan.js'
import { readOptions } from '../isolation/options.js'
import { testDriver } from '../isolation/test-driver.js'

const firstStartLimit = 30 * 60_000

// The first start may have to download the server, for which no test's time would do.
beforeAll(async () => (await borrowServer(readOptions({}).pool, undefined)).giveBack(), firstStartLimit)

/** Vitest's `test`, in which `db` is a driver that has a freshly reset database to itself. */
export const test: TestAPI<{ db: TestDriver }> = base.extend<{ db: TestDriver }>({
  async db({ signal }, use) {
    const db = await testDriver({ signal })
    await use(db).finally(() => db.close())
  },
})
