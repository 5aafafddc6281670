import type * as Syntax from '@babel/types'
import type { Flow, Reader } from './flow.js'
import { isInput, isTested } from './input.js'
import type { Origin, Resolver } from './resolve.js'
import {
  argumentsOf,
  type Call,
  type Expression,
  endOf,
  isCall,
  keyName,
  memberOf,
  mentions,
  pathOf,
  sourceOf,
  startOf,
} from './scope.js'
import { approximate, choice, nothing, piece, sequence, type Text } from './text-tree.js'

const maxCallers = 12

/** Works out the texts of a string from the code that builds it. */
export class Strings {
  readonly #resolver: Resolver
  readonly #flow: Flow

  constructor(resolver: Resolver, flow: Flow) {
    this.#resolver = resolver
    this.#flow = flow
  }

  /** A whole query. If nothing of it is known, it is a hole that nothing is spliced into. */
  whole(expression: Expression, origin?: Origin): Text {
    const read: Reader = (found, written) => this.#known(found) ?? piece(written, 'unknown')
    return this.#flow.follow(expression, read, origin)
  }

  /** A string that goes into a query. */
  part(expression: Expression): Text {
    return this.#flow.follow(expression, this.#readPart)
  }

  readonly #readPart: Reader = (origin, written) => {
    const node = origin.value?.node
    if (node?.type === 'NumericLiteral' || node?.type === 'BooleanLiteral')
      return piece(written, 'computed', String(node.value))
    return (
      this.#known(origin) ??
      this.#ofType(origin.type, written) ??
      this.#ofCallers(origin, written) ??
      this.#hole(origin, written)
    )
  }

  #known({ value }: Origin): Text | undefined {
    const text = value && this.#built(value)
    return text && sequence([text], { source: value.node })
  }

  #built(value: Expression): Text | undefined {
    const { node, scope } = value
    const part = (inner: Syntax.Node): Text => this.part({ node: inner, scope })
    switch (node.type) {
      case 'StringLiteral':
        return { ...piece(value, 'literal', node.value), start: startOf(node) + 1, end: endOf(node) - 1 }
      case 'TemplateLiteral':
        return template({ node, scope }, part)
      case 'TaggedTemplateExpression': {
        // Another library's tag may escape its values, or send them apart.
        const hole = (inner: Syntax.Node): Text => piece({ node: inner, scope }, 'unknown')
        return approximate(template({ node: node.quasi, scope }, hole, pathOf(node.tag) === 'String.raw'))
      }
      case 'BinaryExpression': {
        const terms = termsOf(node)
        return terms.length > 1 && this.#hasText(terms, value) ? sequence(terms.map(part)) : undefined
      }
    }
    return isCall(node) ? this.#ofMethod({ node, scope }) : undefined
  }

  /** Tells `'a' + b` from arithmetic. */
  #hasText(terms: readonly Syntax.Node[], { scope }: Expression): boolean {
    return terms.some((node) => {
      const { value, variable } = this.#resolver.originOf({ node, scope })
      const found = (value ?? variable?.initial?.value)?.node
      if (found?.type === 'BinaryExpression') return termsOf(found).some(isStringSyntax)
      return found !== undefined && (isStringSyntax(found) || found.type === 'ConditionalExpression')
    })
  }

  #ofMethod(call: Expression<Call>): Text | undefined {
    const method = memberOf(call.node.callee)
    if (!method) return undefined
    const object = { node: method.object, scope: call.scope }
    if (method.name === 'trim') return this.part(object)
    if (method.name !== 'join') return undefined
    const items = this.#flow.itemsOf(object)
    if (items.length > 0 && items.every(({ isUnknown }) => isUnknown)) return undefined
    const [given] = argumentsOf(call)
    const separator = given ? this.part(given) : piece(call, 'computed', ',')
    return sequence(
      items.map(({ expression, isUnknown, ifPresent }) =>
        ifPresent(isUnknown ? piece(expression, 'unknown') : this.part(expression)),
      ),
      { separator },
    )
  }

  /** The texts that a type such as `'ASC' | 'DESC'`, or an enum, allows. */
  #ofType(type: Expression | undefined, written: Expression): Text | undefined {
    let declared = type
    if (type?.node.type === 'TSTypeReference')
      declared = this.#resolver.originOf({ ...type, node: type.node.typeName }).value
    if (!declared) return undefined
    const { scope } = declared
    const node = declared.node.type === 'TSTypeAliasDeclaration' ? declared.node.typeAnnotation : declared.node
    const literals =
      node.type === 'TSEnumDeclaration'
        ? node.members.map(({ initializer }) => initializer)
        : (node.type === 'TSUnionType' ? node.types : [node]).map((one) => one.type === 'TSLiteralType' && one.literal)
    if (literals.length === 0 || !literals.every((one) => one && one.type === 'StringLiteral')) return undefined
    return choice(
      this.#flow.keyOf(type ?? written),
      literals.map((literal) => this.part({ node: literal as Syntax.Node, scope })),
    )
  }

  /** What a function is given, if its own file has all of its calls. */
  #ofCallers({ parameter }: Origin, written: Expression): Text | undefined {
    const name = parameter?.routine.privateName
    if (!parameter || !name) return undefined
    const { routine } = parameter
    const { calls, file } = routine.scope.module
    const callers = calls.filter(({ node }) => (memberOf(node.callee)?.name ?? keyName(node.callee)) === name)
    if (callers.length === 0 || callers.length > maxCallers || mentions(file.text, name) !== callers.length + 1)
      return undefined
    const key = this.#flow.keyOf(routine)
    const texts = callers.map((call) => this.#resolver.inside(routine, call, () => this.part(written)))
    return texts.every((text) => text !== undefined) ? choice(key, texts) : undefined
  }

  #hole(origin: Origin, written: Expression): Text {
    const { value, parameter, partOf } = origin
    if (value?.node.type === 'NullLiteral' || keyName(written.node) === 'undefined') return approximate(nothing)
    const callee = value && isCall(value.node) ? value.node.callee : undefined
    const isEscaped = callee && /^escape/.test(keyName(callee) ?? memberOf(callee)?.name ?? '')
    const isArithmetic = value && /^[\d\s.*/+()_-]+$/.test(sourceOf(value))
    const home = parameter?.routine ?? partOf ?? value
    const keys = parameter ? [parameter.index, ...parameter.keys] : (partOf?.keys ?? [])
    return {
      ...piece(written, isEscaped || isArithmetic || isTested(written) ? 'unknown' : 'spliced'),
      identity: home ? [home.scope.module.file.path, startOf(home.node), ...keys].join() : sourceOf(written),
      isInput: isInput(origin, this.#resolver),
    }
  }
}

const isStringSyntax = ({ type }: Syntax.Node): boolean => type === 'StringLiteral' || type === 'TemplateLiteral'

/** The operands of `a + b + c`. A loop, since a long chain nests deeper than the call stack allows. */
function termsOf(sum: Syntax.Node): Syntax.Node[] {
  const terms: Syntax.Node[] = []
  let rest = sum
  for (; rest.type === 'BinaryExpression' && rest.operator === '+'; rest = rest.left) terms.push(rest.right)
  return [rest, ...terms.reverse()]
}

export function template(
  { node, scope }: Expression<Syntax.TemplateLiteral>,
  insert: (node: Syntax.Node) => Text,
  isRaw = false,
): Text {
  const parts = node.quasis.flatMap((quasi, index) => {
    const [written, { cooked }] = [{ node: quasi, scope }, quasi.value]
    // With an escape that is not valid, a tag gets the text as it is written.
    const text =
      isRaw || typeof cooked !== 'string'
        ? piece(written, 'verbatim', sourceOf(written))
        : piece(written, 'literal', cooked)
    const inserted = node.expressions[index]
    return inserted ? [text, insert(inserted)] : [text]
  })
  return sequence(parts)
}
