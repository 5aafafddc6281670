import type { Node } from '@babel/types'
import { type Appends, appendsIn } from './assignments.js'
import { QueryCalls, type Use } from './calls.js'
import { Flow, type Reader } from './flow.js'
import { Fragments } from './fragments.js'
import { isInput, mayReadInput } from './input.js'
import type { Module } from './module.js'
import { SentParameters } from './parameters.js'
import type { Query, QueryCall, QueryTag } from './query.js'
import { isHole, type Piece, type Place, placeOfCode, textOf } from './query-text.js'
import { asksToRead } from './receiver.js'
import { holeMark, mayHoldClause, mayHoldCypher, resemblesCondition, resemblesCypher } from './resemblance.js'
import type { Origin, Resolver } from './resolve.js'
import {
  argumentsOf,
  type Call,
  contains,
  type Expression,
  isCall,
  keyName,
  memberOf,
  type Routine,
  type Site,
  sourceOf,
  startOf,
} from './scope.js'
import { Strings } from './strings.js'
import { openingOf, piece, sequence, sizeOf, type Text } from './text-tree.js'
import { coveringVariants, render, type Variant } from './variants.js'

const objectForms = [
  ['text', 'parameters'],
  ['statement', 'parameters'],
  ['cypher', 'params'],
] as const
const maxAlternatives = 200
/** How many calls deep a request's values are followed. */
const maxInputDepth = 3

/** Finds the queries of one file: it starts from each text, and a call adds what it knows. */
export class QueryFinder {
  readonly #module: Module
  readonly #resolver: Resolver
  readonly #flow: Flow
  readonly #strings: Strings
  readonly #fragments: Fragments
  readonly #calls: QueryCalls

  constructor(module: Module, resolver: Resolver) {
    this.#module = module
    this.#resolver = resolver
    this.#flow = new Flow(resolver, module.file.text.length)
    this.#strings = new Strings(resolver, this.#flow)
    this.#fragments = new Fragments(resolver, this.#flow, this.#strings)
    this.#calls = new QueryCalls(resolver)
  }

