import { brand } from '@cypherwire/core/internal'
import { type BoltVersion, isAtLeast } from './handshake.js'
import type { BoltMetadata } from './metadata.js'

/** Thrown by a handler to answer FAILURE. `metadata` adds keys such as `gql_status` or `diagnostic_record`. */
export class BoltFailure extends Error {
  override readonly name: string = 'BoltFailure'
  readonly code: string
  readonly metadata: BoltMetadata

  constructor(code: string, message: string = code, metadata: BoltMetadata = {}) {
    super(message)
    this.code = code
    this.metadata = metadata
  }
}
brand(BoltFailure, 'BoltFailure')

/** A request that the protocol does not allow at that point. It ends the connection. */
export class Violation extends BoltFailure {
  constructor(message: string) {
    super('Neo.ClientError.Request.Invalid', message)
  }
}

export function failureMetadata({ code, message, metadata }: BoltFailure, version: BoltVersion): BoltMetadata {
  if (!isAtLeast(version, '5.7')) return { code, message, ...metadata }
  const description = `error: general processing exception - unexpected error. ${message}`
  return { neo4j_code: code, message, gql_status: '50N42', description, ...metadata }
}
