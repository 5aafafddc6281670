import { type Counters, createSummary, type Plan, type ServerInfo, type Summary, type ValueMap } from '@cypherwire/core'
import { readBookmarks } from './messages.js'
import { asMap, asMaps, asNumber, asText, asTexts } from './metadata.js'
import { type RowsFound, readStatuses } from './statuses.js'

const statementTypes = ['r', 'w', 'rw', 's'] as const

/** `header` answered the RUN, and `footer` the last PULL or DISCARD. */
export function readSummary(header: ValueMap, footer: ValueMap, rows: RowsFound, server: ServerInfo): Summary {
  const stats = asMap(footer.stats)
  const plan = asMap(footer.plan)
  const profile = asMap(footer.profile)
  const { notifications, gqlStatuses } = readStatuses(footer, rows)
  return createSummary({
    counters: stats && readCounters(stats),
    type: statementTypes.find((type) => type === footer.type),
    notifications,
    gqlStatuses,
    plan: plan && readPlan(plan),
    profile: profile && readPlan(profile),
    timings: { availableAfter: asNumber(header.t_first), consumedAfter: asNumber(footer.t_last) },
    server,
    database: asText(footer.db) ?? asText(header.db),
    bookmarks: readBookmarks(footer),
  })
}

const counts = Object.entries({
  'nodes-created': 'nodesCreated',
  'nodes-deleted': 'nodesDeleted',
  'relationships-created': 'relationshipsCreated',
  'relationships-deleted': 'relationshipsDeleted',
  'properties-set': 'propertiesSet',
  'labels-added': 'labelsAdded',
  'labels-removed': 'labelsRemoved',
  'indexes-added': 'indexesAdded',
  'indexes-removed': 'indexesRemoved',
  'constraints-added': 'constraintsAdded',
  'constraints-removed': 'constraintsRemoved',
  'system-updates': 'systemUpdates',
} as const)

const flags = Object.entries({
  'contains-updates': 'containsUpdates',
  'contains-system-updates': 'containsSystemUpdates',
} as const)

function readCounters(stats: ValueMap): Partial<Counters> {
  const counters: { -readonly [Name in keyof Counters]?: Counters[Name] } = {}
  for (const [key, name] of counts) {
    const count = asNumber(stats[key])
    if (count !== undefined) counters[name] = count
  }
  for (const [key, name] of flags) {
    const flag = stats[key]
    if (typeof flag === 'boolean') counters[name] = flag
  }
  return counters
}

const measurements = ['rows', 'dbHits', 'pageCacheHits', 'pageCacheMisses', 'pageCacheHitRatio', 'time'] as const

function readPlan(plan: ValueMap): Plan {
  const measured = measurements.map((name) => [name, asNumber(plan[name])]).filter(([, value]) => value !== undefined)
  return {
    operator: asText(plan.operatorType) ?? '',
    identifiers: asTexts(plan.identifiers),
    arguments: asMap(plan.args) ?? {},
    children: asMaps(plan.children).map(readPlan),
    ...Object.fromEntries(measured),
  }
}
