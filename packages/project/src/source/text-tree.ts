// All the texts that an expression can have, as a tree whose size is that of the code.
import type { Node } from '@babel/types'
import { type Piece, placeOfCode } from './query-text.js'
import type { Expression } from './scope.js'

export type Text = Piece | Sequence | Choice

export interface Sequence {
  readonly kind: 'sequence'
  readonly parts: readonly Text[]
  /** The length of its longest text. */
  readonly size: number
  /** Stands between the parts that are not empty. */
  readonly separator?: Text
  /** The code that it is the value of. */
  readonly source?: Node
  /** The program may make other texts than these, as it does in a loop. */
  readonly isApproximate?: boolean
  /** The program may leave it out, as `cypher.and` does. */
  readonly isOptional?: boolean
  /** It is left out where an earlier choice with this key took another option. */
  readonly onlyWith?: { readonly key: string; readonly index: number } | undefined
}

export interface Choice {
  readonly kind: 'choice'
  /** Choices with the same key take the option with the same index. */
  readonly key: string
  readonly options: readonly Text[]
  readonly size: number
  /** Whether the program can take each option. Of an `if`, the code around it may rule one out. */
  readonly isFree: boolean
}

export const sizeOf = (text: Text): number =>
  'size' in text ? text.size : text.text.length || Number(text.kind !== 'literal')

export function sequence(parts: readonly Text[], traits: Omit<Sequence, 'kind' | 'parts' | 'size'> = {}): Sequence {
  const between = traits.separator ? sizeOf(traits.separator) : 0
  return { kind: 'sequence', parts, size: parts.reduce((sum, part) => sum + sizeOf(part) + between, 0), ...traits }
}

export const nothing: Text = sequence([])

export const approximate = (text: Text): Text => sequence([text], { isApproximate: true })

export function choice(key: string, options: readonly Text[], isFree = false): Text {
  if (options.length === 1) return options[0] as Text
  return { kind: 'choice', key, options, isFree, size: options.reduce((most, one) => Math.max(most, sizeOf(one)), 0) }
}

export function piece(expression: Expression, kind: Piece['kind'], text = ''): Piece {
  return { ...placeOfCode(expression), kind, text, expression }
}

/** The first piece of its first text. */
export function openingOf(text: Text): Piece | undefined {
  let next: Text | undefined = text
  while (next && 'size' in next) next = next.kind === 'choice' ? next.options[0] : next.parts.find(sizeOf)
  return next
}
