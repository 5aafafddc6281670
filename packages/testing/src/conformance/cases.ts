import { abortChecks } from './aborts.js'
import { type Check, Fixture } from './fixture.js'
import { resultChecks } from './results.js'
import { summaryChecks } from './summaries.js'
import type { ConformanceCase, ConformanceTarget } from './target.js'
import { transactionChecks } from './transactions.js'
import { Turns } from './turns.js'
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

// Shared by all targets, since several may lead to one server.
const turns = new Turns()

/** When a constraint is made, Neo4j 4.4 fails every write that is open, so there such a case runs alone. */
async function runCheck(check: Check, target: ConformanceTarget): Promise<void> {
  const fixture = new Fixture(target)
  try {
    const isAlone = check.makesConstraint && /^[34]\./.test(await fixture.serverVersion())
    await turns[isAlone ? 'alone' : 'together'](() => check.run(fixture))
  } finally {
    await fixture.dispose()
  }
}

function reasonToSkip({ needs = [], slow }: Check, target: ConformanceTarget): string | undefined {
  for (const need of [needs].flat()) {
    if (target.limits?.[need]) return target.limits[need]
    if (target.capabilities?.[need] === false) return `the target declares no ${need}`
  }
  return slow && !target.slow ? 'it takes most of a minute, and the target does not ask for slow cases' : undefined
}
