// The types of `cypher<'name'>`, which hold for every text that the template can make.
import type { Analysis, Parameter } from '@cypherwire/analyzer'
import { tokenize } from '@cypherwire/core/internal'
import type { QueryTag } from '../source/query.js'
import { anyValue, isHole, isValue, type Piece, textOf } from '../source/query-text.js'
import { keyName, memberOf } from '../source/scope.js'
import { type Choice, sequence, type Text } from '../source/text-tree.js'
import { allVariants, render, type Variant } from '../source/variants.js'
import type { Analyses } from './analyses.js'
import { signsOfIncompleteText } from './check-query.js'
import type { NamedQuery } from './driver-types.js'

/** Conditions and filters need no texts of their own. Of other optional fragments, each combination is analyzed. */
const maxCombinations = 32

interface Analyzed {
  readonly variant: Variant
  readonly analysis: Analysis
}

/** Gives the reason if the rows cannot be typed. */
export function typesOfTag(name: string, tag: QueryTag, tree: Text, analyses: Analyses): NamedQuery | string {
  // A filter may use a variable that only another optional fragment binds. Then the two must vary together.
  const merged = analyzeAll(allVariants(tree, maxCombinations, asFilter), analyses)
  const all = typeof merged === 'string' ? analyzeAll(allVariants(tree, maxCombinations), analyses) : merged
  if (typeof all === 'string') return all

  const values = all.flatMap(({ variant, analysis }) =>
    variant.pieces.filter(isValue).map((piece) => ({
      node: piece.expression?.node,
      parameters: analysis.parameters?.filter((parameter) => `$${parameter.name}` === piece.text.trim()) ?? [],
      isOptional: variant.optional.has(piece),
    })),
  )
  const inputs = new Map<string, { name: string; parameters: Parameter[]; optional: boolean }>()
  for (const { node, parameters, isOptional } of values) {
    const name = node && (node.type === 'Identifier' ? keyName(node) : memberOf(node)?.name)
    if (name === undefined) continue
    const known = inputs.get(name) ?? { parameters: [], optional: true }
    inputs.set(name, { name, parameters: [...known.parameters, ...parameters], optional: known.optional && isOptional })
  }
  return {
    name,
    analyses: all.map(({ analysis }) => analysis),
    values: tag.inserts.map((insert) => {
      const uses = values.filter(({ node }) => node === insert)
      return uses.length === 0 ? 'fragment' : uses.flatMap(({ parameters }) => parameters)
    }),
    inputs: [...inputs.values()],
  }
}

function analyzeAll(variants: readonly Variant[] | undefined, analyses: Analyses): Analyzed[] | string {
  if (!variants)
    return `its optional clauses make more than ${maxCombinations} texts. Conditions in cypher.and() or cypher.or() do not count`
  const all: Analyzed[] = []
  for (const variant of variants) {
    if (variant.isApproximate || variant.pieces.some((piece) => isHole(piece) && !piece.general)) {
      return 'one of its fragments is only known when the program runs. Such a condition can go in cypher.and()'
    }
    const text = generalText(variant.pieces)
    const analysis = analyses.of(text)
    const error = analysis.findings.find(({ severity }) => severity === 'error')
    // The server refuses such a combination, so it has no rows.
    const isRefused =
      error && signsOfIncompleteText.has(error.code) && !variant.hasOptionalParts && text === textOf(variant.pieces)
    if (isRefused && variants.length > 1) continue
    if (error) return `one of its texts cannot be analyzed: ${error.message.replace(/\.$/, '')}`
    if (!analysis.columns) return 'its columns are not known'
    if (analysis.columns.some(({ name }) => name.includes('$')))
      return 'a column that holds a value needs a name, with AS'
    all.push({ variant, analysis })
  }
  return all.length > 0 ? all : 'none of its texts can be analyzed'
}

/** The bounds of a path take digits alone. Zero is the one that rules out least. */
const beforeBound = /\[[^\]]*\*[\s\d.]*$|[)>-]\s*\{[\s\d,]*$/

function generalText(pieces: readonly Piece[]): string {
  let text = ''
  for (const { kind, text: own, general = own } of pieces) {
    if (kind === 'unknown' && text.endsWith('.')) text = `${text.slice(0, -1)}[${anyValue}]`
    else text += own === '1' && general !== own && beforeBound.test(text.slice(-100)) ? '0' : general
  }
  let count = 0
  return text.replaceAll(anyValue, () => `$any${count++}`)
}

const endsFilter =
  /^(?:OR|XOR|WHERE|MATCH|OPTIONAL|RETURN|WITH|UNWIND|CALL|CREATE|MERGE|SET|REMOVE|DELETE|DETACH|FOREACH|UNION|NEXT|LET|FILTER|FINISH|INSERT|LOAD)$/i
const paging = /^(?:ORDER|SKIP|OFFSET|LIMIT)$/i

/** One text for a fragment that is there or not, if all that it does is to filter, sort or cut the rows. */
function asFilter({ options }: Choice): Text | undefined {
  const rendered = options.map((option) => render(option, () => 0))
  const [present, other] = rendered.filter(({ pieces }) => pieces.some((piece) => isHole(piece) || piece.text.trim()))
  if (!present || other || rendered.some(({ decisions, isApproximate }) => decisions.size > 0 || isApproximate))
    return undefined
  const [first, ...rest] = present.pieces as [Piece, ...Piece[]]
  const [keyword = '', ...words] = wordsOutsideBrackets(textOf(present.pieces))
  if (words.some((word) => endsFilter.test(word))) return undefined
  if (paging.test(keyword)) return sequence(present.pieces, { isOptional: true })
  const opening = /^\s*(?:AND|WHERE)\b/i.exec(first.text)?.[0]
  if (!opening || words.some((word) => paging.test(word))) return undefined
  const head = { ...first, general: `${opening} ((${first.text.slice(opening.length)}` }
  const tail: Piece = { ...first, kind: 'computed', text: '', general: `) OR ${anyValue}) ` }
  return sequence([head, ...rest, tail], { isOptional: true })
}

function wordsOutsideBrackets(text: string): string[] {
  const words: string[] = []
  let depth = 0
  for (const { kind, start, name = '' } of tokenize(text)) {
    if (kind === 'symbol')
      depth += Number('([{'.includes(text[start] as string)) - Number(')]}'.includes(text[start] as string))
    const isOperator = /^WITH$/i.test(name) && /^(?:STARTS|ENDS)$/i.test(words.at(-1) ?? '')
    if (kind === 'name' && depth <= 0 && text[start - 1] !== '.' && !isOperator) words.push(name)
  }
  return words
}
