import type { DateTime } from './date-time.js'
import type { Duration } from './duration.js'
import type { LocalDate } from './local-date.js'
import type { LocalDateTime } from './local-date-time.js'
import type { LocalTime } from './local-time.js'
import type { OffsetTime } from './offset-time.js'
import type { Point } from './point.js'
import type { Uuid } from './uuid.js'
import type { Vector } from './vector.js'

/** The values that hold no others, and that can be both sent and returned. */
export type Scalar =
  | null
  | boolean
  | number
  | bigint
  | string
  | Uint8Array
  | LocalDate
  | LocalTime
  | OffsetTime
  | LocalDateTime
  | DateTime
  | Duration
  | Point
  | Vector
  | Uuid
