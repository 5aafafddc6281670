import type { Node } from '@babel/types'
import { isValue, type Piece } from './query-text.js'
import { type Choice, sizeOf, type Text } from './text-tree.js'

/** One of the texts of a tree. */
export interface Variant {
  readonly pieces: readonly Piece[]
  /** The option that it took for each key. */
  readonly decisions: ReadonlyMap<string, { readonly choice: Choice; readonly index: number }>
  /** The pieces that another variant may lack. */
  readonly optional: ReadonlySet<Piece>
  /** The expressions whose values are part of it. */
  readonly sources: readonly Node[]
  readonly isApproximate: boolean
  /** Whether it has parts that the `cypher` tag leaves out when the program says so. */
  readonly hasOptionalParts: boolean
}

const maxVariants = 12

/** `decide` is asked once for each key. `rewrite` may give other text to stand for a choice. */
export function render(
  tree: Text,
  decide: (choice: Choice) => number,
  rewrite?: (choice: Choice) => Text | undefined,
): Variant {
  const pieces: Piece[] = []
  const decisions = new Map<string, { choice: Choice; index: number }>()
  const optional = new Set<Piece>()
  const sources: Node[] = []
  const traits = { isApproximate: false, hasOptionalParts: false }
  let filled = 0

  function add(text: Text, isOptional: boolean): void {
    if (text.kind === 'choice') {
      const rewritten = rewrite?.(text)
      if (!rewritten && !decisions.has(text.key)) decisions.set(text.key, { choice: text, index: decide(text) })
      add(rewritten ?? text.options[decisions.get(text.key)?.index ?? 0] ?? (text.options[0] as Text), true)
    } else if (text.kind === 'sequence') {
      const decided = text.onlyWith && decisions.get(text.onlyWith.key)
      if (decided && decided.index !== text.onlyWith?.index) return
      if (text.source) sources.push(text.source)
      traits.isApproximate ||= text.isApproximate === true
      traits.hasOptionalParts ||= text.isOptional === true
      const filledAtStart = filled
      for (const part of text.parts) {
        const before = { length: pieces.length, filled }
        if (text.separator && filled > filledAtStart) add(text.separator, isOptional)
        const filledBeforePart = filled
        add(part, isOptional || text.isOptional === true)
        if (text.separator && filled === filledBeforePart) [pieces.length, filled] = [before.length, before.filled]
      }
    } else {
      pieces.push(text)
      filled += sizeOf(text)
    }
    if (isOptional && !('size' in text)) optional.add(text)
  }

  add(tree, false)
  let values = 0
  const named = pieces.map((piece, index) => {
    if (!isValue(piece)) return piece
    // As the tag names its parameters.
    const space = /^\p{ID_Continue}/u.test(pieces[index + 1]?.text ?? '') ? ' ' : ''
    const parameter = { ...piece, text: `$p${values++}${space}` }
    if (optional.has(piece)) optional.add(parameter)
    return parameter
  })
  return { pieces: named, decisions, optional, sources, ...traits }
}

/** A few variants that between them take every option. The first takes the longest, and the second the shortest. */
export function coveringVariants(tree: Text): Variant[] {
  const taken = new Set<string>()
  const variants: Variant[] = []
  while (variants.length < maxVariants) {
    const known = new Map<Text, boolean>()
    const hasUntaken = (text: Text): boolean => {
      if (!('size' in text)) return false
      const found =
        known.get(text) ??
        (text.kind === 'sequence'
          ? text.parts.some(hasUntaken)
          : text.options.some((option, index) => !taken.has(`${index} ${text.key}`) || hasUntaken(option)))
      known.set(text, found)
      return found
    }
    const variant = render(tree, ({ key, options }) => {
      const ranked = options
        .map((option, index) => ({ option, index }))
        .sort((a, b) => sizeOf(b.option) - sizeOf(a.option))
      const untaken = ranked.find(({ index }) => !taken.has(`${index} ${key}`))
      return (untaken ?? ranked.find(({ option }) => hasUntaken(option)) ?? ranked[0])?.index ?? 0
    })
    const before = taken.size
    for (const [key, { index }] of variant.decisions) taken.add(`${index} ${key}`)
    if (variants.length === 0 || taken.size > before) variants.push(variant)
    if (taken.size === before) break
  }
  return variants
}

/** Every variant, or undefined if there are more than `limit`. */
export function allVariants(
  tree: Text,
  limit: number,
  rewrite?: (choice: Choice) => Text | undefined,
): Variant[] | undefined {
  const variants: Variant[] = []
  // The decisions count up like an odometer, whose later wheels depend on the earlier ones.
  for (let start: number[] = []; variants.length < limit; ) {
    let asked = 0
    const variant = render(tree, () => start[asked++] ?? 0, rewrite)
    variants.push(variant)
    const made = [...variant.decisions.values()]
    const last = made.findLastIndex(({ choice, index }) => index + 1 < choice.options.length)
    if (last < 0) return variants
    start = made.slice(0, last + 1).map(({ index }, at) => (at === last ? index + 1 : index))
  }
  return undefined
}
