import type * as Syntax from '@babel/types'
import type { Span } from '@cypherwire/analyzer'
import { escapeName, tokenize } from '@cypherwire/core/internal'
import { isValue, type Piece } from './query-text.js'
import type { Resolver } from './resolve.js'
import { type Expression, isCall, keyName, memberOf } from './scope.js'

/** The texts that an expression can have: one, or one for each branch of a condition. */
export type Texts = Piece[][]

/** Ends the work on definitions that refer to each other, or that double at each step. */
const maxSteps = 2000

const valueSyntax =
  /Literal$|^(?:Object|Array|New|Unary|Binary|Update)Expression$|^TS(?:String|Number|Boolean|BigInt)Keyword$/

/** Works out the text of a query from the code that builds it. */
export class Evaluator {
  /** The `cypher` templates that have been read. */
  readonly templatesSeen = new Set<Syntax.Node>()
  readonly #resolver: Resolver
  #steps = 0

  constructor(resolver: Resolver) {
    this.#resolver = resolver
  }

  /** Whether an expression is a `cypher` template, or a call of one of the tag's helpers. */
  isFragment({ node, scope }: Expression): boolean {
    if (node.type === 'TaggedTemplateExpression') return this.#isTag({ node: node.tag, scope })
    const member = isCall(node) ? memberOf(node.callee) : undefined
    return member !== undefined && this.#isTag({ node: member.object, scope })
  }

  textsOf(expression: Expression): Texts {
    this.#steps = 0
    const texts = this.isFragment(expression) ? this.#fragment(expression) : this.#string(expression, 'unknown')
    return this.#steps > maxSteps ? only(expression, 'unknown') : texts.map(withParameterNames)
  }

