import type { Node } from '@babel/types'
import { asksToRead, isInOwnTransaction, type Receiver, readMethods, receiverOf } from './receiver.js'
import type { Resolver } from './resolve.js'
import {
  argumentsOf,
  type Call,
  type Expression,
  keyName,
  memberOf,
  mentions,
  type Routine,
  sourceOf,
} from './scope.js'

/** How a call hands one query to a driver. */
export interface Use {
  readonly argument: Expression
  /** Where the text is in the argument, for a wrapper that takes an object. */
  readonly keys?: readonly string[]
  readonly receiver: Receiver['kind']
  readonly readOnly: boolean
  /** The arguments after the query: parameters and options, or options alone. Undefined if they are not known. */
  readonly rest: readonly Expression[] | undefined
  /** The parameters that the function sends by itself. */
  readonly added?: readonly (readonly [string, Expression | undefined])[]
  /** For a wrapper, the calls inside it that pass the text on. */
  readonly through?: readonly Node[]
  readonly isInOwnTransaction?: boolean
}

const queryMethods = new Set(['run', 'read', 'write', 'batch', 'executeQuery'])
export const mayCallDriver = /\.\s*(?:run|read|write|batch|executeQuery)\s*(?:[(<]|\?\.)|bulkWrite/

/** Tells which calls run a query: those of a driver, and those of the project's own wrappers around one. */
export class QueryCalls {
  readonly #resolver: Resolver
  /** The uses inside a function whose text is one of its parameters. */
  readonly #passedOn = new Map<Routine, (Use & { call: Node })[]>()

  constructor(resolver: Resolver) {
    this.#resolver = resolver
  }

  usesOf(call: Expression<Call>): Use[] {
    const { node, scope } = call
    const [first, ...rest] = argumentsOf(call)
    if (!first) return []
    const callee = { node: node.callee, scope }
    const routine = this.#resolver.routineOf(callee)
    if (routine) return this.#throughWrapper(routine, call)
    if (rest[0] && this.#resolver.ownName(callee) === 'bulkWrite') {
      return [{ argument: rest[0], receiver: 'driver', readOnly: false, rest: [], added: [['rows', rest[1]]] }]
    }
    const method = memberOf(node.callee)
    if (!method || !queryMethods.has(method.name)) return []
    const object = { node: method.object, scope }
    const { kind, readOnly } = receiverOf(object, this.#resolver)
    if (kind === 'platform') return []
    const use = {
      receiver: kind,
      readOnly: readOnly || readMethods.has(method.name) || asksToRead(rest[1], this.#resolver),
      isInOwnTransaction: isInOwnTransaction(object),
    }
    if (method.name === 'batch') return this.#statementsOf(first).map((argument) => ({ ...use, argument, rest: [] }))
    return this.#isFunction(first) ? [] : [{ ...use, argument: first, rest }]
  }

  #isFunction(argument: Expression): boolean {
    const { value, type } = this.#resolver.originOf(argument)
    return /Function/.test(`${value?.node.type} ${type?.node.type}`)
  }

  #statementsOf(list: Expression): Expression[] {
    const { value } = this.#resolver.originOf(list)
    if (value?.node.type !== 'ArrayExpression') return [list]
    return value.node.elements.flatMap((node) => (node ? { node, scope: value.scope } : []))
  }

  #throughWrapper(routine: Routine, call: Expression<Call>): Use[] {
    const inner = this.#usesInside(routine)
    const [first] = inner
    if (!first) return []
    const given = argumentsOf(call)
    const through = [...new Set(inner.flatMap((use) => [use.call, ...(use.through ?? [])]))]
    const shared = { receiver: first.receiver, readOnly: inner.every(({ readOnly }) => readOnly), through }
    const spreadFrom = restIndexOf(first.argument, routine)
    if (spreadFrom !== undefined) {
      const [argument, ...rest] = given.slice(spreadFrom)
      return argument && !this.#isFunction(argument) ? [{ ...shared, argument, rest }] : []
    }
    const text = this.#resolver.originOf(first.argument, ...(first.keys ?? [])).parameter
    const argument = text && given[text.index]
    if (!argument || this.#isFunction(argument)) return []
    // The wrapper may add to the parameters, unless passing them on is all that it does with them.
    const passed = first.rest?.[0]
    const sent = passed && this.#resolver.originOf(passed).parameter
    const isUntouched =
      sent?.routine === routine &&
      sent.keys.length === 0 &&
      mentions(sourceOf(routine), keyName(passed?.node ?? routine.node) ?? '.') === inner.length + 1 &&
      (sent.index < given.length || !hasFilledDefault(routine, sent.index))
    return [
      { ...shared, argument, keys: text.keys, rest: isUntouched ? given.slice(sent.index, sent.index + 1) : undefined },
    ]
  }

  #usesInside(routine: Routine): (Use & { call: Node })[] {
    if (!this.#passedOn.has(routine)) {
      // Set first, for a function that calls itself.
      this.#passedOn.set(routine, [])
      const isOwnParameter = (argument: Expression, keys: readonly string[] = []): boolean =>
        restIndexOf(argument, routine) !== undefined ||
        this.#resolver.originOf(argument, ...keys).parameter?.routine === routine
      const uses = routine.calls
        .filter((call) =>
          argumentsOf(call).some((argument) => argument.node.type === 'ObjectExpression' || isOwnParameter(argument)),
        )
        .flatMap((call) => this.usesOf(call).map((use) => ({ ...use, call: call.node })))
      this.#passedOn.set(
        routine,
        uses.filter(({ argument, keys, added }) => !added && isOwnParameter(argument, keys)),
      )
    }
    return this.#passedOn.get(routine) ?? []
  }
}

/** The position of `...query` among a function's parameters, if the argument spreads just that. */
function restIndexOf({ node }: Expression, { node: { params } }: Routine): number | undefined {
  const last = params.at(-1)
  const isSpread = node.type === 'SpreadElement' && last?.type === 'RestElement'
  return isSpread && node.argument.type === 'Identifier' && node.argument.name === keyName(last.argument)
    ? params.length - 1
    : undefined
}

function hasFilledDefault({ node }: Routine, index: number): boolean {
  const pattern = node.params[index]
  return (
    pattern?.type === 'AssignmentPattern' &&
    !(pattern.right.type === 'ObjectExpression' && pattern.right.properties.length === 0)
  )
}
