import type { SentParameters } from './parameters.js'
import type { Piece, Place } from './query-text.js'

/** One text that a program or a script may send. */
export interface Query {
  readonly pieces: readonly Piece[]
  /** The places above which a comment silences it. The first is where the query is used. */
  readonly anchors: readonly [Place, ...Place[]]
  /** Only a `string` can have types. A `fragment` is a `cypher` template that is not seen to be run. */
  readonly form: 'string' | 'tag' | 'fragment' | 'script'
  /** False if it may be no Cypher at all. */
  readonly isCypher: boolean
  readonly readOnly: boolean
  readonly parameters?: SentParameters | undefined
}
