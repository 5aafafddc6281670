import {
  type NotificationFilter,
  type ServerDialect,
  type ServerFailure,
  type TxOptions,
  UsageError,
  type ValueMap,
} from '@cypherwire/core'
import type { Packable } from '../packstream/index.js'
import { type Capabilities, introducedIn } from './capabilities.js'
import { asMap, asText } from './metadata.js'
import { withDefaultDiagnostics } from './statuses.js'

export const Tag = {
  hello: 0x01,
  goodbye: 0x02,
  reset: 0x0f,
  run: 0x10,
  begin: 0x11,
  commit: 0x12,
  rollback: 0x13,
  discard: 0x2f,
  pull: 0x3f,
  route: 0x66,
  logon: 0x6a,
  logoff: 0x6b,
  success: 0x70,
  ignored: 0x7e,
  failure: 0x7f,
} as const

/** The map that ends most requests. An `undefined` entry is not sent. */
export type Extra = Record<string, Packable | undefined>

/** What decides the form of a request. */
export interface Speaker {
  readonly capabilities: Capabilities
  readonly dialect: ServerDialect
}

/** The settings of a transaction, for BEGIN or for an auto-commit RUN. */
export function transactionExtra(options: TxOptions, database: string | undefined, speaker: Speaker): Extra {
  const { bookmarks, metadata, serverTimeout, notifications } = options
  const { capabilities } = speaker
  refuseOptions(options, speaker)
  const extra: Extra = {}
  if (database !== undefined) extra.db = database
  if (options.mode === 'read') extra.mode = 'r'
  if (bookmarks.length > 0) extra.bookmarks = bookmarks
  if (options.impersonate !== undefined) extra.imp_user = options.impersonate
  if (metadata && Object.keys(metadata).length > 0) extra.tx_metadata = metadata
  // Zero means no limit, so a fraction must not be rounded down to it.
  if (serverTimeout !== undefined) extra.tx_timeout = Number.isFinite(serverTimeout) ? Math.ceil(serverTimeout) : 0
  return notifications ? Object.assign(extra, notificationExtra(notifications, capabilities)) : extra
}

export function notificationExtra(filter: NotificationFilter | undefined, capabilities: Capabilities): Extra {
  const { minimumSeverity, disabledClassifications } = filter ?? {}
  if (minimumSeverity === undefined && disabledClassifications === undefined) return {}
  requireFeature('notifications', 'notificationFilters', capabilities)
  const disabled = capabilities.gqlStatuses ? 'classifications' : 'categories'
  return {
    notifications_minimum_severity: minimumSeverity,
    [`notifications_disabled_${disabled}`]: disabledClassifications,
  }
}

/** Refuses by name what this server would fail to read, or would pass over in silence. */
export function refuseOptions(options: TxOptions, { capabilities, dialect }: Speaker): void {
  if (options.database !== undefined) requireFeature('database', 'databases', capabilities)
  if (options.impersonate !== undefined) requireFeature('impersonate', 'impersonation', capabilities)
  for (const name of dialect.ignoredOptions) {
    // A `serverTimeout` of zero asks for no limit.
    if (options[name]) throw new UsageError(`The option '${name}' has no effect on this server (${dialect.name})`)
  }
}

function requireFeature(option: string, feature: keyof typeof introducedIn, capabilities: Capabilities): void {
  if (capabilities[feature]) return
  const needed = introducedIn[feature].join('.')
  throw new UsageError(`The option '${option}' needs Bolt ${needed}, and the server speaks ${capabilities.version}`)
}

/** The fields of a PULL or a DISCARD, for `count` rows or with -1 for all. */
export function fetchFields(count: number, capabilities: Capabilities): Packable[] {
  return capabilities.batches ? [{ n: count }] : []
}

export function refuseHeaders(headers: Readonly<Record<string, string>> | undefined): void {
  if (headers && Object.keys(headers).length > 0) {
    throw new UsageError("The option 'headers' is for HTTP, and Bolt cannot carry it")
  }
}

/** Reads a FAILURE in either of its forms: with `code`, or from Bolt 5.7 with `neo4j_code` and a GQL status. */
export function readFailure(metadata: ValueMap): ServerFailure {
  const code = metadata.neo4j_code ?? metadata.code
  const gqlStatus = asText(metadata.gql_status)
  const diagnostics = asMap(metadata.diagnostic_record)
  const cause = asMap(metadata.cause)
  return {
    code: typeof code === 'number' ? String(code) : asText(code),
    message: asText(metadata.message) ?? 'The server reported a failure, and gave no message',
    gqlStatus,
    gqlDescription: asText(metadata.description),
    diagnostics: gqlStatus === undefined ? diagnostics : withDefaultDiagnostics(diagnostics),
    cause: cause && readFailure(cause),
  }
}

/** The failures that are about who is asking, which the server settles before it runs anything. */
export function isLoginFailure(code: string | undefined): boolean {
  return /\.Security\.(AuthorizationExpired|TokenExpired|Unauthorized)$/.test(code ?? '')
}

export function readBookmarks(metadata: ValueMap): string[] {
  const bookmark = asText(metadata.bookmark)
  return bookmark ? [bookmark] : []
}
