import { escapeName, tokenize } from '@cypherwire/core/internal'
import type { Flow, Reader } from './flow.js'
import { anyValue, isValue, type Piece } from './query-text.js'
import type { Origin, Resolver } from './resolve.js'
import { argumentsOf, type Call, type Expression, isCall, keyName, memberOf } from './scope.js'
import { type Strings, template } from './strings.js'
import { nothing, piece, sequence, sizeOf, type Text } from './text-tree.js'

const valueSyntax =
  /Literal$|^(?:Object|Array|New|Unary|Binary|Update)Expression$|^TS(?:String|Number|Boolean|BigInt)Keyword$/

/** Works out the texts of `cypher` templates and of the tag's helpers. */
export class Fragments {
  readonly #resolver: Resolver
  readonly #flow: Flow
  readonly #strings: Strings

  constructor(resolver: Resolver, flow: Flow, strings: Strings) {
    this.#resolver = resolver
    this.#flow = flow
    this.#strings = strings
  }

  /** Whether an expression is a `cypher` template, or a call of one of the tag's helpers. */
  isFragment({ node, scope }: Expression): boolean {
    if (node.type === 'TaggedTemplateExpression') return this.#isTag({ node: node.tag, scope })
    const member = isCall(node) ? memberOf(node.callee) : undefined
    return member !== undefined && this.#isTag({ node: member.object, scope })
  }

