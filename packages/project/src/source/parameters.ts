import type { Resolver } from './resolve.js'
import { type Expression, isCall, keyName, memberOf } from './scope.js'

/** What a call shows of the parameters that it sends. */
export class SentParameters {
  readonly #resolver: Resolver
  readonly #object: Expression | undefined
  readonly #added: ReadonlyMap<string, Expression | undefined>
  #steps = 0

  /** `added` are those that `bulkWrite` sends by itself. */
  constructor(
    resolver: Resolver,
    object: Expression | undefined,
    added: Iterable<readonly [string, Expression | undefined]>,
  ) {
    this.#resolver = resolver
    this.#object = object
    this.#added = new Map(added)
  }

  /** Known only for an object that is written in place, since a program can add to one that has a name. */
  get names(): string[] | undefined {
    const node = this.#object?.node
    if (!node || node.type === 'NullLiteral' || keyName(node) === 'undefined') return [...this.#added.keys()]
    if (node.type !== 'ObjectExpression') return undefined
    const names = node.properties.map((part) => ('key' in part ? keyName(part.key, part.computed) : undefined))
    return names.every((name) => name !== undefined) ? [...this.#added.keys(), ...names] : undefined
  }

  /** Whether the number at these keys of a parameter is surely sent as a float. The keys pass through lists. `inserted` is a tag's value. */
  isFloat(name: string, keys: readonly string[], inserted?: Expression): boolean {
    this.#steps = 0
    const added = inserted ?? this.#added.get(name)
    if (added) return this.#isFloat(added, keys, 0)
    return this.#object !== undefined && this.#isFloat(this.#object, [name, ...keys], 0)
  }

  #isFloat(expression: Expression, keys: readonly string[], depth: number): boolean {
    const { value, type } = this.#resolver.originOf(expression)
    if (type?.node.type === 'TSTypeReference') {
      const name = { node: type.node.typeName, scope: type.scope }
      if (this.#resolver.ownName(name) === 'Float' || floatArray.test(keyName(name.node) ?? '')) return true
    }
    if (!value || depth > maxDepth || ++this.#steps > maxSteps) return false
    const { node, scope } = value
    const holds = (inner: Expression['node'] | null | undefined, rest = keys): boolean =>
      !!inner && this.#isFloat({ node: inner, scope }, rest, depth + 1)

    switch (node.type) {
      case 'NullLiteral':
        return true
      case 'NumericLiteral':
        return !Number.isInteger(node.value)
      case 'UnaryExpression':
        return node.operator === '-' && holds(node.argument)
      case 'ConditionalExpression':
        return holds(node.consequent) && holds(node.alternate)
      case 'ArrayExpression':
        return node.elements.length > 0 && node.elements.every((element) => holds(element))
      case 'ObjectExpression': {
        const field = node.properties.findLast((part) => !('key' in part) || keyName(part.key) === keys[0])
        return !field || (field.type === 'ObjectProperty' && holds(field.value, keys.slice(1)))
      }
    }
    if (!isCall(node) && node.type !== 'NewExpression') return false
    const method = memberOf(node.callee)
    const maker = method?.name === 'from' ? method.object : node.callee
    if (floatArray.test(keyName(maker) ?? '')) return true
    const mapper = method?.name === 'map' ? node.arguments[0] : undefined
    const helper = isCall(node) ? this.#resolver.routineOf({ node: mapper ?? node.callee, scope }) : undefined
    if (helper) return helper.returns.every((returned) => this.#isFloat(returned, keys, depth + 1))
    return /^(?:floats?|Float)$/.test(this.#resolver.ownName({ node: mapper ?? node.callee, scope }) ?? '')
  }
}

const floatArray = /^Float\d+Array$/
const maxDepth = 20
const maxSteps = 10_000
