import { AlreadyAppliedError, ConnectionError, CypherwireError, UsageError } from 'cypherwire'
import { type Call, describe, GaveUp } from '../program/call.js'
import type { Program } from '../program/program.js'
import type { World } from '../world.js'

/** Checks that each failure and each rerun has a cause in the scenario, and that no planned failure is lost. */
export function checkFailures(world: World, program: Program): void {
  for (const call of program.calls) {
    const { verdict, index, runs, failures, plan, hasExpired } = call.state
    if (!verdict) continue
    if (Math.max(...runs) > 1 + failures.length + world.abandonedLinks && !world.isDamaged && !hasExpired) {
      world.violate('no healthy work is ended', `call ${index} ran its statements [${runs}] times`)
    }
    if ('attempt' in verdict && failures.at(-1)?.endsWith('.ArithmeticError') && plan.mode === 'write') {
      world.violate('no failure is hidden', `call ${index} succeeded, though a statement failed`)
    }
    if (!('error' in verdict)) continue
    const cause = causeOf(verdict.error, call, program, world)
    if (cause) world.seen.add(`cause: ${cause}`)
    else world.violate('no healthy work is ended', `call ${index} failed with ${describe(verdict.error)}`)

    const wasUnread = (plan.kind === 'run' || plan.kind === 'managed') && plan.statements[0]?.reader === 'absent'
    if (wasUnread && cause === 'the server' && !program.unreadFailures.includes(verdict.error)) {
      world.violate('no failure is hidden', `nobody read call ${index}, and onError did not get its failure`)
    }
  }
}

function causeOf(error: unknown, call: Call, program: Program, world: World): string | undefined {
  const { plan, failures, startedAt, endedAt, hasExpired } = call.state
  const { connectTimeout, pool } = world.scenario.options
  const frozenFor = world.frozenFor.server + world.frozenFor.client
  const took = endedAt - startedAt
  // `once` calls share the making of their constraint, and so a wait that may have begun before this call.
  const waited = plan.options.once ? endedAt : took
  if (error instanceof GaveUp) return 'the function'
  if (error !== undefined && error === call.controller.signal.reason) return 'the signal'
  if (error instanceof DOMException && took >= (plan.options.timeout ?? Number.NaN)) return 'the timeout'
  if (error instanceof AggregateError) return causeOf(error.errors[0], call, program, world)
  if (!(error instanceof CypherwireError)) return undefined

  const { code } = error
  if (failures.includes(code)) return 'the server'
  if (code === 'Cypherwire.OutcomeUnknown') return causeOf(error.cause, call, program, world)
  if (error instanceof AlreadyAppliedError) return plan.options.once === 'shared key' ? 'a used key' : undefined
  if (/\.(Pool|Session)Timeout$/.test(code)) return waited >= pool.acquireTimeout ? 'a queue' : undefined
  if (code === 'Cypherwire.MayBeResent') {
    const isSingle = (plan.kind === 'run' || plan.kind === 'managed') && !plan.options.once
    const isSafe = plan.options.idempotent || (isSingle && plan.statements[0]?.commitsItself !== 'batches')
    return world.scenario.resends && !isSafe ? 'a client that resends' : undefined
  }
  if (error instanceof UsageError || code === 'Cypherwire.Closed') {
    if (program.earlyCloses.driver || (program.earlyCloses.session && plan.inSession)) return 'a close'
    const sharesSession = ({ state }: Call): boolean =>
      state !== call.state && state.plan.inSession && state.plan.kind === 'begin' && state.startedAt <= startedAt
    return plan.inSession && program.calls.some(sharesSession) ? 'an open transaction in the session' : undefined
  }
  if (code === 'Cypherwire.TransactionExpired' && (hasExpired || plan.startsFirst)) {
    if (!plan.options.keepAlive || frozenFor > 0) return 'an idle transaction'
  }
  // `connectTimeout` bounds a login, and a router's answer. No statement has been sent by then.
  const isSlow = world.frozenFor.server + 8 * world.scenario.pieceDelay >= connectTimeout - 500
  if (/\.(ConnectTimeout|NoRouter)$/.test(code) && isSlow) return 'a slow login'
  const isLoss = error instanceof ConnectionError || code === 'Cypherwire.TransactionExpired'
  if (world.isDamaged && isLoss) return 'the network'
  return error.cause === undefined ? undefined : causeOf(error.cause, call, program, world)
}
