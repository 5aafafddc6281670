import { AlreadyAppliedError, CypherwireError } from 'cypherwire'
import type { CallState, Verdict } from '../call-state.js'
import { describe, GaveUp } from '../program/call.js'
import type { Database } from '../server/database.js'

/** Compares what each call was told with what the server has stored. */
export function checkWrites(database: Database): void {
  const { world, calls, stored, keys } = database
  let sharedKeyWrites = 0
  for (const call of calls) {
    const { verdict, plan, index } = call
    if (!verdict) continue
    const own = stored.filter((id) => id.startsWith(`${index}.`))
    const told = `call ${index} ended with ${'error' in verdict ? describe(verdict.error) : 'no error'}, and stored [${own}]`
    const commitsItself = plan.statements.some((statement) => statement.commitsItself)
    // A program that ends such a transaction itself is told nothing about what has been stored.
    const claim = commitsItself && isOwnEnding(verdict) ? 'unknown' : claimOf(verdict)
    world.seen.add(`${plan.mode}: ${claim}${claim === 'unknown' ? (own.length ? ', stored' : ', not stored') : ''}`)
    if (own.some((id) => id.endsWith('second half')) && plan.options.once === 'shared key') sharedKeyWrites++

    const storedAttempts = own.filter((id) => id.endsWith('.0 first half')).map((id) => Number(id.split('.')[1]))
    const mayRepeatInside = plan.options.idempotent && world.seen.has('a request is resent')
    const isDoubled = new Set(own.map((id) => id.replace(/\.\d+\./, '.'))).size < own.length
    const attempt = 'attempt' in verdict ? verdict.attempt : 0
    const isWhole = `${own}` === `${storedAttempts.flatMap((number) => writesOf(call, number))}`
    if (claim === 'stored' && !writesOf(call, attempt).every((id) => own.includes(id)))
      world.violate('no write is lost', told)
    else if (claim === 'not stored' && own.length > 0) world.violate('no write is misreported', told)
    else if (isDoubled && !plan.options.idempotent) world.violate('no write is doubled', told)
    else if (!isWhole && !commitsItself && !mayRepeatInside)
      world.violate('no write is lost', `${told}, in part or out of order`)
    else if ('error' in verdict && verdict.error instanceof AlreadyAppliedError && !keys.has(verdict.error.key)) {
      world.violate('no write is misreported', told)
    }
  }
  if (sharedKeyWrites > 1) world.violate('no write is doubled', `${sharedKeyWrites} calls stored under one once key`)
}

function isOwnEnding(verdict: Verdict): boolean {
  return 'rolledBack' in verdict || ('error' in verdict && verdict.error instanceof GaveUp)
}

/** An error that does not say otherwise promises that nothing was stored. */
function claimOf(verdict: Verdict): 'stored' | 'not stored' | 'unknown' {
  if ('attempt' in verdict) return 'stored'
  if (!('error' in verdict && verdict.error instanceof CypherwireError)) return 'not stored'
  return verdict.error.committed ? 'stored' : verdict.error.outcome === 'unknown' ? 'unknown' : 'not stored'
}

function writesOf(call: CallState, attempt: number): string[] {
  return call.plan.statements.flatMap(({ writes }, index) =>
    writes ? [`${call.idOf(attempt, index)} first half`, `${call.idOf(attempt, index)} second half`] : [],
  )
}
