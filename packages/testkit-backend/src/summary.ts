import type { GqlStatus, Notification, Plan, ServerInfo, Summary, ValueMap } from 'cypherwire'
import { enumerated, writeDiagnostics, writeMap } from './values.js'

/** TestKit's summary repeats the query. The driver's does not, to keep parameters out of logs. */
export interface SentQuery {
  readonly text: string
  readonly parameters: ValueMap
}

const severities = ['WARNING', 'INFORMATION']
const classifications = [
  'DEPRECATION',
  'GENERIC',
  'HINT',
  'PERFORMANCE',
  'SCHEMA',
  'SECURITY',
  'TOPOLOGY',
  'UNRECOGNIZED',
  'UNSUPPORTED',
]

export function writeSummary(summary: Summary, query: SentQuery): object {
  return {
    counters: summary.counters,
    database: summary.database,
    notifications: summary.notifications.map(writeNotification),
    gqlStatusObjects: summary.gqlStatuses.map(writeStatus),
    plan: summary.plan && writePlan(summary.plan),
    profile: summary.profile && writePlan(summary.profile),
    query: { text: query.text, parameters: writeMap(query.parameters) },
    queryType: summary.type,
    resultAvailableAfter: summary.timings.availableAfter,
    resultConsumedAfter: summary.timings.consumedAfter,
    serverInfo: writeServer(summary.server),
  }
}

export function writeServer({ address, agent, protocolVersion }: ServerInfo): object {
  return { address, agent, protocolVersion }
}

function writeNotification({ code, title, description, severity, category, position }: Notification): object {
  return present({
    code,
    title,
    description,
    position,
    severity,
    severityLevel: enumerated(severity, severities),
    rawSeverityLevel: severity ?? '',
    category: enumerated(category, classifications),
    rawCategory: category ?? '',
  })
}

function writeStatus(status: GqlStatus): object {
  return {
    gqlStatus: status.gqlStatus,
    statusDescription: status.description,
    position: status.position,
    classification: enumerated(status.classification, classifications),
    rawClassification: status.classification,
    severity: enumerated(status.severity, severities),
    rawSeverity: status.severity,
    diagnosticRecord: writeDiagnostics(status.diagnostics),
    isNotification: status.isNotification,
  }
}

function writePlan({ operator, arguments: args, children, ...rest }: Plan): object {
  return present({ ...rest, operatorType: operator, args, children: children.map(writePlan) })
}

function present(fields: object): object {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined))
}
