// A dump is "CWDP", the format in one byte, frames, and the SHA-256 of all that. A frame is its kind in one byte, the
// length of the rest in four, and a deflated snapshot. The last frame is the summary.
import type { Value } from '../index.js'
import type { SchemaItem } from './schema.js'

export const magic = 'CWDP'
export const format = 1
export const headerLength = 5
export const frameHeaderLength = 5
export const checksumLength = 32

export const frameKinds = { nodes: 1, relationships: 2, summary: 3 } as const

export interface Summary {
  readonly nodes: number
  readonly relationships: number
  readonly schema: readonly SchemaItem[]
  /** One value of each type that some wire or server lacks, so that a restore can try them before it stores anything. */
  readonly samples: Readonly<Record<string, Value>>
  readonly hasMigrations: boolean
}
