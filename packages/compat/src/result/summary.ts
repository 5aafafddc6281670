import type * as native from 'cypherwire'
import type { ValueReader } from '../bridge/read-values.js'
import type { LooseMap } from '../loose.js'
import { mark } from '../marker.js'
import { Integer, type NumberOrInteger } from '../values/integer.js'
import { type GqlStatusObject, Notification, statusObjects, type Yield } from './notifications.js'
import { Plan, ProfiledPlan, QueryProfile } from './plans.js'
import { ServerInfo } from './server-info.js'

const counterNames = [
  'nodesCreated',
  'nodesDeleted',
  'relationshipsCreated',
  'relationshipsDeleted',
  'propertiesSet',
  'labelsAdded',
  'labelsRemoved',
  'indexesAdded',
  'indexesRemoved',
  'constraintsAdded',
  'constraintsRemoved',
] as const

export interface Stats extends Record<(typeof counterNames)[number], number> {
  [name: string]: number
}

/** Programs read `_stats` from its JSON, so the private fields keep neo4j-driver's names. */
export class QueryStatistics {
  private readonly _stats: Stats
  private readonly _systemUpdates: number
  private readonly _containsUpdates: boolean
  private readonly _containsSystemUpdates: boolean

  /** Takes `nodesCreated` or, as Bolt spells it, `nodes-created`. */
  constructor(counters: LooseMap) {
    const given = (name: string): LooseMap[string] =>
      counters[name] ?? counters[name.replace(/[A-Z]/g, '-$&').toLowerCase()]
    const count = (name: string): number => Integer.toNumber(given(name) ?? 0)
    this._stats = Object.freeze(Object.fromEntries(counterNames.map((name) => [name, count(name)]))) as Stats
    this._systemUpdates = count('systemUpdates')
    this._containsUpdates = given('containsUpdates') ?? counterNames.some((name) => count(name) > 0)
    this._containsSystemUpdates = given('containsSystemUpdates') ?? this._systemUpdates > 0
  }

  updates(): Stats {
    return this._stats
  }

  containsUpdates(): boolean {
    return this._containsUpdates
  }

  systemUpdates(): number {
    return this._systemUpdates
  }

  containsSystemUpdates(): boolean {
    return this._containsSystemUpdates
  }
}

interface SummarySource {
  readonly summary: native.Summary
  readonly yielded: Yield
  readonly values: ValueReader
}

/** What a finished statement changed, how long it took, and what the server had to say about it. */
export class ResultSummary<T extends NumberOrInteger = Integer> {
  query: { text: string; parameters: LooseMap }
  queryType: string
  counters: QueryStatistics
  plan: Plan | false
  profile: ProfiledPlan | false
  queryProfile: QueryProfile | false
  notifications: Notification[]
  gqlStatusObjects: [GqlStatusObject, ...GqlStatusObject[]]
  server: ServerInfo
  resultConsumedAfter: T
  resultAvailableAfter: T
  database: { name: string | undefined | null }

  constructor(text: string, parameters: LooseMap, { summary, yielded, values }: SummarySource) {
    const readPlan = (plan: native.Plan): native.Plan => ({
      ...plan,
      arguments: values.metadata(plan.arguments),
      children: plan.children.map(readPlan),
    })
    const profile = summary.profile && readPlan(summary.profile)
    const milliseconds = (time: number | undefined): T => (time === undefined ? time : values.integer(time)) as T

    this.query = { text, parameters }
    this.queryType = summary.type as string
    this.counters = new QueryStatistics(summary.counters)
    this.plan = summary.plan ? new Plan(readPlan(summary.plan)) : false
    this.profile = profile ? new ProfiledPlan(profile) : false
    this.queryProfile = profile ? new QueryProfile(profile) : false
    this.notifications = summary.notifications.map((notification) => new Notification(notification))
    this.gqlStatusObjects = statusObjects(summary, yielded, values) as [GqlStatusObject]
    this.server = new ServerInfo(summary.server)
    this.resultConsumedAfter = milliseconds(summary.timings.consumedAfter)
    this.resultAvailableAfter = milliseconds(summary.timings.availableAfter)
    this.database = { name: summary.database ?? null }
  }

  hasPlan(): boolean {
    return this.plan !== false
  }

  hasProfile(): boolean {
    return this.profile !== false
  }
}

mark(QueryStatistics, 'QueryStatistics')
mark(ResultSummary, 'ResultSummary')
