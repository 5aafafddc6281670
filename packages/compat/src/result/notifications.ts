import type * as native from 'cypherwire'
import type { ValueReader } from '../bridge/read-values.js'
import { blankDiagnostics, type DiagnosticRecord, toJson } from '../errors.js'
import { mark } from '../marker.js'

function namesOf<const Name extends string>(...names: Name[]): { [Key in Name]: Key } {
  return Object.freeze(Object.fromEntries(names.map((name) => [name, name]))) as { [Key in Name]: Key }
}

const severities = ['WARNING', 'INFORMATION'] as const
const classifications = [
  'HINT',
  'UNRECOGNIZED',
  'UNSUPPORTED',
  'PERFORMANCE',
  'TOPOLOGY',
  'SECURITY',
  'DEPRECATION',
  'GENERIC',
  'SCHEMA',
] as const

/** The values of `NotificationSeverityLevel`. */
export const notificationSeverityLevel = namesOf(...severities, 'UNKNOWN')
/** The values of `NotificationClassification`. */
export const notificationClassification = namesOf(...classifications, 'UNKNOWN')
/** The values of `NotificationCategory`. */
export const notificationCategory = notificationClassification
/** The values of a filter's `minimumSeverityLevel`. */
export const notificationFilterMinimumSeverityLevel = namesOf(...severities, 'OFF')
/** The classifications that a filter can turn off. */
export const notificationFilterDisabledClassification = namesOf(...classifications)
/** The categories that a filter can turn off. */
export const notificationFilterDisabledCategory = notificationFilterDisabledClassification

/** How serious a notification is. */
export type NotificationSeverityLevel = keyof typeof notificationSeverityLevel
/** What a status is about. It is the GQL name for a notification's category. */
export type NotificationClassification = keyof typeof notificationClassification
/** What a notification is about. */
export type NotificationCategory = NotificationClassification
/** The least severity that a filter lets through. `OFF` lets nothing through. */
export type NotificationFilterMinimumSeverityLevel = keyof typeof notificationFilterMinimumSeverityLevel
/** A classification that a filter can turn off. */
export type NotificationFilterDisabledClassification = keyof typeof notificationFilterDisabledClassification
/** A category that a filter can turn off. */
export type NotificationFilterDisabledCategory = NotificationFilterDisabledClassification

/** Which notifications the server should leave out. */
export interface NotificationFilter {
  minimumSeverityLevel?: NotificationFilterMinimumSeverityLevel
  disabledCategories?: NotificationFilterDisabledCategory[]
  disabledClassifications?: NotificationFilterDisabledClassification[]
}

/** The place in a statement's text that a notification points at. */
export interface NotificationPosition {
  offset?: number
  line?: number
  column?: number
}

function known<Name extends string>(names: readonly Name[], sent: string | undefined): Name | 'UNKNOWN' {
  return names.find((name) => name === sent) ?? 'UNKNOWN'
}

/** A warning or hint from the server about a statement. */
export class Notification {
  code: string
  title: string
  description: string
  position: NotificationPosition
  severityLevel: NotificationSeverityLevel
  rawSeverityLevel: string
  category: NotificationCategory
  rawCategory?: string

  constructor(notification: native.Notification) {
    this.code = notification.code
    this.title = notification.title
    this.description = notification.description
    this.position = { ...notification.position }
    this.severityLevel = known(severities, notification.severity)
    this.rawSeverityLevel = notification.severity as string
    this.category = known(classifications, notification.category)
    this.rawCategory = notification.category
  }

  /** @deprecated Version 5's name for `rawSeverityLevel`. */
  get severity(): string {
    return this.rawSeverityLevel
  }
}

/** A status of a statement, in the GQL standard's form. */
export class GqlStatusObject {
  readonly gqlStatus: string
  readonly statusDescription: string
  readonly diagnosticRecord: DiagnosticRecord
  readonly position?: NotificationPosition
  readonly severity: NotificationSeverityLevel
  readonly rawSeverity?: string
  readonly classification: NotificationClassification
  readonly rawClassification?: string
  readonly isNotification: boolean

  constructor(status: native.GqlStatus) {
    this.gqlStatus = status.gqlStatus
    this.statusDescription = status.description
    this.diagnosticRecord = { ...blankDiagnostics, ...status.diagnostics }
    this.position = status.position && { ...status.position }
    this.severity = known(severities, status.severity)
    this.rawSeverity = status.severity
    this.classification = known(classifications, status.classification)
    this.rawClassification = status.classification
    this.isNotification = status.isNotification
  }

  get diagnosticRecordAsJsonString(): string {
    return toJson(this.diagnosticRecord)
  }
}

/** What the GQL status of a statement that succeeded depends on. */
export type Yield = 'rows' | 'no rows' | 'no columns'

const outcomes: Record<Yield, [gqlStatus: string, description: string]> = {
  rows: ['00000', 'note: successful completion'],
  'no rows': ['02000', 'note: no data'],
  'no columns': ['00001', 'note: successful completion - omitted result'],
}

// GQL ranks statuses by class: no data, warnings, success, information.
const classOrder = ['02', '01', '00', '03']
const rankOf = (status: native.GqlStatus): number => classOrder.indexOf(status.gqlStatus.slice(0, 2))

/** There is always at least one. For a server or a wire that sends none, they are made from what it does send. */
export function statusObjects(summary: native.Summary, yielded: Yield, values: ValueReader): GqlStatusObject[] {
  const [gqlStatus, description] = outcomes[yielded]
  const outcome = { gqlStatus, description, isNotification: false, diagnostics: {} }
  const statuses =
    summary.gqlStatuses.length > 0
      ? summary.gqlStatuses
      : [outcome, ...summary.notifications.map(asStatus)].sort((a, b) => rankOf(a) - rankOf(b))
  return statuses.map((status) => new GqlStatusObject({ ...status, diagnostics: values.metadata(status.diagnostics) }))
}

function asStatus({ description, severity, category, position }: native.Notification): native.GqlStatus {
  const diagnostics: native.ValueMap = {}
  if (severity) diagnostics._severity = severity
  if (category) diagnostics._classification = category
  if (position) diagnostics._position = { ...position }
  const gqlStatus = severity === 'WARNING' ? '01N42' : '03N42'
  return { gqlStatus, description, isNotification: true, severity, classification: category, position, diagnostics }
}

mark(Notification, 'Notification')
mark(GqlStatusObject, 'GqlStatusObject')
