import type * as Syntax from '@babel/types'
import type { TextFile } from '../files/text-files.js'
import { type ParseFailure, parseProgram } from './parse.js'
import { type Binding, type Expression, isCall, keyName, memberOf, type Program, Scope } from './scope.js'

/** A call or a tagged template, and where the statement that holds it starts. */
export interface Site extends Expression {
  readonly statementStart: number
}

/** A file of JavaScript or TypeScript, with what one walk over its syntax found. */
export class Module implements Program {
  readonly path: string
  readonly text: string
  readonly failure: ParseFailure | undefined
  readonly comments: readonly Syntax.Comment[] = []
  readonly calls: Site[] = []
  readonly templates: Site[] = []
  readonly exports = new Map<string, Binding>()
  /** The modules of `export * from`. */
  readonly reexports: string[] = []
  readonly assigned = new Set<string>()

  constructor(file: TextFile) {
    this.path = file.path
    this.text = file.text
    const parsed = parseProgram(file)
    if ('offset' in parsed) {
      this.failure = parsed
      return
    }
    this.comments = parsed.comments ?? []
    this.#walk(parsed.program)
  }

  /** With a stack of its own, since generated code nests deeper than the call stack allows. */
  #walk(program: Syntax.Program): void {
    const pending: (Site & { parent: Syntax.Node })[] = [
      { node: program, scope: new Scope(this), statementStart: 0, parent: program },
    ]
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { node, parent } = next
      const statementStart = statement.test(node.type) ? (node.start as number) : next.statementStart
      const scope = this.#enter(next, parent)
      for (const value of Object.values(node)) {
        if (typeof value !== 'object' || value === null) continue
        for (const child of Array.isArray(value) ? value : [value]) {
          if (typeof child?.type === 'string') pending.push({ node: child, scope, statementStart, parent: node })
        }
      }
    }
    for (const sites of [this.calls, this.templates]) sites.sort((a, b) => Number(a.node.start) - Number(b.node.start))
  }

  /** Records what a node declares, and gives the scope of its children. */
  #enter(site: Site, parent: Syntax.Node): Scope {
    const { node, scope } = site
    switch (node.type) {
      case 'CallExpression':
      case 'OptionalCallExpression':
        this.calls.push(site)
        break
      case 'TaggedTemplateExpression':
        this.templates.push(site)
        break
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations) {
          const home = node.kind === 'var' ? scope.functionScope : scope
          const value = init ? { node: init, scope } : undefined
          this.#declare(id, home, { value }, node.kind === 'let' || node.kind === 'var')
        }
        break
      case 'ImportDeclaration':
        for (const part of node.specifiers) {
          const name = part.type === 'ImportSpecifier' ? (keyName(part.imported) as string) : 'default'
          scope.declare(part.local.name, this.#imported(node.source, part.type === 'ImportNamespaceSpecifier', name))
        }
        break
      case 'ExportNamedDeclaration':
      case 'ExportDefaultDeclaration':
      case 'ExportAllDeclaration':
        this.#export(node, scope)
        break
      case 'AssignmentExpression':
        this.#assign(node, scope)
        break
      case 'TSEnumDeclaration':
        scope.declare(node.id.name, { value: site })
        break
      case 'ClassDeclaration':
      case 'ClassExpression':
        if (node.type === 'ClassDeclaration' && node.id) scope.declare(node.id.name, { value: site })
        return this.#enterClass(node, scope)
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
      case 'ObjectMethod':
      case 'ClassMethod':
      case 'ClassPrivateMethod':
        if (node.type === 'FunctionDeclaration' && node.id) scope.declare(node.id.name, { value: site })
        return this.#enterFunction(node, scope, parent)
      case 'CatchClause': {
        const inner = new Scope(this, scope)
        if (node.param) this.#declare(node.param, inner, {})
        return inner
      }
      case 'BlockStatement':
      case 'ForStatement':
      case 'ForInStatement':
      case 'ForOfStatement':
      case 'SwitchStatement':
      case 'StaticBlock':
      case 'TSModuleBlock':
        return new Scope(this, scope)
    }
    return scope
  }

  #enterFunction(node: Syntax.Function, outer: Scope, parent: Syntax.Node): Scope {
    const scope = new Scope(this, outer, true)
    const callback = isCall(parent) && parent.arguments[0] === node ? { node: parent, scope: outer } : undefined
    node.params.forEach((parameter, index) => {
      this.#declare(parameter, scope, index === 0 ? { callback } : {})
    })
    return scope
  }

  /** Fields are declared as `this.name`, which no variable can be called. */
  #enterClass(node: Syntax.Class, outer: Scope): Scope {
    const scope = new Scope(this, outer)
    for (const member of node.body.body) {
      if (member.type === 'ClassProperty' || member.type === 'ClassPrivateProperty') {
        const name = keyName(member.key, member.type === 'ClassProperty' && member.computed)
        const value = member.value ? { node: member.value, scope } : undefined
        const mutable = { name: `.${name}`, module: this }
        scope.declare(`this.${name}`, { value, type: typeOf(member, scope), mutable })
      } else if (member.type === 'ClassMethod' && member.kind === 'constructor') {
        for (const field of member.params) {
          if (field.type !== 'TSParameterProperty' || field.parameter.type !== 'Identifier') continue
          scope.declare(`this.${field.parameter.name}`, { type: typeOf(field.parameter, scope) })
        }
      }
    }
    return scope
  }

  #declare(pattern: Syntax.Node, scope: Scope, binding: Binding, isMutable = false): void {
    for (const { identifier, keys } of variablesIn(pattern, [])) {
      const mutable = isMutable ? { name: identifier.name, module: this } : undefined
      const known = keys && (keys.length === 0 ? binding : { value: binding.value, keys })
      scope.declare(identifier.name, { ...known, type: typeOf(identifier, scope), mutable })
    }
  }

  #imported(source: Syntax.StringLiteral, isWhole: boolean, name: string): Binding {
    return { from: { specifier: source.value, importer: this }, keys: isWhole ? [] : [name] }
  }

  #export(node: Syntax.ExportDeclaration, scope: Scope): void {
    if (node.type === 'ExportAllDeclaration') this.reexports.push(node.source.value)
    else if (node.type === 'ExportDefaultDeclaration') {
      this.exports.set('default', { value: { node: node.declaration, scope } })
    } else {
      const { declaration, source } = node
      const declared = declaration?.type === 'VariableDeclaration' ? declaration.declarations : [declaration]
      for (const part of declared) {
        if (!part || !('id' in part) || !part.id) continue
        for (const { identifier } of variablesIn(part.id, [])) {
          this.exports.set(identifier.name, { value: { node: identifier, scope } })
        }
      }
      for (const part of node.specifiers) {
        const local = part.type === 'ExportSpecifier' ? part.local : undefined
        const binding = source
          ? this.#imported(source, !local, local?.name ?? '')
          : { value: local && { node: local, scope } }
        this.exports.set(keyName(part.exported) as string, binding)
      }
    }
  }

  #assign({ left, right }: Syntax.AssignmentExpression, scope: Scope): void {
    for (const { identifier } of variablesIn(left, [])) this.assigned.add(identifier.name)
    const member = memberOf(left)
    if (!member) return
    this.assigned.add(`.${member.name}`)
    // CommonJS. Its whole value counts as the default export, as it does for `import`.
    const owner = this.text.slice(member.object.start as number, Math.min(member.object.end as number, member.at))
    const value = { node: right, scope }
    if (owner === 'module' && member.name === 'exports') this.exports.set('default', { value })
    else if (owner === 'exports' || owner === 'module.exports') this.exports.set(member.name, { value })
  }
}

