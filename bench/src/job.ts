import type { WorkloadName } from './workloads.js'

export interface Endpoint {
  readonly url: string
  readonly username: string
  readonly password: string
  /** Over HTTP: which of the two wires. */
  readonly api?: 'transactional' | 'query'
  /** The file that the contestant `release` imports in place of `cypherwire`. */
  readonly release?: string | undefined
}

/** The ways to read with `neo4j-driver`'s API, beside `for await`. Without `-integers` they give native numbers. */
export const readings = ['subscribe', 'subscribe-integers', 'await-integers'] as const
export type Reading = (typeof readings)[number]
type OfficialApi = `${'official' | 'compat'}${'' | `-${Reading}`}`

export type Contestant = 'cypherwire' | OfficialApi | 'floor' | 'json-parse' | 'release' | 'go' | 'neo4rs'

/** What one process is asked to measure. */
export interface Job {
  readonly contestant: Contestant
  readonly endpoint: Endpoint
  readonly workload: WorkloadName
  readonly size: number
  /** No untimed round comes first, and the time includes importing and connecting. */
  readonly cold: boolean
  /** How many times the work is timed. Each gives a sample. */
  readonly rounds: number
  /** Watch the event loop, which costs some CPU. */
  readonly watchLoop: boolean
}

export interface Sample {
  /** User and system time of all threads, in milliseconds. */
  readonly cpu: number
  readonly wall: number
  /** The peak resident size of the process, in MB. */
  readonly memory: number
  /** The longest gap between ticks of a 1 ms timer, in milliseconds; 0 unless watched. */
  readonly stall: number
  /** The part of `cpu` that the `json-parse` contestant spent in that one call. */
  readonly parseCpu: number
  readonly rows: number
  readonly checksum: number
}
