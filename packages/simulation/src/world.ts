import { Clock } from './clock.js'
import { Random } from './random.js'
import { type Scenario, scenarioOf } from './scenario.js'

/** A name that never resolves. */
export const host = 'model.invalid'
export const port = 7000
export const address = `${host}:${port}`

export type Rule =
  | 'every promise settles'
  | 'no rejection is unhandled'
  | 'nothing leaks'
  | 'no write is lost'
  | 'no write is doubled'
  | 'no write is misreported'
  | 'no healthy work is ended'
  | 'no failure is hidden'
  | 'an abort is prompt'
  | 'rows arrive once and in order'
  | 'a finished write is visible'
  | 'the server keeps a thread free'
  | 'the protocol is kept'

export interface Violation {
  readonly rule: Rule
  readonly detail: string
}

/** What the parts of one run share. */
export class World {
  readonly clock = new Clock()
  readonly random: Random
  readonly scenario: Scenario
  readonly violations: Violation[] = []
  /** What has happened in this run, so that a test can tell that the seeds reach it. */
  readonly seen = new Set<string>()
  /** The driver's timers that have yet to fire, each with its delay. */
  readonly timers = new Map<object, number>()
  /** Absent unless the run is traced, so that `trace?.(…)` builds no text. */
  readonly trace: ((line: string) => void) | undefined
  /** Whether a connection has been lost or refused. From then on a call may fail for that reason. */
  isDamaged = false
  /** Each may have carried a first copy of work that was then sent again. */
  abandonedLinks = 0
  /** The total time for which the server has been paused, or the process blocked. */
  readonly frozenFor = { server: 0, client: 0 }

  constructor(seed: number, lines?: string[]) {
    this.random = new Random(Math.imul(seed, 0x2c1b3c6d) ^ (seed >>> 7))
    this.scenario = scenarioOf(this.random)
    this.trace = lines && ((line) => lines.push(`${String(this.clock.now).padStart(8)}  ${line}`))
  }

  violate(rule: Rule, detail: string): void {
    this.trace?.(`BROKEN: ${rule}: ${detail}`)
    this.violations.push({ rule, detail })
  }
}