  textOf(fragment: Expression): Text {
    const { node, scope } = fragment
    if (node.type !== 'TaggedTemplateExpression') {
      return sequence([this.#helper(fragment as Expression<Call>) ?? piece(fragment, 'unknown')], { source: node })
    }
    const text = template({ node: node.quasi, scope }, (inner) => this.#insert({ node: inner, scope }))
    // The tag ends a final line comment, so that it does not swallow what follows the fragment.
    const last = node.quasi.quasis.at(-1)?.value.cooked ?? ''
    const endsInComment = last.includes('//') && [...tokenize(last)].at(-1)?.kind === 'comment'
    return sequence(endsInComment ? [text, piece(fragment, 'computed', '\n')] : [text], { source: node })
  }

  #isTag(expression: Expression): boolean {
    if (this.#resolver.ownName(expression) === 'cypher') return true
    // A workspace's own package may pass the tag on, but so may a library have a tag of that name.
    const { external } = this.#resolver.originOf(expression)
    return external?.keys.join('.') === 'cypher' && /^[.#~]|^@\//.test(external.package)
  }

  /** What the tag makes of the expression in a `${…}`. */
  #insert(expression: Expression): Text {
    const text = this.#flow.follow(expression, this.#readInsert)
    // However the program comes by a value, it is one parameter.
    const leaves = alternativesOf(text).alternatives.filter((leaf) => leaf !== nothing)
    if (!leaves.every((leaf): leaf is Piece => !('size' in leaf) && isValue(leaf))) return text
    return piece(expression, leaves.every(({ kind }) => kind === 'value') ? 'value' : 'valueOrFragment')
  }

  readonly #readInsert: Reader = ({ value, type }: Origin, written) => {
    if (value && this.isFragment(value)) return this.textOf(value)
    const typeName =
      type?.node.type === 'TSTypeReference' && this.#resolver.ownName({ ...type, node: type.node.typeName })
    if (typeName === 'Cypher') return piece(written, 'unknown')
    const isNoFragment = [value, type].some((known) => known && valueSyntax.test(known.node.type))
    return piece(written, isNoFragment ? 'value' : 'valueOrFragment')
  }

  #helper(call: Expression<Call>): Text | undefined {
    const [first, second] = argumentsOf(call)
    if (!first) return undefined
    const name = memberOf(call.node.callee)?.name
    switch (name) {
      case 'name':
        return this.#name(first)
      case 'int':
        return { ...piece(call, 'computed', '1'), general: `coalesce(toInteger(${anyValue}), 0)` }
      case 'raw':
        return this.#strings.part(first)
      case 'orderBy':
        return this.#orderBy(call, second)
      case 'join': {
        const separator = second ? this.#insert(second) : piece(call, 'computed', ', ')
        const parts = this.#flow
          .itemsOf(first)
          .map(({ expression, isUnknown, ifPresent }) =>
            ifPresent(isUnknown ? piece(expression, 'unknown') : this.#insert(expression)),
          )
        return sequence(parts, { separator })
      }
      case 'and':
      case 'or':
        return this.#conditions(call, first, name === 'and' ? 'AND' : 'OR')
      default:
        return undefined
    }
  }

  #name(name: Expression): Piece {
    const text = this.#resolver.stringAt(name)
    if (text && !text.includes('\0')) return piece(name, 'computed', escapeName(text))
    return { ...piece(name, 'unknown'), general: `$(${anyValue})` }
  }

  /** With every key that it allows. The order of rows has no bearing on their type. */
  #orderBy(call: Expression, allowed: Expression | undefined): Text {
    const { node, scope } = (allowed && this.#resolver.originOf(allowed).value) ?? call
    const keys =
      node.type === 'ObjectExpression'
        ? node.properties.map((entry) => entry.type === 'ObjectProperty' && this.#insert({ node: entry.value, scope }))
        : node.type === 'ArrayExpression'
          ? node.elements.map((key) => key?.type === 'StringLiteral' && this.#name({ node: key, scope }))
          : []
    const known = keys.filter(
      (key): key is Text => key !== false && key.kind !== 'value' && key.kind !== 'valueOrFragment',
    )
    if (known.length === 0) return nothing
    const list = sequence(known, { separator: piece(call, 'computed', ', ') })
    return sequence([piece(call, 'computed', 'ORDER BY '), list], { isOptional: true })
  }

  /**
   * One text with all of the conditions. In the general text, one that may be absent is `(condition OR $any)` among
   * ANDs and `(condition AND $any)` among ORs. That can mean each combination, so its row type covers them all.
   */
  #conditions(call: Expression, list: Expression, operator: 'AND' | 'OR'): Text {
    const fixed = (text: string, general = text): Piece => ({ ...piece(call, 'computed', text), general })
    // Read from a list, since the analyzer takes a bare parameter here for a boolean that is never null.
    const unknown = sequence([fixed('true', `[${anyValue}][0]`)], { isOptional: true })
    const absence = `) ${operator === 'AND' ? 'OR' : 'AND'} ${anyValue})`
    const read: Reader = (origin, written) => (isAbsent(origin, written) ? nothing : this.#readInsert(origin, written))
    const conditions = this.#flow.itemsOf(list).flatMap(({ expression, isUnknown, ifPresent }) => {
      if (isUnknown) return [unknown]
      const text = ifPresent(this.#flow.follow(expression, read))
      const { alternatives, areAll } = alternativesOf(text)
      const known = alternatives.filter(sizeOf).map((one) => {
        if (!('size' in one)) return unknown
        if (one === text) return sequence([fixed('('), one, fixed(')')])
        const index = text.kind === 'choice' ? text.options.indexOf(one) : -1
        const onlyWith = text.kind === 'choice' && index >= 0 ? { key: text.key, index } : undefined
        return sequence([fixed('(', '(('), one, fixed(')', absence)], { isOptional: true, onlyWith })
      })
      return areAll ? known : [...known, unknown]
    })
    const mayBeEmpty = conditions.every(({ isOptional }) => isOptional)
    const parts = mayBeEmpty ? [fixed(String(operator === 'AND')), ...conditions] : conditions
    // The tag also leaves out a condition that comes out empty.
    const dropsEmpty = sequence([], { isOptional: true })
    return sequence([fixed('('), sequence(parts, { separator: fixed(` ${operator} `) }), dropsEmpty, fixed(')')])
  }
}

function isAbsent({ value }: Origin, written: Expression): boolean {
  return (
    /^(?:Null|Boolean|String|Numeric)Literal$/.test(value?.node.type ?? '') || keyName(written.node) === 'undefined'
  )
}

/** The fragments and values among which conditions and assignments choose. */
function alternativesOf(text: Text): { alternatives: Text[]; areAll: boolean } {
  const seen = new Set([text])
  const alternatives: Text[] = []
  for (const one of seen) {
    const isWrapper = one.kind === 'sequence' && (one.isApproximate || one.source?.type === 'AssignmentExpression')
    const inner = one.kind === 'choice' ? one.options : isWrapper ? one.parts : undefined
    if (!inner) alternatives.push(one)
    else for (const part of inner) seen.add(part)
  }
  return { alternatives, areAll: ![...seen].some((one) => one.kind === 'sequence' && one.isApproximate) }
}
