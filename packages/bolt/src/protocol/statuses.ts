import type { GqlStatus, Notification, Position, Value, ValueMap } from '@cypherwire/core'
import { asMap, asMaps, asNumber, asText } from './metadata.js'

/** What a result held. `unseen`: its rows were discarded on the server, so there may have been none. */
export type RowsFound = 'some' | 'none' | 'unseen' | 'no columns'

interface Statuses {
  readonly notifications: Notification[]
  readonly gqlStatuses: GqlStatus[]
}

/** Servers send notifications up to Bolt 5.4 and GQL statuses after it. Either way the summary gets both. */
export function readStatuses(metadata: ValueMap, rows: RowsFound): Statuses {
  if (metadata.statuses !== undefined) {
    const statuses = asMaps(metadata.statuses)
    return {
      notifications: statuses.filter(isNotification).map(notificationOfStatus),
      gqlStatuses: statuses.map(readStatus),
    }
  }
  const sent = asMaps(metadata.notifications)
  const gqlStatuses = [completions[rows], ...sent.map(statusOfNotification)]
  return { notifications: sent.map(readNotification), gqlStatuses: gqlStatuses.sort((a, b) => rank(a) - rank(b)) }
}

const defaultDiagnostics: ValueMap = Object.freeze({ OPERATION: '', OPERATION_CODE: '0', CURRENT_SCHEMA: '/' })

/** The server leaves out the standard fields that have their default values. */
export function withDefaultDiagnostics(diagnostics: ValueMap | undefined): ValueMap {
  return diagnostics ? { ...defaultDiagnostics, ...diagnostics } : defaultDiagnostics
}

function isNotification(status: ValueMap): boolean {
  return Boolean(status.neo4j_code)
}

function readStatus(status: ValueMap): GqlStatus {
  const diagnostics = withDefaultDiagnostics(asMap(status.diagnostic_record))
  return {
    gqlStatus: asText(status.gql_status) ?? '',
    description: asText(status.status_description) ?? '',
    isNotification: isNotification(status),
    severity: asText(diagnostics._severity),
    classification: asText(diagnostics._classification),
    position: readPosition(diagnostics._position),
    diagnostics,
  }
}

function readNotification(notification: ValueMap): Notification {
  return {
    code: asText(notification.code) ?? '',
    title: asText(notification.title) ?? '',
    description: asText(notification.description) ?? '',
    severity: asText(notification.severity),
    category: asText(notification.category),
    position: readPosition(notification.position),
  }
}

function notificationOfStatus(status: ValueMap): Notification {
  const { description, severity, classification, position } = readStatus(status)
  return {
    code: asText(status.neo4j_code) ?? '',
    title: asText(status.title) ?? '',
    description: asText(status.description) ?? description,
    severity,
    category: classification,
    position,
  }
}

/** Uses the codes that Neo4j sets aside for a warning, or a piece of information, of unknown kind. */
function statusOfNotification(notification: ValueMap): GqlStatus {
  const { description, severity, category, position } = readNotification(notification)
  const isWarning = severity === 'WARNING'
  return {
    gqlStatus: isWarning ? '01N42' : '03N42',
    description: description || (isWarning ? 'warn: unknown warning' : 'info: unknown notification'),
    isNotification: true,
    severity,
    classification: category,
    position,
    diagnostics: withDefaultDiagnostics({
      ...(severity !== undefined && { _severity: severity }),
      ...(category !== undefined && { _classification: category }),
      ...(position && { _position: { ...position } }),
    }),
  }
}

function readPosition(value: Value | undefined): Position | undefined {
  const position = asMap(value)
  const line = asNumber(position?.line)
  if (!position || line === undefined) return undefined
  return { line, column: asNumber(position.column) ?? 0, offset: asNumber(position.offset) ?? 0 }
}

const completions: Record<RowsFound, GqlStatus> = {
  some: completion('00000', 'note: successful completion'),
  'no columns': completion('00001', 'note: successful completion - omitted result'),
  none: completion('02000', 'note: no data'),
  unseen: completion('02N42', 'note: no data - unknown subcondition'),
}

function completion(code: string, description: string): GqlStatus {
  return Object.freeze(readStatus({ gql_status: code, status_description: description }))
}

/** GQL's order: no data, warnings, success, information. */
function rank(status: GqlStatus): number {
  return ['02', '01', '00', '03'].indexOf(status.gqlStatus.slice(0, 2))
}
