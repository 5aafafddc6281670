import type { BoltHandlers, BoltMetadata } from './handlers.js'
import type { BoltMessage } from './messages.js'

/** What the connections of one server share. */
export interface Host {
  readonly handlers: BoltHandlers
  readonly address: string
  readonly agent: string | undefined
  readonly hints: BoltMetadata
  readonly database: string
  readonly resetInterrupts: boolean
  nextBookmark(): string
  record(message: BoltMessage): void
  /** Keeps a client's violation, or a handler's unplanned exception. A plain `BoltFailure` is neither. */
  report(error: unknown): void
}
