import { UsageError } from '@cypherwire/core'
import { isBytes } from '@cypherwire/core/internal'
import { checked } from 'cypherwire/internal'
import * as z from 'zod'
import { duration } from '../duration.js'

export type Direction = 'toServer' | 'toClient'

/** What the proxy does to a connection. */
export type FaultAction =
  /** `cut` closes the sockets, and `reset` aborts them. With `side`, the other side stays open and hears nothing. */
  | { action: 'cut' | 'reset'; side?: 'client' | 'server' | undefined }
  /** Holds everything, both ways, until the fault is healed. */
  | { action: 'stall' }
  /** Loses everything, both ways, closes included. */
  | { action: 'blackHole' }
  /** Holds everything, both ways, for a while. */
  | { action: 'delay'; milliseconds: number }
  /** Forwards in pieces of `size` bytes (default 1); with a `seed`, of 1 to `size` bytes. */
  | { action: 'split'; size?: number | undefined }

/** With neither `at` nor `chance`, a fault strikes at once, and strikes each new connection as it opens. */
export interface FaultPoint {
  /** A number of bytes to let through on each connection from now on, or text or bytes to look for. */
  at?: number | string | Uint8Array | undefined
  /** The traffic to watch. By default `at` watches what goes to the server, and `chance` alone watches both ways. */
  direction?: Direction | undefined
  /** `before` the pattern is forwarded (the default), `after`, or in place of the first byte of the `reply` to it. */
  when?: 'before' | 'after' | 'reply' | undefined
  /** From 0 to 1: the chance of a strike at each match of `at`; without `at`, at some byte of each network read. */
  chance?: number | undefined
  /** For `chance` and `split`. Default 1. */
  seed?: number | undefined
  /** The most strikes, over all connections. Default 1 with `at` alone, and otherwise unlimited. */
  times?: number | undefined
  /** Those open now, those opened from now on, or (the default) both. */
  connections?: 'existing' | 'new' | 'all' | undefined
}

/** What the proxy does to a connection, and at which point. */
export type Fault = FaultAction & FaultPoint

/** A fault that the proxy has been given. */
export interface InjectedFault {
  /** How often it has struck. */
  readonly strikes: number
  /** Resolves at the first strike, and rejects if the fault is healed or the proxy closed before one. */
  readonly struck: Promise<void>
  /** Stops further strikes, and ends this fault's stalls, delays, splits and black holes. */
  heal(): void
}

/** How Bolt's messages start on the wire, for use as `at`. The two-byte ones can also occur inside a value. */
export const boltPatterns = {
  BEGIN: Uint8Array.of(0xb1, 0x11),
  RUN: Uint8Array.of(0xb3, 0x10),
  PULL: Uint8Array.of(0xb1, 0x3f),
  DISCARD: Uint8Array.of(0xb1, 0x2f),
  COMMIT: Uint8Array.of(0, 2, 0xb0, 0x12, 0, 0),
  ROLLBACK: Uint8Array.of(0, 2, 0xb0, 0x13, 0, 0),
  RESET: Uint8Array.of(0, 2, 0xb0, 0x0f, 0, 0),
  RECORD: Uint8Array.of(0xb1, 0x71),
} as const

const isPoint = (at: unknown): boolean =>
  typeof at === 'number'
    ? Number.isSafeInteger(at) && at >= 0
    : (typeof at === 'string' || isBytes(at)) && at.length > 0

const point = {
  at: z.custom(isPoint, 'expected a byte count, or text or bytes that are not empty').optional(),
  direction: z.enum(['toServer', 'toClient']).optional(),
  when: z.enum(['before', 'after', 'reply']).optional(),
  chance: z.number().min(0).max(1).optional(),
  seed: z.int().optional(),
  times: z.union([z.int().min(1), z.literal(Number.POSITIVE_INFINITY)], 'expected 1 or more, or Infinity').optional(),
  connections: z.enum(['existing', 'new', 'all']).optional(),
}

const faultSchema = z.discriminatedUnion('action', [
  z.strictObject({ action: z.enum(['cut', 'reset']), side: z.enum(['client', 'server']).optional(), ...point }),
  z.strictObject({ action: z.enum(['stall', 'blackHole']), ...point }),
  z.strictObject({ action: z.literal('delay'), milliseconds: duration, ...point }),
  z.strictObject({ action: z.literal('split'), size: z.int().min(1).optional(), ...point }),
])

export function checkFault(fault: Fault): void {
  checked(faultSchema, fault, 'fault')
  if (fault.when !== undefined && fault.at === undefined) throw new UsageError("Invalid fault: 'when' needs 'at'")
  if (fault.direction !== undefined && !hasPoint(fault)) {
    throw new UsageError("Invalid fault: 'direction' needs 'at' or 'chance'. To strike at the next byte, give at: 0")
  }
}

export function hasPoint(fault: Fault): boolean {
  return fault.at !== undefined || fault.chance !== undefined
}
