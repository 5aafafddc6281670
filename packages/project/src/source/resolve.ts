import type * as Syntax from '@babel/types'
import type { Module } from './module.js'
import type { Modules } from './modules.js'
import { type Binding, type Expression, isCall, keyName, memberOf, type Program } from './scope.js'

/** What a name or a member comes down to. With none of the fields, nothing is known. */
export interface Origin {
  /** The expression that gives its value. */
  readonly value?: Expression
  /** A module of the project, as a whole. */
  readonly module?: Module
  /** An export of another package, or a global with `''` for its package. */
  readonly external?: { readonly package: string; readonly keys: readonly string[] }
  /** The type that it was declared with. */
  readonly type?: Expression | undefined
  readonly callback?: Expression | undefined
}

/** Ends the search among definitions that refer to each other. */
const maxSteps = 500

const ownPackages = /^(?:cypherwire(?:\/(?:core|bulk))?|@cypherwire\/core)$/

/** Follows constants, members and imports to where a value is written down. It runs nothing. */
export class Resolver {
  readonly #modules: Modules
  #steps = 0

  constructor(modules: Modules) {
    this.#modules = modules
  }

  originOf(expression: Expression, ...keys: string[]): Origin {
    this.#steps = 0
    return keys.reduce((owner, key) => this.#member(owner, key), this.#expression(expression))
  }

  /** The name under which Cypherwire exports this, such as `connect` or `cypher.join`. */
  ownName(expression: Expression): string | undefined {
    const { external } = this.originOf(expression)
    return external && ownPackages.test(external.package) ? external.keys.join('.') : undefined
  }

  /** The string at these keys, if it is a literal. */
  stringAt(expression: Expression, ...keys: string[]): string | undefined {
    const node = this.originOf(expression, ...keys).value?.node
    return node?.type === 'StringLiteral' ? node.value : undefined
  }

  #expression(expression: Expression): Origin {
    if (++this.#steps > maxSteps) return {}
    const { node, scope } = expression
    const follow = (inner: Syntax.Node): Origin => this.#expression({ node: inner, scope })
    switch (node.type) {
      case 'Identifier': {
        const binding = scope.lookUp(node.name)
        return binding ? this.#binding(binding) : { external: { package: '', keys: [node.name] } }
      }
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
      case 'TSTypeAssertion':
      case 'TSNonNullExpression':
      case 'TSInstantiationExpression':
        return follow(node.expression)
      case 'AwaitExpression':
        return follow(node.argument)
      case 'TSQualifiedName':
        return this.#member(follow(node.left), node.right.name)
      case 'ImportExpression':
        return node.source.type === 'StringLiteral' ? this.#import(node.source.value, scope.module) : {}
      case 'MemberExpression':
      case 'OptionalMemberExpression': {
        const member = memberOf(node)
        if (!member) return {}
        if (member.object.type === 'ThisExpression') return this.#binding(scope.lookUp(`this.${member.name}`) ?? {})
        return this.#member(follow(member.object), member.name)
      }
    }
    const [first] = isCall(node) ? node.arguments : []
    if (first && isCall(node)) {
      if (first.type === 'StringLiteral' && keyName(node.callee) === 'require') {
        return this.#import(first.value, scope.module)
      }
      if (memberOf(node.callee)?.name === 'freeze') return follow(first)
    }
    return { value: expression }
  }

  #binding({ value, from, keys = [], mutable, type, callback }: Binding): Origin {
    if (mutable?.module.assigned.has(mutable.name)) return { type }
    if (callback) return { type, callback }
    const whole = from ? this.#import(from.specifier, from.importer) : value ? this.#expression(value) : {}
    const origin = keys.reduce((owner, key) => this.#member(owner, key), whole)
    return type ? { ...origin, type } : origin
  }

  #import(specifier: string, importer: Program): Origin {
    const module = this.#modules.imported(specifier, importer)
    return module ? { module } : { external: { package: specifier, keys: [] } }
  }

  #member({ value, module, external }: Origin, name: string): Origin {
    if (++this.#steps > maxSteps) return {}
    if (external) return { external: { ...external, keys: [...external.keys, name] } }
    if (module) return this.#export(module, name)
    const node = value && initializerOf(value.node, name)
    return node ? this.#expression({ node, scope: value.scope }) : {}
  }

  #export(module: Module, name: string): Origin {
    const binding = module.exports.get(name)
    if (binding) return this.#binding(binding)
    const others = module.reexports.map((specifier) => this.#import(specifier, module))
    const whole = module.exports.get('default')
    if (whole) others.push(this.#binding(whole))
    // Another package seems to have every name, so the project's own modules are asked first.
    for (const other of others.sort((a, b) => Number(!!a.external) - Number(!!b.external))) {
      const origin = this.#member(other, name)
      if (Object.keys(origin).length > 0) return origin
    }
    return {}
  }
}

function initializerOf(owner: Syntax.Node, name: string): Syntax.Node | null | undefined {
  switch (owner.type) {
    case 'ObjectExpression': {
      // What is spread after a key may replace its value.
      const last = owner.properties.findLast(
        (property) => property.type === 'SpreadElement' || keyName(property.key, property.computed) === name,
      )
      return last?.type === 'ObjectProperty' ? last.value : undefined
    }
    case 'TSEnumDeclaration':
      return owner.members.find(({ id }) => keyName(id) === name)?.initializer
    case 'ClassDeclaration':
      return owner.body.body.find(
        (member): member is Syntax.ClassProperty =>
          member.type === 'ClassProperty' && member.static && keyName(member.key, member.computed) === name,
      )?.value
    default:
      return undefined
  }
}
