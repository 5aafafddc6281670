import type { ValueMap } from '../values/value.js'

/** A failure as any wire reports it. */
export interface ServerFailure {
  code?: string | undefined
  message: string
  gqlStatus?: string | undefined
  gqlDescription?: string | undefined
  diagnostics?: ValueMap | undefined
  cause?: ServerFailure | undefined
}
