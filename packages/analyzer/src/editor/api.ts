import type { CypherType, Schema, Span } from '../api.js'

/** What the questions of an editor know besides the text. */
export interface EditorOptions {
  readonly schema?: Schema | undefined
  /** The names of the parameters that will be sent, where they are known. */
  readonly parameters?: readonly string[] | undefined
}

export type CompletionKind =
  'label' | 'relationship-type' | 'property' | 'variable' | 'parameter' | 'function' | 'procedure' | 'keyword'

/** Something that can stand at a place. Its span is the text that it replaces. */
export interface Completion extends Span {
  readonly kind: CompletionKind
  readonly name: string
  /** The name as Cypher needs it: in backticks, if it is no plain word. */
  readonly text: string
  /** A type, a signature, or the labels that a relationship joins. */
  readonly detail?: string | undefined
}

/** The innermost expression or name at a place. */
export interface Description extends Span {
  readonly type?: CypherType | undefined
  /** Of a function or a procedure. */
  readonly signature?: string | undefined
}

/** A place where a query or a schema file names a part of the graph. */
export interface GraphName extends Span {
  readonly kind: 'label' | 'relationship-type' | 'property'
  readonly name: string
  /** For a property: the labels or types that may have it here. Empty if any may. */
  readonly owners: readonly string[]
}