const statement = /(?:Statement|Declaration|Property)$/

function typeOf({ typeAnnotation }: { typeAnnotation?: Syntax.Node | null }, scope: Scope): Expression | undefined {
  return typeAnnotation?.type === 'TSTypeAnnotation' ? { node: typeAnnotation.typeAnnotation, scope } : undefined
}

interface Variable {
  readonly identifier: Syntax.Identifier
  /** Where it is in the destructured value, if that is certain. */
  readonly keys: readonly string[] | undefined
}

function variablesIn(pattern: Syntax.Node | null, keys: readonly string[] | undefined): Variable[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [{ identifier: pattern, keys }]
    case 'ObjectPattern':
      return pattern.properties.flatMap((property) => {
        if (property.type === 'RestElement') return variablesIn(property, undefined)
        const key = keyName(property.key, property.computed)
        return variablesIn(property.value, keys && key !== undefined ? [...keys, key] : undefined)
      })
    case 'ArrayPattern':
      return pattern.elements.flatMap((element) => variablesIn(element, undefined))
    case 'AssignmentPattern':
      return variablesIn(pattern.left, undefined)
    case 'RestElement':
      return variablesIn(pattern.argument, undefined)
    case 'TSParameterProperty':
      return variablesIn(pattern.parameter, undefined)
    default:
      return []
  }
}
