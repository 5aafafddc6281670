import type { ConnectOptions } from 'cypherwire'
import type { Random } from './random.js'

/** A time that is counted from the nth write to any socket, so that it falls in the middle of an exchange. */
export interface Moment {
  readonly write: number
  readonly delay: number
}

export interface StatementPlan {
  readonly writes: boolean
  /** By `CALL {} IN TRANSACTIONS` or through a procedure. Either way, the first half of its write stays when it fails. */
  readonly commitsItself: 'batches' | 'procedure' | undefined
  /** It locks the one node that all such statements share, until its transaction ends. */
  readonly locksHotNode?: true
  readonly rows: number
  readonly rowBytes: number
  readonly parameterBytes: number
  /** How long the server works before the first row, and before each later one. */
  readonly delay: number
  readonly rowDelay: number
  /** A deadlock strikes only the first time. */
  readonly failure: { readonly kind: 'deadlock' | 'arithmetic'; readonly atRow: number } | undefined
  readonly reader: 'list' | 'loop' | 'leave' | 'first' | 'consume' | 'absent'
  /** The time that a loop takes for each row. */
  readonly readerDelay: number
  /** What a transaction does with the result before it goes on. */
  readonly handling: 'await' | 'catch' | 'ignore'
  /** The time that a transaction then spends on other things. */
  readonly idleAfter: number
}

export interface CallPlan {
  /** `managed` is `read` or `write` with one statement, and `function` is either with a transaction function. */
  readonly kind: 'run' | 'managed' | 'batch' | 'function' | 'begin'
  readonly mode: 'read' | 'write'
  readonly inSession: boolean
  /** It starts `delay` after the start of the run, or after the end of the call before it. */
  readonly follows: boolean
  readonly delay: number
  readonly statements: readonly StatementPlan[]
  /** Only an explicit transaction has the last two. */
  readonly ending: 'commit' | 'give up' | 'commit with the last statement' | 'abandon'
  readonly startsFirst: boolean
  readonly commitDelay: number
  /** Strikes the call's first commit. The last two are sent for a write that is stored. */
  readonly commitFailure: 'constraint' | 'deadlock' | 'unavailable' | 'client error' | undefined
  readonly abort: Moment | undefined
  readonly options: {
    readonly timeout: number | undefined
    readonly once?: string | true | undefined
    readonly idempotent?: true | undefined
    readonly keepAlive?: true | undefined
    readonly retry?: false | undefined
    readonly metadata?: object | undefined
  }
}

/** One run of a named load. All runs of a scenario have the same name and rows. */
export interface LoadPlan {
  readonly delay: number
  readonly batchSize: number
  readonly concurrency: number
}

/** `half-open` is a reset that only the client hears of, and `silent` a loss that neither end hears of. */
export type Cut = 'reset' | 'close' | 'half-open' | 'silent'

export type Fault =
  | { readonly kind: 'cut'; readonly how: Cut; readonly write: number; readonly keptShare: number }
  | {
      /** `block` freezes the client's process, and `refuse` turns away only new connections. */
      readonly kind: 'pause' | 'block' | 'partition' | 'refuse' | 'restart'
      readonly at: Moment
      readonly duration: number
    }

/** All that a seed decides ahead of the run. */
export interface Scenario {
  readonly wire: 'bolt' | 'neo4j' | 'transactional' | 'query'
  readonly version: '4.4.40' | '5.26.30' | '2026.08.1'
  readonly usesFetch: boolean
  /** The `fetch` is a browser's, which sends a request again when its connection closes before the reply. */
  readonly resends: boolean
  readonly latency: number
  /** The time that each piece of a write takes on a slow link. */
  readonly pieceDelay: number
  /** How much of a reply the server gathers before it sends any. */
  readonly flushBytes: number
  readonly options: Pick<ConnectOptions, 'fetchSize' | 'database'> & {
    readonly connectTimeout: number
    readonly pool: { readonly maxSize: number; readonly acquireTimeout: number; readonly maxLifetime?: number }
  }
  readonly calls: readonly CallPlan[]
  readonly loads: readonly LoadPlan[]
  readonly faults: readonly Fault[]
  readonly sessionClose: Moment | undefined
  readonly driverClose: { readonly at: Moment; readonly timeout: number } | undefined
}

