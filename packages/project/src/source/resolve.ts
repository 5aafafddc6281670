import type * as Syntax from '@babel/types'
import { loopedOver, writesTo } from './assignments.js'
import type { Module } from './module.js'
import {
  argumentsOf,
  type Binding,
  type Call,
  type Expression,
  isCall,
  keyName,
  memberOf,
  type Parameter,
  type Program,
  pathOf,
  type ReadPoint,
  type Routine,
  startOf,
  type Write,
} from './scope.js'

/** What a name or a member comes down to. With none of the fields, nothing is known. */
export interface Origin {
  /** The expression that gives its value. */
  readonly value?: Expression
  /** A module of the project, as a whole. */
  readonly module?: Module
  /** An export of another package, or a global with `''` for its package. */
  readonly external?: { readonly package: string; readonly keys: readonly string[] }
  /** A parameter whose argument is not known, read at `keys`. */
  readonly parameter?: Parameter & { readonly keys: readonly string[] }
  /** A member of something that only the running program has, such as the result of a call. */
  readonly partOf?: Expression & { readonly keys: readonly string[] }
  readonly variable?: Variable
  /** An element of a list, or an entry of a table. `picker` is the list or the key. */
  readonly oneOf?: { readonly picker: Expression; readonly options: readonly Origin[] }
  /** The type that it was declared with. */
  readonly type?: Expression | undefined
}

/** A variable or a member that the program changes. */
export interface Variable {
  /** Undefined if it starts empty. */
  readonly initial: Origin | undefined
  readonly writes: readonly Write[]
  /** Where it is read. Undefined for another file, which may read it after any of the writes. */
  readonly use: ReadPoint | undefined
}

/** Finds the module that an import names, if it is a source file. */
export type Importer = (specifier: string, importer: Program) => Module | undefined

/** End the search among definitions that refer to each other. */
const maxSteps = 2000
const maxDepth = 100

const ownPackages = /^(?:cypherwire(?:\/(?:core|bulk))?|@cypherwire\/core)$/
export const dropInPackages: readonly string[] = ['neo4j-driver', 'cypherwire/compat', '@cypherwire/compat']

/** Follows constants, members and imports to where a value is written down. It runs nothing. */
export class Resolver {
  readonly #importer: Importer
  /** The functions that are being read for one call, outermost first. */
  readonly #frames = new Map<Routine, Expression<Call>>()
  #steps = 0
  #depth = 0

  constructor(importer: Importer) {
    this.#importer = importer
  }

  originOf(expression: Expression, ...keys: string[]): Origin {
    this.#steps = 0
    return this.#at(this.#expression(expression), keys)
  }

  /** The name under which Cypherwire exports this, such as `connect` or `cypher.join`. */
  ownName(expression: Expression): string | undefined {
    const { external } = this.originOf(expression)
    return external && ownPackages.test(external.package) ? external.keys.join('.') : undefined
  }

  /** The name under which `neo4j-driver` or the drop-in package exports this, such as `session.READ`. */
  dropInName(expression: Expression, ...keys: string[]): string | undefined {
    const { external } = this.originOf(expression, ...keys)
    if (!external || !dropInPackages.includes(external.package)) return undefined
    return external.keys.filter((key) => key !== 'default' && key !== 'v1').join('.')
  }

  /** The string at these keys, if it is a literal. */
  stringAt(expression: Expression, ...keys: string[]): string | undefined {
    const node = this.originOf(expression, ...keys).value?.node
    return node?.type === 'StringLiteral' ? node.value : undefined
  }

  /** The function of the project that an expression names. */
  routineOf(expression: Expression): Routine | undefined {
    const { value } = this.originOf(expression)
    return value?.scope.module.routines.get(value.node)
  }

