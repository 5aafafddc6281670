import type { Node } from '@babel/types'
import type { TextFile } from '../files/text-files.js'

export interface Program extends TextFile {
  /** Names of variables, and of fields with a dot before them, that are assigned anywhere in the file. */
  readonly assigned: ReadonlySet<string>
}

/** A part of a program, with the scope in which its names are looked up. */
export interface Expression<Kind extends Node = Node> {
  readonly node: Kind
  readonly scope: Scope
}

/** What is known of a variable, a parameter, a class field or an export. */
export interface Binding {
  /** Its initial value, which is then read at `keys` if it was destructured. */
  readonly value?: Expression | undefined
  /** The module that it is imported from, which is then read at `keys`. */
  readonly from?: { readonly specifier: string; readonly importer: Program }
  readonly keys?: readonly string[]
  /** Set for `let` and `var`, and for a field that is not read-only: the name under which it may be assigned. */
  readonly mutable?: { readonly name: string; readonly module: Program } | undefined
  readonly type?: Expression | undefined
  /** For the first parameter of a function that is itself an argument: that call. */
  readonly callback?: Expression | undefined
}

export class Scope {
  readonly module: Program
  readonly #parent: Scope | undefined
  /** Where `var` declares. */
  readonly functionScope: Scope
  #bindings: Map<string, Binding> | undefined

  constructor(module: Program, parent?: Scope, isFunction = false) {
    this.module = module
    this.#parent = parent
    this.functionScope = parent && !isFunction ? parent.functionScope : this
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
  return name === undefined ? undefined : { object: node.object, name, at: node.property.start as number }
}

export function isCall(node: Node): node is Node & { type: 'CallExpression' | 'OptionalCallExpression' } {
  return node.type === 'CallExpression' || node.type === 'OptionalCallExpression'
}
