import { UsageError } from '@cypherwire/core'
import type { Fault, InjectedFault } from './fault.js'
import { seededRandom } from './random.js'

/** A fault's state across all the connections that it applies to. */
export class ArmedFault implements InjectedFault {
  readonly fault: Fault
  readonly random: () => number
  readonly struck: Promise<void>
  strikes = 0
  #limit: number
  readonly #onHeal: () => void
  #settle: (error?: Error) => void = () => {}

  constructor(fault: Fault, onHeal: () => void) {
    this.fault = fault
    this.random = seededRandom(fault.seed ?? 1)
    this.#limit = fault.times ?? (fault.at !== undefined && fault.chance === undefined ? 1 : Number.POSITIVE_INFINITY)
    this.#onHeal = onHeal
    this.struck = new Promise((resolve, reject) => {
      this.#settle = (error) => (error ? reject(error) : resolve())
    })
    // Most callers never look at it.
    this.struck.catch(() => {})
  }

  get isSpent(): boolean {
    return this.strikes >= this.#limit
  }

  /** Counts a strike, if one is left. */
  spend(): boolean {
    if (this.isSpent) return false
    this.strikes++
    this.#settle()
    return true
  }

  heal(): void {
    this.#limit = 0
    if (this.strikes === 0) this.#settle(new UsageError(`The fault '${this.fault.action}' ended without a strike`))
    this.#onHeal()
  }
}