  /** Runs `read` with the call's arguments standing for the parameters. Undefined for a function inside itself. */
  inside<Result>(routine: Routine, call: Expression<Call>, read: () => Result): Result | undefined {
    if (this.#frames.has(routine)) return undefined
    this.#frames.set(routine, call)
    try {
      return read()
    } finally {
      this.#frames.delete(routine)
    }
  }

  /** Tells one reading of a function from another. Empty outside `inside`. */
  get frame(): string {
    return [...this.#frames.values()].map(({ node }) => `${startOf(node)}-${node.end}`).join()
  }

  #at(owner: Origin, keys: readonly string[]): Origin {
    return keys.reduce((outer, key) => this.#member(outer, key), owner)
  }

  #expression(expression: Expression): Origin {
    if (++this.#steps > maxSteps || this.#depth > maxDepth) return {}
    this.#depth++
    const origin = this.#withWrites(expression, this.#declared(expression))
    this.#depth--
    return origin
  }

  #withWrites({ node, scope }: Expression, declared: Origin): Origin {
    const path = pathOf(node)
    if (path === undefined) return declared
    const writes = writesTo(path, scope)
    const [first] = writes
    if (!first) return declared
    const { type } = declared
    // A field that no declaration names starts empty too.
    const startsEmpty = scope.lookUp(path)?.startsEmpty ?? (path.startsWith('this.') && !scope.lookUp(path))
    if (startsEmpty && writes.length === 1 && first.operator === '=') {
      return {
        ...this.#expression({ node: first.values[0] as Syntax.Node, scope: first.scope }),
        ...(type && { type }),
      }
    }
    return {
      type,
      variable: {
        initial: startsEmpty ? undefined : declared,
        writes,
        use: { offset: startOf(node), routine: scope.routine },
      },
    }
  }

  /** What an expression is, apart from later assignments. */
  #declared(expression: Expression): Origin {
    const { node, scope } = expression
    const follow = (inner: Syntax.Node): Origin => this.#expression({ node: inner, scope })
    switch (node.type) {
      case 'Identifier': {
        const binding = scope.lookUp(node.name) ?? scope.lookUp(`type ${node.name}`)
        return binding ? this.#binding(binding) : { external: { package: '', keys: [node.name] } }
      }
      case 'ThisExpression':
        return this.#binding(scope.lookUp('this') ?? {})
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
        const name = keyName(node.property, node.computed)
        if (name === undefined) return this.#entry(follow(node.object), { node: node.property, scope })
        const field = node.object.type === 'ThisExpression' ? scope.lookUp(`this.${name}`) : undefined
        return field ? this.#binding(field) : this.#member(follow(node.object), name)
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

  #binding(binding: Binding): Origin {
    const { value, from, parameter, elementOf, keys = [], fallback, type } = binding
    let whole: Origin | undefined = {}
    if (from) whole = this.#import(from.specifier, from.importer)
    else if (value) whole = this.#expression(value)
    else if (elementOf) whole = this.#anyEntry(this.#expression(elementOf), elementOf)
    else if (parameter) whole = this.#argument(parameter)
    const origin = whole ? this.#at(whole, keys) : fallback ? this.#expression(fallback) : {}
    return type ? { ...origin, type } : origin
  }

  /** Undefined if the call that is being read leaves it out. */
  #argument(parameter: Parameter): Origin | undefined {
    const { routine, index } = parameter
    const call = this.#frames.get(routine)
    if (call) {
      const given = argumentsOf(call).slice(0, index + 1)
      if (given.some(({ node }) => node.type === 'SpreadElement')) return {}
      return given[index] && this.#expression(given[index])
    }
    const looped = index === 0 && loopedOver(routine)
    if (looped) {
      const list = { node: looped, scope: routine.scope }
      return this.#anyEntry(this.#expression(list), list)
    }
    return { parameter: { ...parameter, keys: [] } }
  }

