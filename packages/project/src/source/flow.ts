import type * as Syntax from '@babel/types'
import { branchesBetween, runsInOrder } from './assignments.js'
import type { Origin, Resolver, Variable } from './resolve.js'
import { type Branch, type Call, type Expression, endOf, isCall, pathOf, rootOf, startOf, type Write } from './scope.js'
import { approximate, choice, nothing, piece, sequence, sizeOf, type Text } from './text-tree.js'

/** Gives the text of a value that no condition, variable or function stands before. `written` is how the code names it. */
export type Reader = (origin: Origin, written: Expression) => Text

/** An element of a list. `isUnknown` is for any number of elements that the source does not show. */
export interface Item {
  readonly expression: Expression
  readonly isUnknown?: boolean
  /** Makes its text depend on the conditions under which it is in the list. */
  readonly ifPresent: (text: Text) => Text
}

/** End the work on definitions that refer to each other, or that double at each step. */
const maxSteps = 5000
/** What a text still gets once its file has used up its own. */
const minSteps = 20
const maxDepth = 60
const maxSize = 200_000

/** Follows a value through conditions, assignments, lists and the functions of the project. */
export class Flow {
  readonly #resolver: Resolver
  readonly #written = new Map<string, Text>()
  #steps = 0
  #depth = 0
  #stepsLeftInFile: number

  /** The work on a file grows no faster than its length, however often it uses one long chain of assignments. */
  constructor(resolver: Resolver, fileLength: number) {
    this.#stepsLeftInFile = 10 * maxSteps + fileLength
    this.#resolver = resolver
  }

  /** Gives `read` a budget of its own, and a hole for the whole if that runs out. */
  bounded(whole: Expression, read: () => Text): Text {
    const start = this.#stepsLeftInFile > 0 ? 0 : maxSteps - minSteps
    this.#steps = start
    this.#written.clear()
    const text = read()
    this.#stepsLeftInFile -= this.#steps - start
    return this.#steps > maxSteps || sizeOf(text) > maxSize ? piece(whole, 'unknown') : text
  }

  follow(written: Expression, read: Reader, origin: Origin = this.#resolver.originOf(written)): Text {
    if (++this.#steps > maxSteps || this.#depth > maxDepth) return piece(written, 'unknown')
    this.#depth++
    const text = this.#branches(written, read, origin) ?? read(origin, written)
    this.#depth--
    return text
  }

  /** The key of a choice that this code alone makes. */
  keyOf({ node, scope }: Expression): string {
    return `${scope.module.file.path} ${startOf(node)} ${endOf(node)} ${this.#resolver.frame}`
  }

  /** The elements of a list. Only one that is written in place is exact, since any code may change one with a name. */
  itemsOf(list: Expression, origin: Origin = this.#resolver.originOf(list)): Item[] {
    const unknown = [{ expression: list, isUnknown: true, ifPresent: approximate }]
    if (++this.#steps > maxSteps || this.#depth > maxDepth) return unknown
    this.#depth++
    const items = origin.variable ? this.#pushed(origin.variable, list) : origin.value && this.#elements(origin.value)
    this.#depth--
    if (!items) return unknown
    if (origin.value?.node === list.node) return items
    return items.map((item) => ({ ...item, ifPresent: (text) => approximate(item.ifPresent(text)) }))
  }

  #elements({ node, scope }: Expression): Item[] | undefined {
    if (node.type === 'ArrayExpression')
      return node.elements.flatMap((one) => (one ? this.#item({ node: one, scope }) : []))
    if (!isCall(node) || node.callee.type !== 'MemberExpression' || node.callee.property.type !== 'Identifier')
      return undefined
    const method = node.callee.property.name
    const mapped = node.arguments[0] && scope.module.routines.get(node.arguments[0])?.returns
    let items: Item[] | undefined
    if (method === 'filter') items = this.itemsOf({ node: node.callee.object, scope })
    if (method === 'map' && mapped?.length === 1) items = mapped.flatMap((returned) => this.#item(returned))
    return items?.map((item) => ({ ...item, ifPresent: (text) => approximate(item.ifPresent(text)) }))
  }

  #item({ node, scope }: Expression): Item[] {
    if (node.type === 'SpreadElement') return this.itemsOf({ node: node.argument, scope })
    return [{ expression: { node, scope }, ifPresent: (text) => text }]
  }

  #pushed({ initial, writes, use }: Variable, list: Expression): Item[] | undefined {
    if (!initial || writes.some(({ operator }) => operator !== 'push')) return undefined
    const pushed = writes.flatMap((write) => {
      const branches = branchesBetween(write, use)
      if (!branches) return []
      const items = write.values.flatMap((node) => this.#item({ node, scope: write.scope }))
      return items.map((item) => ({
        ...item,
        ifPresent: (text: Text) => this.#under(branches, write, item.ifPresent(text), nothing),
      }))
    })
    return [...this.itemsOf(list, initial), ...pushed]
  }

  #branches(written: Expression, read: Reader, { value, variable, oneOf }: Origin): Text | undefined {
    if (variable) return this.#variable(variable, written, read)
    if (oneOf) {
      return choice(
        this.keyOf(oneOf.picker),
        oneOf.options.map((option) => this.follow(written, read, option)),
      )
    }
    if (!value) return undefined
    const { node, scope } = value
    const side = (inner: Syntax.Node): Text => this.follow({ node: inner, scope }, read)
    if (node.type === 'ConditionalExpression') {
      return this.#either(
        { node: node.test, scope },
        side(node.consequent),
        side(node.alternate),
        !this.#resolver.frame,
      )
    }
    if (node.type === 'LogicalExpression') {
      if (node.operator !== '&&') return choice(this.keyOf(value), [side(node.left), side(node.right)])
      return this.#either({ node: node.left, scope }, side(node.right), nothing)
    }
    return isCall(node) ? this.#returned({ node, scope }, read) : undefined
  }

  #returned(call: Expression<Call>, read: Reader): Text | undefined {
    const routine = this.#resolver.routineOf({ ...call, node: call.node.callee })
    if (!routine?.returns.length) return undefined
    const key = this.keyOf(call)
    const texts = this.#resolver.inside(routine, call, () => routine.returns.map((one) => this.follow(one, read)))
    if (!texts) return undefined
    // A subclass may replace a method.
    const mayBeReplaced = routine.node.type === 'ClassMethod' && !routine.privateName && !routine.node.static
    return mayBeReplaced ? approximate(choice(key, texts)) : choice(key, texts)
  }

