import type { Node, Path, Relationship, Unsupported, WireValue } from '@cypherwire/core'
import { brand } from '@cypherwire/core/internal'

/** Anything that can be written. A map entry that is `undefined` is left out. */
export type Packable =
  | WireValue
  | Node
  | Relationship
  | Path
  | Unsupported
  | Structure
  | readonly Packable[]
  | { readonly [key: string]: Packable | undefined }

/** A PackStream structure with no meaning attached: a tag from 0 to 127, and at most 15 fields. */
export class Structure {
  readonly tag: number
  readonly fields: readonly Packable[]

  constructor(tag: number, fields: readonly Packable[]) {
    this.tag = tag
    this.fields = fields
  }
}
brand(Structure, 'Structure')
