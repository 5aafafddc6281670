import { TransientError } from 'cypherwire'
import { abortChecks } from './aborts.js'
import { type Check, Fixture } from './fixture.js'
import { resultChecks } from './results.js'
import { summaryChecks } from './summaries.js'
import type { ConformanceCase, ConformanceTarget } from './target.js'
import { transactionChecks } from './transactions.js'
import { valueChecks } from './values.js'

export type { Capabilities, ConformanceCase, ConformanceTarget } from './target.js'

const groups = {
  values: valueChecks,
  results: resultChecks,
  summaries: summaryChecks,
  transactions: transactionChecks,
  aborts: abortChecks,
}

/** What every transport must do against a real Neo4j, as cases for any test runner. They can run side by side. */
export function conformanceCases(target: ConformanceTarget): ConformanceCase[] {
  return Object.entries(groups).flatMap(([group, checks]) =>
    checks.map((check) => ({
      name: `${group}: ${check.name}`,
      skip: reasonToSkip(check, target),
      run: () => runCheck(check, target),
    })),
  )
}

const mostAttempts = 5

/** Neo4j 4.4 fails every open write when any constraint is made, as it may be by a case that runs beside this one. */
async function runCheck(check: Check, target: ConformanceTarget): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    const fixture = new Fixture(target)
    try {
      return await check.run(fixture)
    } catch (error) {
      const wasDisturbed = error instanceof TransientError && error.code.endsWith('.ConstraintsChanged')
      if (!wasDisturbed || attempt === mostAttempts) throw error
    } finally {
      await fixture.dispose()
    }
  }
}

function reasonToSkip({ needs, slow }: Check, target: ConformanceTarget): string | undefined {
  if (needs && target.capabilities?.[needs] === false) return `the target declares no ${needs}`
  return slow && !target.slow ? 'it takes most of a minute, and the target does not ask for slow cases' : undefined
}