  #entry(table: Origin, key: Expression): Origin {
    const name = this.#expression(key).value?.node
    return name?.type === 'StringLiteral' ? this.#member(table, name.value) : this.#anyEntry(table, key)
  }

  #anyEntry(table: Origin, picker: Expression): Origin {
    const { value } = table
    const node = value?.node
    const entries =
      node?.type === 'ObjectExpression' ? node.properties : node?.type === 'ArrayExpression' && node.elements
    if (!value || !entries)
      return value || table.parameter || table.partOf ? this.#member(table, `[${startOf(picker.node)}]`) : {}
    const options = entries.map((entry) =>
      entry
        ? this.#expression({ node: entry.type === 'ObjectProperty' ? entry.value : entry, scope: value.scope })
        : {},
    )
    return options.length > 0 ? { oneOf: { picker, options } } : {}
  }

  #import(specifier: string, importer: Program): Origin {
    // A checkout of the driver may be linked in, whose source says less than its name.
    const isDriver = ownPackages.test(specifier) || dropInPackages.includes(specifier)
    const module = isDriver ? undefined : this.#importer(specifier, importer)
    return module ? { module } : { external: { package: specifier, keys: [] } }
  }

  #member(owner: Origin, name: string): Origin {
    if (++this.#steps > maxSteps) return {}
    const { value, module, external, parameter, partOf, oneOf } = owner
    if (external) return { external: { ...external, keys: [...external.keys, name] } }
    if (module) return this.#export(module, name)
    if (oneOf) return { oneOf: { ...oneOf, options: oneOf.options.map((option) => this.#member(option, name)) } }
    const field = this.#field(owner, name)
    if (field) return field
    if (parameter) return { parameter: { ...parameter, keys: [...parameter.keys, name] } }
    if (partOf) return { partOf: { ...partOf, keys: [...partOf.keys, name] } }
    if (!value) return {}
    const node = initializerOf(value.node, name)
    return node ? this.#expression({ node, scope: value.scope }) : { partOf: { ...value, keys: [name] } }
  }

  /** A member of a class of the project, or of its instance. */
  #field({ value, type }: Origin, name: string): Origin | undefined {
    let owner = value
    if (value?.node.type === 'NewExpression') owner = this.#expression({ ...value, node: value.node.callee }).value
    else if (!value && type?.node.type === 'TSTypeReference') {
      owner = this.#expression({ ...type, node: type.node.typeName }).value
    }
    if (owner?.node.type !== 'ClassDeclaration' && owner?.node.type !== 'ClassExpression') return undefined
    const module = owner.scope.module as Module
    const binding = module.classes.get(owner.node)?.lookUp(`this.${name}`)
    if (binding) return module.writes.has(`this.${name}`) ? { type: binding.type } : this.#binding(binding)
    const { superClass } = owner.node
    return superClass ? this.#field(this.#expression({ ...owner, node: superClass }), name) : undefined
  }

  #export(module: Module, name: string): Origin {
    const binding = module.exports.get(name)
    if (binding) {
      const origin = this.#binding(binding)
      return origin.variable ? { ...origin, variable: { ...origin.variable, use: undefined } } : origin
    }
    const others = module.reexports.map((specifier) => this.#import(specifier, module))
    const whole = module.exports.get('default')
    if (whole) others.push(this.#binding(whole))
    // Another package seems to have every name, so the project's own modules are asked first.
    for (const other of others.sort((a, b) => Number(!!a.external) - Number(!!b.external))) {
      const origin = this.#member(other, name)
      if (Object.keys(origin).length > 0 && !origin.partOf) return origin
    }
    return {}
  }
}

function initializerOf(owner: Syntax.Node, name: string): Syntax.Node | null | undefined {
  if (owner.type === 'TSEnumDeclaration') return owner.members.find(({ id }) => keyName(id) === name)?.initializer
  if (owner.type !== 'ObjectExpression') return undefined
  // What is spread after a key may replace its value.
  const last = owner.properties.findLast(
    (property) => property.type === 'SpreadElement' || keyName(property.key, property.computed) === name,
  )
  return last?.type === 'ObjectProperty' ? last.value : last?.type === 'ObjectMethod' ? last : undefined
}
