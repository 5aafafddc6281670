import { ConnectionError, UsageError } from '@cypherwire/core'
import type { Driver } from 'cypherwire'
import { withDriver } from '../neo4j/database.js'
import type { TestDriver, TestDriverOptions } from './api.js'
import { borrowServer, type Loan } from './loan.js'
import { readOptions } from './options.js'
import { resetDatabase } from './reset.js'

/**
 * Gives a driver on a real server that no other test is using, with the migrations applied and the seed restored.
 * Closing the driver hands the server to the next test. The servers end with the test runner.
 */
export async function testDriver(options: TestDriverOptions = {}): Promise<TestDriver> {
  const { pool, contents } = readOptions(options)
  const loan = await borrowServer(pool, options.signal)
  try {
    if (loan.isExternal && process.env.CYPHERWIRE_TEST_WIPE !== '1') {
      throw new UsageError(
        `Each test would wipe ${loan.address.boltUrl}, which was not started here. Set CYPHERWIRE_TEST_WIPE=1 to allow ` +
          'that, or unset CYPHERWIRE_TEST_URL to get a server for the tests alone',
      )
    }
    await withDriver(loan.address, (db) => resetDatabase(db, contents, loan.folder), options.signal)
    const { connect } = await import('cypherwire')
    const { boltUrl, username, password } = loan.address
    return holding(loan, connect(boltUrl, { ...options.driver, auth: { username, password } }))
  } catch (error) {
    loan.giveBack(error instanceof ConnectionError)
    throw error
  }
}

function holding(loan: Loan, db: Driver): TestDriver {
  const close = db.close.bind(db)
  const overrides: Pick<TestDriver, 'address' | 'close'> = {
    address: loan.address,
    close: (options) => close(options).finally(loan.giveBack),
  }
  return Object.assign(db, overrides)
}