  queries(): Query[] {
    const module = this.#module
    const called = module.calls.flatMap((site) => this.#calls.usesOf(site).flatMap((use) => this.#ofUse(use, site)))
    // What is written in a call needs no second reading. A named template does, since its name has types of its own.
    const inCalls = new Set(called.flatMap(({ includes }) => includes))
    const loose = module.texts.filter(({ node }) => !inCalls.has(node) || nameOf(node))
    return [
      ...called,
      ...loose.flatMap((site) => this.#ofText(site)),
      ...appendsIn(module).flatMap((one) => this.#ofAppends(one)),
    ]
  }

  /** The texts of the functions that this file calls with a request's values, with those in their holes. */
  textsGivenInput(): (readonly Piece[])[] {
    const { file, calls } = this.#module
    return mayReadInput.test(file.text) ? calls.flatMap((call) => this.#textsBehind(call, 1, new Set())) : []
  }

  #textsBehind(call: Expression<Call>, depth: number, visited: Set<Routine>): (readonly Piece[])[] {
    const carriesInput = ({ node, scope }: Expression): boolean =>
      node.type === 'ObjectExpression'
        ? node.properties.some((part) => part.type === 'ObjectProperty' && carriesInput({ node: part.value, scope }))
        : isInput(this.#resolver.originOf({ node, scope }), this.#resolver)
    const routine =
      argumentsOf(call).some(carriesInput) && this.#resolver.routineOf({ ...call, node: call.node.callee })
    if (!routine || visited.has(routine)) return []
    visited.add(routine)
    const module = routine.scope.module as Module
    const isInside = ({ node }: Site): boolean => contains(routine.node, node)
    const texts = this.#resolver.inside(routine, call, () => {
      const queries = [
        ...module.texts.filter(isInside).flatMap((site) => this.#ofText(site)),
        ...appendsIn(module)
          .filter(({ last }) => isInside(last))
          .flatMap((one) => this.#ofAppends(one)),
      ]
      const own = queries.flatMap(({ isCypher, variants }) => (isCypher ? variants : [])).map(({ pieces }) => pieces)
      const deeper =
        depth < maxInputDepth ? routine.calls.flatMap((inner) => this.#textsBehind(inner, depth + 1, visited)) : []
      return [...own, ...deeper]
    })
    return texts ?? []
  }

  #ofUse(use: Use, site: Site<Call>): Query[] {
    const { argument, keys = [], rest } = use
    return this.#branchesOf(argument, keys).flatMap(([written, origin]) => {
      const object = origin.value?.node.type === 'ObjectExpression' ? unpack(origin.value) : undefined
      let isTag = false
      const read: Reader = (found, name) => {
        if (!found.value || !this.#fragments.isFragment(found.value)) return this.#strings.whole(name, found)
        isTag = true
        return this.#fragments.textOf(found.value)
      }
      const whole = this.#flow.bounded(written, () =>
        object ? this.#strings.whole(object.text) : this.#flow.follow(written, read, origin),
      )
      const carriesParameters = isTag || object !== undefined
      const parameters = carriesParameters ? object?.parameters : rest?.[0]
      const areKnown = carriesParameters ? !use.through : rest !== undefined
      const call: QueryCall = {
        place: placeOfCode(site),
        textArgument: placeOfCode(argument),
        parametersArgument: parameters
          ? placeOfCode(parameters)
          : areKnown && !carriesParameters
            ? 'absent'
            : undefined,
        parameters: areKnown ? new SentParameters(this.#resolver, parameters, use.added ?? []) : undefined,
        isDropIn: use.receiver === 'dropIn',
        isInOwnTransaction: use.isInOwnTransaction === true,
      }
      const readOnly = use.readOnly || (carriesParameters && asksToRead(rest?.[0], this.#resolver))
      const tag = isTag && origin.value ? tagOf(origin.value) : undefined
      return alternativesOf(whole).flatMap((tree): Query[] => {
        const found = describe(tree, use.receiver !== 'unknown' || isTag)
        if (!found) return []
        const includes = [...found.includes, ...(use.through ?? [])]
        const anchors = anchorsOf(argument, site)
        return [
          {
            ...found,
            includes,
            anchors,
            form: isTag ? 'tag' : 'string',
            isWhole: true,
            readOnly,
            call,
            tag,
            source: site.node,
          },
        ]
      })
    })
  }

  /** What an argument can be. Each may have a form of its own. */
  #branchesOf(argument: Expression, keys: readonly string[], depth = 0): [Expression, Origin][] {
    const origin = this.#resolver.originOf(argument, ...keys)
    const { value } = origin
    if (value?.node.type !== 'ConditionalExpression' || depth > 6) return [[argument, origin]]
    return [value.node.consequent, value.node.alternate].flatMap((node) =>
      this.#branchesOf({ ...value, node }, [], depth + 1),
    )
  }

  #ofText(site: Site): Query[] {
    const isTag = this.#fragments.isFragment(site)
    const tag = isTag ? tagOf(site) : undefined
    if (!tag?.name && !mayBeCypher(site)) return []
    const tree = this.#flow.bounded(site, () => (isTag ? this.#fragments.textOf(site) : this.#strings.whole(site)))
    const isCondition = resemblesCondition(textOf(render(tree, () => 0).pieces))
    const found = isCondition
      ? describe(sequence([piece(site, 'unknown'), piece(site, 'computed', ' '), tree]), true)
      : describe(tree, tag?.name !== undefined)
    return found
      ? [{ ...found, ...loosely(site), form: isTag ? 'tag' : 'string', isWhole: tag?.name !== undefined, tag }]
      : []
  }

  /** The text of a variable after its last `+=`. */
  #ofAppends({ run, last, end }: Appends): Query[] {
    const target = { node: last.target, scope: last.scope }
    const { variable } = this.#resolver.originOf(target)
    const initial = variable?.initial?.value
    if (!variable || !(run.some(mayBeCypher) || (initial && mayBeCypher(initial)))) return []
    const writes = variable.writes.slice(0, variable.writes.indexOf(last) + 1)
    const origin = { variable: { ...variable, writes, use: end } }
    const found = describe(
      this.#flow.bounded(target, () => this.#strings.whole(target, origin)),
      false,
    )
    return found ? [{ ...found, ...loosely(run[0]), source: last.node, form: 'string', isWhole: false }] : []
  }
}

function mayBeCypher(expression: Expression): boolean {
  const code = sourceOf(expression)
  return mayHoldCypher.test(code) || mayHoldClause.test(code)
}

/** Undefined for a text that is no Cypher. */
function describe(tree: Text, isSure: boolean): Pick<Query, 'tree' | 'variants' | 'isCypher' | 'includes'> | undefined {
  const variants = coveringVariants(tree) as [Variant, ...Variant[]]
  const marked = ({ pieces }: Variant): string =>
    pieces.map((piece) => (isHole(piece) ? holeMark : piece.text)).join('')
  const resemblances = isSure ? ['surely'] : variants.map((variant) => resemblesCypher(marked(variant)))
  if (resemblances.every((one) => one === 'no') || sizeOf(tree) === 0) return undefined
  return {
    tree,
    variants,
    isCypher: resemblances.includes('surely'),
    includes: variants.flatMap(({ sources }) => sources),
  }
}

/** Splits a choice among texts that start differently, as those of a table of queries do. */
function alternativesOf(whole: Text): Text[] {
  const pending = new Set([whole])
  const alternatives: Text[] = []
  for (const text of pending) {
    const isSplit = text.kind === 'choice' && new Set(text.options.map(openingOf)).size === text.options.length
    if (!isSplit || pending.size > maxAlternatives) alternatives.push(text)
    else for (const option of text.options) pending.add(option)
  }
  return alternatives
}

function loosely(site: Site): Pick<Query, 'anchors' | 'readOnly' | 'source'> {
  return { anchors: anchorsOf(site, site), readOnly: false, source: site.node }
}

function nameOf(node: Node): Node | undefined {
  const [name] = (node.type === 'TaggedTemplateExpression' && node.typeParameters?.params) || []
  return name?.type === 'TSLiteralType' && name.literal.type === 'StringLiteral' ? name.literal : undefined
}

function tagOf({ node, scope }: Expression): QueryTag | undefined {
  if (node.type !== 'TaggedTemplateExpression') return undefined
  const name = nameOf(node)
  return {
    place: placeOfCode({ node: node.tag, scope }),
    name: name && { text: keyName(name) as string, place: placeOfCode({ node: name, scope }) },
    inserts: node.quasi.expressions,
  }
}

/** Takes apart `{ text, parameters }`. */
function unpack(query: Expression): { text: Expression; parameters: Expression | undefined } {
  const { node, scope } = query
  const properties = node.type === 'ObjectExpression' ? node.properties : []
  // What is spread into the object may hold either key, and so stands for its unknown value.
  const field = (name: string): Expression | undefined => {
    const last = properties.findLast((part) => !('key' in part) || keyName(part.key, part.computed) === name)
    return last && { node: last.type === 'ObjectProperty' ? last.value : last, scope }
  }
  const [textKey, parametersKey] = objectForms.find(([key]) => field(key)) ?? objectForms[0]
  return { text: field(textKey) ?? query, parameters: field(parametersKey) }
}

function anchorsOf(query: Expression, { node, scope, statementStart }: Site): Query['anchors'] {
  const at = (start: number): Place => ({ file: scope.module.file, start, end: start })
  const method = isCall(node) ? memberOf(node.callee) : undefined
  return [placeOfCode(query), ...[statementStart, startOf(node), ...(method ? [method.at] : [])].map(at)]
}
