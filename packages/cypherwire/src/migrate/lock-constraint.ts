import { Cancellation, retrying } from '@cypherwire/core/internal'
import { schemaOf } from '../schema/index.js'
import { MigrationError } from './error.js'
import type { Target } from './target.js'

const uniqueName = { label: '__Neo4jMigrationsLock', properties: ['name'] }

/** The loser of a race to make the constraint is answered before the winner has committed it, so it looks again. */
export async function ensureLockConstraint(target: Target): Promise<void> {
  const { constraints } = schemaOf(target.db)
  const name = '__Neo4jMigrationsLock__has_unique_name'
  const exists = (): Promise<boolean> => constraints.has(uniqueName, target.call)
  const attempt = async (): Promise<void> => {
    if (await exists()) return
    await constraints.create({ ...uniqueName, name }, target.call)
    if (await exists()) return
    throw new MigrationError(`The constraint ${name} could not be made: an index or a constraint has that name`)
  }
  const mayBeRace = (error: unknown): error is Error =>
    error instanceof MigrationError || /\.Schema\.|OutcomeUnknown/.test((error as { code?: string })?.code ?? '')

  const cancellation = new Cancellation({ signal: target.call.signal })
  await retrying(attempt, {
    maxTime: target.lease,
    cancellation,
    retryFor: (error) => (mayBeRace(error) ? error : undefined),
  }).finally(() => cancellation.release())
}
