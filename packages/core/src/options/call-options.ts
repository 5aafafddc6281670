import type { RetryEvent } from '../api/events.js'
import type { Auth } from './auth.js'
import {
  type Check,
  callback,
  count,
  flag,
  group,
  headers,
  isText,
  milliseconds,
  object,
  oneOf,
  option,
  required,
  text,
  texts,
} from './check.js'

/** The two ways to stop waiting for a call: a signal and a timeout. */
export interface WaitOptions {
  signal?: AbortSignal | undefined
  /** One deadline in milliseconds over queueing, retries and reading. It acts like `AbortSignal.timeout`. */
  timeout?: number | undefined
}

/** For one statement. Inside a transaction, aborting a statement ends the transaction. */
export interface StatementOptions extends WaitOptions {
  /** Rows for each round trip. By default it grows by itself. */
  fetchSize?: number | undefined
  /** Nodes and relationships shrink to their properties. */
  lean?: boolean | undefined
  /** HTTP only. */
  headers?: Readonly<Record<string, string>> | undefined
}

/** Which notifications the server should leave out. */
export interface NotificationFilter {
  minimumSeverity?: 'OFF' | 'WARNING' | 'INFORMATION' | undefined
  /** Such as `HINT`, `PERFORMANCE` or `DEPRECATION`. */
  disabledClassifications?: readonly string[] | undefined
}

interface TargetOptions {
  database?: string | undefined
  impersonate?: string | undefined
}

interface TransactionOptions extends StatementOptions, TargetOptions {
  /** The server's own limit for each attempt, in milliseconds. */
  serverTimeout?: number | undefined
  /** Shown by `SHOW TRANSACTIONS` and in the query log. */
  metadata?: object | undefined
  notifications?: NotificationFilter | undefined
}

/** How long and how often work is retried after a failure that may pass. */
export interface RetryOptions {
  /** No attempt starts later than this many milliseconds after the first failure. Default 30,000. */
  maxTime?: number | undefined
  /** Unlimited by default. */
  maxAttempts?: number | undefined
  /** The first wait is between this and twice this, and each later one doubles. Default 20. */
  initialDelay?: number | undefined
  /** Default 2,000. */
  maxDelay?: number | undefined
  onRetry?: ((event: RetryEvent) => void) | undefined
}

interface RetriedOptions extends TransactionOptions {
  /** Running the work twice does no harm, so it may be rerun after a commit whose outcome is unknown. */
  idempotent?: boolean | undefined
  retry?: RetryOptions | false | undefined
}

/** The options of `run`. */
export interface RunOptions extends RetriedOptions {
  mode?: 'read' | 'write' | undefined
}

/** The options of `read` and `write`. */
export interface ManagedOptions extends RetriedOptions {
  /** Makes a write land exactly once under this key. `true` generates a key. */
  once?: string | boolean | undefined
  /** Renews the transaction while it is idle, on HTTP, where it would expire. On by default. */
  keepAlive?: boolean | undefined
}

/** The options of `begin`. */
export interface BeginOptions extends TransactionOptions {
  mode?: 'read' | 'write' | undefined
  /** Renews the transaction while it is idle, on HTTP, where it would expire. */
  keepAlive?: boolean | undefined
}

/** The options of `verify`. */
export interface VerifyOptions extends WaitOptions, TargetOptions {}

/** The options of `session`. They apply to every call in it. */
export interface SessionOptions extends TargetOptions {
  auth?: Auth | undefined
  /** Gives the session a bookmark set of its own, starting with these. */
  bookmarks?: readonly string[] | undefined
  fetchSize?: number | undefined
  notifications?: NotificationFilter | undefined
}

export const notificationsSchema = group({
  minimumSeverity: oneOf('OFF', 'WARNING', 'INFORMATION'),
  disabledClassifications: texts,
})

const retryGroup = group({
  maxTime: milliseconds,
  maxAttempts: count,
  initialDelay: milliseconds,
  maxDelay: milliseconds,
  onRetry: callback,
})

export const retrySchema: Check = (value) => (value === false ? undefined : retryGroup(value))

const signal = option('an AbortSignal', (value) => typeof (value as AbortSignal)?.addEventListener === 'function')
const once = option('a non-empty string, or true', (value) => isText(value) || typeof value === 'boolean')
const mode = oneOf('read', 'write')
const wait = { signal, timeout: milliseconds }
const target = { database: text, impersonate: text }
const statement = { ...wait, fetchSize: count, lean: flag, headers }
const transaction = {
  ...statement,
  ...target,
  serverTimeout: milliseconds,
  metadata: object,
  notifications: notificationsSchema,
}
const retried = { ...transaction, idempotent: flag, retry: retrySchema }

export const callOptionNames: ReadonlySet<string> = new Set([
  ...Object.keys(retried),
  'mode',
  'once',
  'keepAlive',
  'commit',
])

/** Apart from `callSchemas`, for functions that pass options on to `write` and add their own. */
export const writeChecks = { ...retried, keepAlive: flag, once }

export const callSchemas = {
  wait: group(wait),
  statement: group(statement),
  lastStatement: group({ ...statement, commit: flag }),
  run: group({ ...retried, mode }),
  read: group({ ...retried, keepAlive: flag }),
  write: group(writeChecks),
  begin: group({ ...transaction, mode, keepAlive: flag }),
  verify: group({ ...wait, ...target }),
  prune: group({
    ...wait,
    database: text,
    olderThan: required('milliseconds', (value) => Number.isFinite(value) && (value as number) >= 0),
  }),
  request: group({
    ...wait,
    method: text,
    path: required('a string', (value) => typeof value === 'string'),
    body: () => undefined,
    headers,
  }),
  session: group({ ...target, auth: object, bookmarks: texts, fetchSize: count, notifications: notificationsSchema }),
}