/** A limit that only the slowest runs reach. */
const long = 600_000

export function scenarioOf(random: Random): Scenario {
  const wire = random.pick(['bolt', 'bolt', 'neo4j', 'transactional', 'transactional', 'query', 'query'])
  const callCount = random.pick([1, 1, 2, 2, 3, 3, 4, 6])
  const moment = (): Moment => ({
    write: random.between(1, 5 + 5 * callCount),
    delay: random.chance(0.5) ? 0 : random.duration(random.pick([10, 5000])),
  })
  const sessionShare = random.pick([0, 0, 0.5, 1])
  const isHttp = wire === 'transactional' || wire === 'query'
  const usesFetch = isHttp && random.chance(0.3)
  const scenario: Scenario = {
    wire,
    version: random.pick(wire === 'query' ? ['5.26.30', '2026.08.1'] : ['4.4.40', '5.26.30', '2026.08.1']),
    usesFetch,
    resends: usesFetch && random.chance(0.5),
    latency: random.pick([0, 1, 1, 5, 40]),
    pieceDelay: random.maybe(0.04, random.duration(1000)) ?? 0,
    flushBytes: random.pick([1, 8192, 8192]),
    options: {
      fetchSize: random.pick([undefined, 1, 3]),
      database: random.maybe(0.7, 'neo4j'),
      connectTimeout: random.pick([10_000, long]),
      pool: {
        maxSize: random.pick([1, 2, 100]),
        acquireTimeout: random.pick([500, 60_000, long, long]),
        ...random.maybe(0.1, { maxLifetime: random.duration(10_000) }),
      },
    },
    calls: random.list(callCount, () => callOf(random, random.chance(sessionShare), moment)),
    loads: [],
    faults: random.list(random.pick([0, 0, 1, 1, 1, 2, 3]), () => faultOf(random, moment())),
    sessionClose: random.maybe(sessionShare * 0.2, moment()),
    driverClose: random.maybe(0.1, { at: moment(), timeout: random.pick([0, 100, 10_000, long]) }),
  }
  if (isHttp && random.chance(0.03)) return crowded(scenario, random)
  return random.chance(0.02) ? withLoads(scenario, random) : scenario
}

/** Runs that overlap and cut their batches differently, with the faults spread over their many requests. */
function withLoads(scenario: Scenario, random: Random): Scenario {
  const loads = random.list(random.between(2, 3), () => ({
    delay: random.pick([0, 0, random.duration(1000)]),
    batchSize: random.between(2, 7),
    concurrency: random.pick([1, 1, 3]),
  }))
  const faults = scenario.faults.map(() => faultOf(random, { write: random.between(1, 100), delay: 0 }))
  return { ...scenario, loads, faults, calls: scenario.calls.slice(0, 1) }
}

/** More quick writes to one node than the server has threads for HTTP. */
function crowded(scenario: Scenario, random: Random): Scenario {
  const callOnHotNode = (): CallPlan => {
    const call = callOf(random, false, () => ({ write: random.between(1, 60), delay: 0 }))
    const locking = random.between(0, call.statements.length - 1)
    const statements = call.statements.map((_, index) => ({
      ...statementOf(random, call.mode === 'write', undefined),
      ...(call.mode === 'write' && index === locking && { locksHotNode: true as const }),
      delay: random.between(0, 20),
      rowDelay: 0,
      readerDelay: 0,
      idleAfter: random.pick([0, 0, 20]),
    }))
    const ending = call.ending === 'abandon' ? 'commit' : call.ending
    return { ...call, statements, ending, follows: false, delay: 0, commitDelay: random.between(0, 20) }
  }
  const options = { ...scenario.options, pool: { maxSize: 100, acquireTimeout: long } }
  return { ...scenario, options, pieceDelay: 0, faults: [], calls: random.list(30, callOnHotNode) }
}

