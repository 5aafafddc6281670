import type * as Syntax from '@babel/types'
import type { TextFile } from '../files/text-files.js'

type Node = Syntax.Node

/** A source file, as far as its expressions need it. */
export interface Program {
  readonly file: TextFile
  /** By the path that they write to, such as `query` or `job.text`, in source order. */
  readonly writes: ReadonlyMap<string, readonly Write[]>
  readonly routines: ReadonlyMap<Node, Routine>
  readonly calls: readonly Site<Call>[]
}

/** A part of a program, with the scope in which its names are looked up. */
export interface Expression<Kind extends Node = Node> {
  readonly node: Kind
  readonly scope: Scope
}

/** An expression, and where the statement that holds it starts. */
export interface Site<Kind extends Node = Node> extends Expression<Kind> {
  readonly statementStart: number
}

export type Call = Syntax.CallExpression | Syntax.OptionalCallExpression

/** A function or a method. */
export interface Routine extends Expression<Syntax.Function> {
  readonly returns: Expression[]
  /** Those of the functions inside it too. */
  readonly calls: Site<Call>[]
  /** The call that it is an argument of. */
  readonly passedTo: Expression<Call> | undefined
  /** Its name, if only its own file can call it. */
  readonly privateName: string | undefined
}

/** Code that may be skipped or repeated: `body` is an arm of the `if`, `switch`, `try`, loop or function `owner`. */
export interface Branch {
  readonly owner: Node
  readonly body: Node
  readonly outer: Branch | undefined
}

/** An assignment, or a call that changes a list. */
export interface Write extends Site {
  readonly operator: '=' | '+=' | 'push' | 'other'
  readonly target: Node
  readonly values: readonly Node[]
  readonly branch: Branch | undefined
}

/** A place where a variable is read. */
export interface ReadPoint {
  readonly offset: number
  readonly routine: Routine | undefined
}

export interface Parameter {
  readonly routine: Routine
  readonly index: number
}

/** What is known of a variable, a parameter, a class field or an export. Each source is then read at `keys`. */
export interface Binding {
  readonly value?: Expression | undefined
  readonly from?: { readonly specifier: string; readonly importer: Program }
  readonly parameter?: Parameter
  /** The list of a `for…of`. */
  readonly elementOf?: Expression
  readonly keys?: readonly string[]
  /** The value after `=` in a pattern. */
  readonly fallback?: Expression | undefined
  readonly type?: Expression | undefined
  readonly identifier?: Syntax.Identifier
  /** Declared without a value, so that it holds only what is assigned to it. */
  readonly startsEmpty?: boolean
}

export class Scope {
  readonly module: Program
  readonly #parent: Scope | undefined
  /** Where `var` declares. */
  readonly functionScope: Scope
  /** The innermost function around it. */
  readonly routine: Routine | undefined
  #bindings: Map<string, Binding> | undefined

  constructor(module: Program, parent?: Scope, routine?: Routine) {
    this.module = module
    this.#parent = parent
    this.routine = routine ?? parent?.routine
    this.functionScope = parent && !routine ? parent.functionScope : this
  }

  /** A name that is declared twice has no known value. */
  declare(name: string, binding: Binding): void {
    this.#bindings ??= new Map()
    this.#bindings.set(name, this.#bindings.has(name) ? {} : binding)
  }

  lookUp(name: string): Binding | undefined {
    return this.#bindings?.get(name) ?? this.#parent?.lookUp(name)
  }
}

/** The name in `a.name`, `a['name']` or `{ name: … }`. */
export function keyName(key: Node, computed = false): string | undefined {
  if (key.type === 'StringLiteral') return key.value
  if (key.type === 'PrivateName') return `#${key.id.name}`
  return key.type === 'Identifier' && !computed ? key.name : undefined
}

/** Splits `object.name`. */
export function memberOf(node: Node): { object: Node; name: string; at: number } | undefined {
  if (node.type !== 'MemberExpression' && node.type !== 'OptionalMemberExpression') return undefined
  const name = keyName(node.property, node.computed)
  return name === undefined ? undefined : { object: node.object, name, at: startOf(node.property) }
}

/** `a.b.c` as text, if the expression is nothing but such names. */
export function pathOf(node: Node): string | undefined {
  let keys = ''
  let root = node
  for (let member = memberOf(root); member; member = memberOf(root)) {
    keys = `.${member.name}${keys}`
    root = member.object
  }
  if (root.type === 'ThisExpression') return `this${keys}`
  return root.type === 'Identifier' ? root.name + keys : undefined
}

/** What the first name of a path stands for. `this` is declared by its class. */
export function rootOf(path: string, scope: Scope): Binding | undefined {
  return scope.lookUp(path.split('.', 1)[0] as string)
}

export function isCall(node: Node): node is Call {
  return node.type === 'CallExpression' || node.type === 'OptionalCallExpression'
}

export function argumentsOf({ node, scope }: Expression<Call>): Expression[] {
  return node.arguments.map((argument) => ({ node: argument, scope }))
}

export const startOf = (node: Node): number => node.start as number

export const endOf = (node: Node): number => node.end as number

export const contains = (outer: Node, inner: Node): boolean =>
  startOf(outer) <= startOf(inner) && endOf(inner) <= endOf(outer)

export const sourceOf = ({ node, scope }: Expression): string =>
  scope.module.file.text.slice(startOf(node), endOf(node))

/** How often a name stands as a word in a text. */
export function mentions(text: string, name: string): number {
  return text.match(new RegExp(`(?<![\\w$#])${name.replaceAll('$', '\\$')}(?![\\w$])`, 'g'))?.length ?? 0
}
