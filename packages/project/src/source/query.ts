import type { Node } from '@babel/types'
import type { SentParameters } from './parameters.js'
import type { Place } from './query-text.js'
import type { Text } from './text-tree.js'
import type { Variant } from './variants.js'

/** A statement of a script, or what one expression of a program may send. */
export interface Query {
  readonly tree: Text
  /** Some of its texts, which between them have each of its parts. */
  readonly variants: readonly [Variant, ...Variant[]]
  /** The places above which a comment silences it. The first is where the query is used, or else written. */
  readonly anchors: readonly [Place, ...Place[]]
  readonly form: 'string' | 'tag' | 'script'
  /** False if it may be no Cypher at all. */
  readonly isCypher: boolean
  /** Whether it is seen to reach a driver as it is. Any other text may be a fragment. */
  readonly isWhole: boolean
  readonly readOnly: boolean
  readonly call?: QueryCall | undefined
  /** The `cypher` template that it is, if it is one. */
  readonly tag?: QueryTag | undefined
  /** It is no query of its own if another has this among its `includes`. */
  readonly source?: Node | undefined
  /** The expressions that are part of it, and the calls in the wrappers that it passes through. */
  readonly includes: readonly Node[]
}

export interface QueryCall {
  readonly place: Place
  readonly textArgument: Place
  /** The argument with the parameters. `absent` if it can be added after the text, and undefined if it cannot. */
  readonly parametersArgument: Place | 'absent' | undefined
  readonly parameters: SentParameters | undefined
  /** Whether it goes to `neo4j-driver` or the drop-in package, as far as the source shows. */
  readonly isDropIn: boolean
  readonly isInOwnTransaction: boolean
}

export interface QueryTag {
  /** The word `cypher`, after which a name would go. */
  readonly place: Place
  /** The place is that of the string, with its quotes. */
  readonly name: { readonly text: string; readonly place: Place } | undefined
  /** The expression in each `${…}` of the template itself. */
  readonly inserts: readonly Node[]
}
