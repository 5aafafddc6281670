import type { Packable } from '@cypherwire/bolt/packstream'

/** The map in a SUCCESS or FAILURE, with Bolt's own key names. */
export type BoltMetadata = Readonly<Record<string, Packable | undefined>>