  #isTag(expression: Expression): boolean {
    if (this.#resolver.ownName(expression) === 'cypher') return true
    // A workspace's own package may pass the tag on, but so may a library have a tag of that name.
    const { external } = this.#resolver.originOf(expression)
    return external?.keys.join('.') === 'cypher' && /^[.#~]|^@\//.test(external.package)
  }

  #string(expression: Expression, otherwise: 'spliced' | 'unknown'): Texts {
    const { value } = this.#resolver.originOf(expression)
    if (!value || ++this.#steps > maxSteps) return only(expression, otherwise)
    const { node, scope } = value
    const part = (inner: Syntax.Node, kind: typeof otherwise = 'spliced'): Texts =>
      this.#string({ node: inner, scope }, kind)
    switch (node.type) {
      case 'StringLiteral': {
        const [start, end] = [(node.start as number) + 1, (node.end as number) - 1]
        return [[{ kind: 'literal', text: node.value, file: scope.module, start, end }]]
      }
      case 'NumericLiteral':
        return otherwise === 'spliced' ? only(expression, 'computed', String(node.value)) : only(expression, otherwise)
      case 'TemplateLiteral':
        return template({ node, scope }, part)
      case 'BinaryExpression':
        if (node.operator !== '+' || !this.#hasText(value)) break
        return concatenate(value, [part(node.left), part(node.right)])
      case 'ConditionalExpression':
        return [...part(node.consequent, otherwise), ...part(node.alternate, otherwise)]
    }
    if (!isCall(node)) return only(expression, otherwise)

    const member = memberOf(node.callee)
    const list = member?.name === 'join' && this.#items({ node: member.object, scope })
    if (list) {
      const separator = node.arguments[0] ? part(node.arguments[0]) : only(value, 'computed', ',')
      const items = list.map((item) => this.#string(item, 'spliced'))
      return concatenate(value, separated(items, separator))
    }
    const isEscaped = keyName(node.callee) === 'escapeName' || member?.name === 'escapeName'
    return only(expression, isEscaped ? 'unknown' : otherwise)
  }

  /** Tells `'a' + b` from arithmetic. */
  #hasText(expression: Expression): boolean {
    const { value } = this.#resolver.originOf(expression)
    if (value?.node.type !== 'BinaryExpression') return /^(?:String|Template)Literal$/.test(value?.node.type ?? '')
    const { node, scope } = value
    if (++this.#steps > maxSteps) return false
    return [node.right, node.left].some((side) => this.#hasText({ node: side, scope }))
  }

  #fragment(fragment: Expression): Texts {
    const { node, scope } = fragment
    if (node.type === 'TaggedTemplateExpression') {
      this.templatesSeen.add(node)
      const texts = template({ node: node.quasi, scope }, (inner) => this.#insert({ node: inner, scope }))
      // The tag ends a final line comment, so that it does not swallow what follows the fragment.
      const last = node.quasi.quasis.at(-1)?.value.cooked ?? ''
      const endsInComment = last.includes('//') && [...tokenize(last)].at(-1)?.kind === 'comment'
      return endsInComment ? concatenate(fragment, [texts, only(fragment, 'computed', '\n')]) : texts
    }
    const [first, second] = isCall(node) ? node.arguments.map((argument) => ({ node: argument, scope })) : []
    const helper = isCall(node) ? memberOf(node.callee)?.name : undefined
    return (first && this.#helper(fragment, helper, first, second)) ?? only(fragment, 'unknown')
  }

  /** The text of a call such as `cypher.name('a')`, or one of its texts where the choice does not bear on the rest. */
  #helper(call: Expression, name: string | undefined, first: Expression, second?: Expression): Texts | undefined {
    const fixed = (text: string): Texts => only(call, 'computed', text)
    switch (name) {
      case 'name': {
        const text = this.#resolver.stringAt(first)
        return text && !text.includes('\0') ? only(first, 'computed', escapeName(text)) : undefined
      }
      case 'int':
        return fixed('1')
      case 'orderBy':
        return fixed('')
      case 'join': {
        const items = this.#items(first)?.map((item) => this.#insert(item))
        return items && concatenate(call, separated(items, second ? this.#insert(second) : fixed(', ')))
      }
      case 'and':
      case 'or': {
        // In `value && fragment`, the fragment is taken to be there.
        const conditions = this.#items(first)?.map(({ node, scope }) =>
          this.#insert({
            node: node.type === 'LogicalExpression' && node.operator === '&&' ? node.right : node,
            scope,
          }),
        )
        if (!conditions?.length || conditions.flat().some(([piece]) => piece && isValue(piece))) return undefined
        return concatenate(call, [
          fixed('(('),
          ...separated(conditions, fixed(`) ${name.toUpperCase()} (`)),
          fixed('))'),
        ])
      }
      default:
        return undefined
    }
  }

  /** What the tag makes of the expression in a `${…}`. */
  #insert(expression: Expression): Texts {
    if (++this.#steps > maxSteps) return only(expression, 'unknown')
    const { value, type } = this.#resolver.originOf(expression)
    if (value && this.isFragment(value)) return this.#fragment(value)
    if (value?.node.type === 'ConditionalExpression') {
      const branches = [value.node.consequent, value.node.alternate]
      const texts = branches.flatMap((node) => this.#insert({ node, scope: value.scope }))
      return texts.flat().every(isValue) ? only(expression, 'valueOrFragment') : texts
    }
    if (type?.node.type === 'TSTypeReference') {
      const typeName = this.#resolver.ownName({ node: type.node.typeName, scope: type.scope })
      if (typeName === 'Cypher') return only(expression, 'unknown')
    }
    const isNoFragment = [value, type].some((known) => known && valueSyntax.test(known.node.type))
    return only(expression, isNoFragment ? 'value' : 'valueOrFragment')
  }

  /** Only of a list that is written in place, since a program can push to one that has a name. */
  #items({ node, scope }: Expression): Expression[] | undefined {
    if (node.type !== 'ArrayExpression') return undefined
    const isPlain = node.elements.every((element) => element && element.type !== 'SpreadElement')
    return isPlain ? node.elements.map((element) => ({ node: element as Syntax.Node, scope })) : undefined
  }
}

function only(expression: Expression, kind: Piece['kind'], text = ''): Texts {
  const { start, end } = expression.node as Span
  return [[{ kind, text, file: expression.scope.module, start, end, expression }]]
}

function separated(items: Texts[], separator: Texts): Texts[] {
  return items.flatMap((item, index) => (index === 0 ? [item] : [separator, item]))
}

function template(whole: Expression<Syntax.TemplateLiteral>, insert: (node: Syntax.Node) => Texts): Texts {
  const { quasis, expressions } = whole.node
  const parts = quasis.flatMap((quasi, index) => {
    const { cooked, raw } = quasi.value
    const text = only({ node: quasi, scope: whole.scope }, 'literal', cooked ?? raw)
    const inserted = expressions[index]
    return inserted ? [text, insert(inserted)] : [text]
  })
  return concatenate(whole, parts)
}

/** Two conditions may depend on each other, so that some pairs of branches never meet. Only one is followed. */
function concatenate(whole: Expression, parts: Texts[]): Texts {
  const branching = parts.filter((part) => part.length > 1)
  if (branching.length > 1) {
    const spliced = branching.flat(2).filter(({ kind }) => kind === 'spliced')
    const unknown = [...only(whole, 'unknown').flat(), ...spliced]
    return [parts.flatMap((part) => (part.length > 1 ? unknown : part.flat()))]
  }
  if (parts.length === 0) return only(whole, 'computed')
  const branches = branching[0] ?? [[]]
  return branches.map((branch) => parts.flatMap((part) => (part.length > 1 ? branch : part.flat())))
}

/** Names the tag's parameters as the tag does. */
function withParameterNames(pieces: Piece[]): Piece[] {
  let count = 0
  return pieces.map((piece, index) => {
    if (!isValue(piece)) return piece
    const space = /^\p{ID_Continue}/u.test(pieces[index + 1]?.text ?? '') ? ' ' : ''
    return { ...piece, text: `$p${count++}${space}` }
  })
}