function callOf(random: Random, inSession: boolean, moment: () => Moment): CallPlan {
  const kind = random.pick(['run', 'run', 'managed', 'managed', 'batch', 'function', 'function', 'begin', 'begin'])
  const mode = kind === 'batch' || random.chance(0.7) ? 'write' : 'read'
  const isTransaction = kind === 'function' || kind === 'begin'
  const isManaged = kind !== 'run' && kind !== 'begin'
  const count = isTransaction || kind === 'batch' ? random.pick([1, 2, 2, 3]) : 1
  const statements = random.list(count, (index) => {
    const writes = mode === 'write' && (index === 0 || random.chance(0.7))
    const how = random.pick(kind === 'run' ? ['batches', 'procedure'] : ['procedure'])
    return statementOf(random, writes, writes ? random.maybe(0.08, how) : undefined)
  })
  const once = isManaged && mode === 'write' ? random.maybe(0.3, random.pick([true, 'shared key'])) : undefined
  const ownEndings = kind === 'begin' ? (['commit with the last statement', 'abandon'] as const) : []
  const ending = isTransaction
    ? random.pick(['commit', 'commit', 'commit', 'commit', 'give up', ...ownEndings])
    : 'commit'
  return {
    kind,
    mode,
    inSession,
    follows: random.chance(0.4),
    delay: random.chance(0.5) ? 0 : random.duration(random.pick([50, 50_000])),
    statements,
    ending,
    startsFirst: kind === 'begin' && random.chance(0.3),
    commitDelay: random.maybe(0.3, random.duration(random.pick([20, 20, 40_000]))) ?? 0,
    commitFailure: random.maybe(0.1, random.pick(['constraint', 'deadlock', 'unavailable', 'client error'])),
    abort: random.maybe(0.15, moment()),
    options: {
      timeout: random.maybe(0.1, random.duration(random.pick([100, 100_000]))),
      ...(once && { once }),
      ...(kind !== 'begin' && !once && random.maybe(0.1, { idempotent: true })),
      ...(kind !== 'begin' && random.maybe(0.1, { retry: false })),
      ...(isTransaction && ending !== 'abandon' && random.maybe(0.3, { keepAlive: true })),
      ...random.maybe(0.05, { metadata: { job: 'simulation' } }),
    },
  }
}

function statementOf(random: Random, writes: boolean, commitsItself: StatementPlan['commitsItself']): StatementPlan {
  // Enough to fill every buffer between the server and a slow reader.
  const isLarge = random.chance(0.005)
  const rows = isLarge ? 40 : random.pick([0, 1, 1, 2, 4, 7])
  return {
    writes,
    commitsItself,
    rows,
    rowBytes: isLarge ? 10_000 : 0,
    parameterBytes: random.maybe(0.003, 300_000) ?? 0,
    delay: random.maybe(0.5, random.duration(random.pick([20, 20, 5000, 200_000]))) ?? 0,
    rowDelay: random.maybe(0.15, random.duration(random.pick([20, 20_000]))) ?? 0,
    failure: random.maybe(0.12, { kind: random.pick(['deadlock', 'arithmetic']), atRow: random.between(0, rows) }),
    reader: random.pick(['list', 'list', 'list', 'loop', 'loop', 'leave', 'leave', 'first', 'consume', 'absent']),
    readerDelay: random.maybe(0.6, random.duration(random.pick([20, 100_000]))) ?? 0,
    handling: random.pick(['await', 'await', 'await', 'catch', 'ignore']),
    idleAfter: random.maybe(0.2, random.duration(random.pick([20, 5000, 100_000]))) ?? 0,
  }
}

// A pause is kept below what Bolt's server promises: a sign of life every 60 s, and never 120 s without one.
const longest = { pause: 18_000, block: 15_000, partition: 100_000, refuse: 60_000, restart: 20_000 }

function faultOf(random: Random, at: Moment): Fault {
  const kind = random.pick([
    'cut',
    'cut',
    'cut',
    'cut',
    'cut',
    'pause',
    'pause',
    'block',
    'partition',
    'refuse',
    'restart',
  ])
  if (kind === 'cut') {
    const how = random.pick(['reset', 'reset', 'close', 'close', 'half-open', 'silent'])
    return { kind, how, write: at.write, keptShare: random.pick([0, 1, random.next(), random.next()]) }
  }
  // No server restarts in less than a few seconds.
  return { kind, at, duration: random.between(kind === 'restart' ? 4000 : 1, longest[kind]) }
}