  /** Replays the assignments that come before the use, each under its conditions. */
  #variable({ initial, writes, use }: Variable, written: Expression, read: Reader): Text {
    let text = initial && this.follow(written, read, initial)
    let isExact = true
    for (const write of writes) {
      const branches = branchesBetween(write, use)
      isExact &&= runsInOrder(write, use)
      if (!branches) continue
      if (++this.#steps > maxSteps) break
      const value = this.#valueOf(write, read)
      const parts = write.operator === '+=' && text ? [text, value] : [value]
      const next = sequence(parts, { source: write.node })
      text = text ? this.#under(branches, write, next, text) : next
    }
    text ??= read({}, written)
    return isExact ? text : approximate(text)
  }

  /** Remembered, since each `q = q + …` would otherwise read all those before it again. */
  #valueOf(write: Write, read: Reader): Text {
    const [node] = write.values
    if (!node || write.operator === 'other' || write.operator === 'push')
      return read({}, { ...write, node: write.target })
    const key = this.keyOf(write)
    if (!this.#written.has(key)) {
      this.#written.set(key, piece(write, 'unknown'))
      this.#written.set(key, this.follow({ node, scope: write.scope }, read))
    }
    return this.#written.get(key) as Text
  }

  /** `taken` if the program passes through all of these branches, and else `skipped`. */
  #under(branches: readonly Branch[], { scope }: Write, taken: Text, skipped: Text): Text {
    return branches.reduce((text, { owner, body }) => {
      if (owner.type !== 'IfStatement' && owner.type !== 'ConditionalExpression') {
        return choice(this.keyOf({ node: body, scope }), [text, skipped])
      }
      const test = { node: owner.test, scope }
      return body === owner.consequent ? this.#either(test, text, skipped) : this.#either(test, skipped, text)
    }, taken)
  }

  /** Tests of the same constant are decided together. */
  #either(test: Expression, ifTrue: Text, ifFalse: Text, isFree = false): Text {
    const { node, scope } = test
    if (node.type === 'UnaryExpression' && node.operator === '!') {
      return this.#either({ node: node.argument, scope }, ifFalse, ifTrue, isFree)
    }
    const known = this.#resolver.originOf(test)
    if (known.value?.node.type === 'BooleanLiteral' && this.#resolver.frame)
      return known.value.node.value ? ifTrue : ifFalse
    const path = pathOf(node)
    if (path === undefined || known.variable) return choice(this.keyOf(test), [ifTrue, ifFalse], isFree)
    const declared = rootOf(path, scope)?.identifier
    const home = declared ? this.keyOf({ node: declared, scope }) : `${scope.module.file.path} ${this.#resolver.frame}`
    return choice(`${path} ${home}`, [ifTrue, ifFalse], isFree)
  }
}
