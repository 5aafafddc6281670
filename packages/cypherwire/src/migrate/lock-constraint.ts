import { schemaOf } from '../schema/index.js'
import { MigrationError } from './error.js'
import { pause, type Target } from './target.js'

const uniqueName = { label: '__Neo4jMigrationsLock', properties: ['name'] }

/** The loser of a race to make the constraint is answered before the winner has committed it, so it looks again. */
export async function ensureLockConstraint(target: Target): Promise<void> {
  const { constraints } = schemaOf(target.db)
  const name = '__Neo4jMigrationsLock__has_unique_name'
  const started = performance.now()
  for (let attempt = 0; !(await constraints.has(uniqueName, target.call)); attempt++) {
    const isLast = attempt > 1 && performance.now() - started > target.lease
    if (attempt > 0) await pause(target, started)
    await constraints.create({ ...uniqueName, name }, target.call).catch((error) => {
      if (isLast || !/\.Schema\.|OutcomeUnknown/.test(error?.code)) throw error
    })
    if (isLast && !(await constraints.has(uniqueName, target.call))) {
      throw new MigrationError(`The constraint ${name} could not be made: an index or a constraint has that name`)
    }
  }
}
