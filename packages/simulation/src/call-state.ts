import type { CallPlan } from './scenario.js'

/** How a call ended for the program. `attempt` is the one whose value it got. */
export type Verdict = { readonly attempt: number } | { readonly error: unknown } | { readonly rolledBack: true }

/** What the program and the server each note about one call, for the rules to compare. */
export class CallState {
  readonly index: number
  readonly plan: CallPlan
  verdict: Verdict | undefined
  startedAt = 0
  endedAt = 0
  /** When its signal was aborted or its timeout is up, whichever is first. */
  abortedAt = Number.POSITIVE_INFINITY
  /** Whether the program has done something that may end the work: left a loop, given up, or closed the driver. */
  isGivenUp = false
  /** The latest commit that had been reported to the program when the call started. */
  mustSee = 0
  /** The number of the commit that stored its writes. */
  commitNumber = 0
  /** The codes of the failures that the server has raised in it. */
  readonly failures: string[] = []
  /** How often the server has started each statement. */
  readonly runs: number[]
  readonly deadlocked = new Set<number>()
  hasTriedCommit = false
  /** Whether the server dropped its transaction, because the program left it idle. */
  hasExpired = false

  constructor(index: number, plan: CallPlan) {
    this.index = index
    this.plan = plan
    this.runs = plan.statements.map(() => 0)
  }

  /** The parameter by which the server knows a statement, and the name of its write. */
  idOf(attempt: number, statement: number): string {
    return `${this.index}.${attempt}.${statement}`
  }
}
