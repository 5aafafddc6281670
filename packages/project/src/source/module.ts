import type * as Syntax from '@babel/types'
import type { TextFile } from '../files/text-files.js'
import { type ParseFailure, parseProgram } from './parse.js'
import { variablesIn } from './patterns.js'
import {
  type Binding,
  type Branch,
  type Call,
  type Expression,
  endOf,
  isCall,
  keyName,
  memberOf,
  type Program,
  pathOf,
  type Routine,
  Scope,
  type Site,
  startOf,
  type Write,
} from './scope.js'

interface Visit extends Site {
  readonly parent: Visit | undefined
  readonly branch: Branch | undefined
}

const statement = /(?:Statement|Declaration|Property)$/
const listChanges = new Set(['unshift', 'splice', 'pop', 'shift', 'reverse', 'sort'])

/** A file of JavaScript or TypeScript, with what one walk over its syntax found. */
export class Module implements Program {
  readonly file: TextFile
  /** If set, the module has only the strings that could be made out. */
  readonly failure: ParseFailure | undefined
  readonly comments: readonly Syntax.Comment[]
  readonly calls: Site<Call>[] = []
  /** Strings, templates, concatenations and joined lists that the program may use as a text. */
  readonly texts: Site[] = []
  readonly writes = new Map<string, Write[]>()
  readonly routines = new Map<Syntax.Node, Routine>()
  /** The scope inside each class. */
  readonly classes = new Map<Syntax.Node, Scope>()
  readonly exports = new Map<string, Binding>()
  /** The modules of `export * from`. */
  readonly reexports: string[] = []

  constructor(file: TextFile) {
    this.file = file
    const { program, comments, failure } = parseProgram(file)
    this.failure = failure
    this.comments = comments
    this.#walk(program)
  }

  /** With a stack of its own, since generated code nests deeper than the call stack allows. */
  #walk(program: Syntax.Node): void {
    const pending: Visit[] = [
      { node: program, scope: new Scope(this), statementStart: 0, parent: undefined, branch: undefined },
    ]
    for (let parent = pending.pop(); parent; parent = pending.pop()) {
      const { node } = parent
      // Lines and columns are most of a tree's memory, and offsets are enough.
      node.loc = null
      const statementStart = statement.test(node.type) ? startOf(node) : parent.statementStart
      const scope = this.#enter(parent)
      for (const value of Object.values(node)) {
        if (typeof value !== 'object' || value === null) continue
        for (const child of Array.isArray(value) ? value : [value]) {
          if (typeof child?.type !== 'string') continue
          const branch = isArm(node, child) ? { owner: node, body: child, outer: parent.branch } : parent.branch
          pending.push({ node: child, scope, statementStart, parent, branch })
        }
      }
    }
    for (const sites of [this.calls, this.texts]) sites.sort((a, b) => startOf(a.node) - startOf(b.node))
    for (const writes of this.writes.values()) writes.sort((a, b) => endOf(a.node) - endOf(b.node))
  }

  /** Records what a node declares, and gives the scope of its children. */
  #enter(visit: Visit): Scope {
    const { node, scope, statementStart } = visit
    if (isText(node) && !isOnlyMentioned(visit)) this.texts.push({ node, scope, statementStart })
    switch (node.type) {
      case 'CallExpression':
      case 'OptionalCallExpression': {
        const site = { node, scope, statementStart }
        this.calls.push(site)
        for (let around = scope.routine; around; around = around.scope.routine) around.calls.push(site)
        const method = memberOf(node.callee)
        if (method?.name === 'push') this.#write(visit, method.object, 'push', node.arguments)
        else if (method && listChanges.has(method.name)) this.#write(visit, method.object, 'other', [])
        break
      }
      case 'VariableDeclaration':
        this.#declareVariables(node, visit)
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
        this.#assign(node, visit)
        break
      case 'UpdateExpression':
        this.#write(visit, node.argument, 'other', [])
        break
      case 'ReturnStatement':
        if (node.argument) scope.routine?.returns.push({ node: node.argument, scope })
        break
      case 'TSEnumDeclaration':
      case 'TSTypeAliasDeclaration':
        // A type and a constant may share a name.
        scope.declare(node.type === 'TSEnumDeclaration' ? node.id.name : `type ${node.id.name}`, {
          value: { node, scope },
        })
        break
      case 'ClassDeclaration':
      case 'ClassExpression':
        if (node.type === 'ClassDeclaration' && node.id) scope.declare(node.id.name, { value: { node, scope } })
        return this.#enterClass(node, scope)
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
      case 'ObjectMethod':
      case 'ClassMethod':
      case 'ClassPrivateMethod':
        if (node.type === 'FunctionDeclaration' && node.id) scope.declare(node.id.name, { value: { node, scope } })
        return this.#enterFunction(node, visit)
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

  #declareVariables(node: Syntax.VariableDeclaration, { scope, parent }: Visit): void {
    const home = node.kind === 'var' ? scope.functionScope : scope
    const around = parent?.node
    for (const { id, init } of node.declarations) {
      if (init) this.#declare(id, home, { value: { node: init, scope } })
      else if (around?.type === 'ForOfStatement') this.#declare(id, home, { elementOf: { node: around.right, scope } })
      else this.#declare(id, home, { startsEmpty: around?.type !== 'ForInStatement' })
    }
  }

  #enterFunction(node: Syntax.Function, visit: Visit): Scope {
    const around = visit.parent?.node
    const passedTo =
      around && isCall(around) && around.callee !== node ? { node: around, scope: visit.scope } : undefined
    const routine: Routine = {
      node,
      scope: visit.scope,
      returns: [],
      calls: [],
      passedTo,
      privateName: privateNameOf(visit),
    }
    this.routines.set(node, routine)
    const scope = new Scope(this, visit.scope, routine)
    node.params.forEach((pattern, index) => {
      this.#declare(pattern, scope, { parameter: { routine, index } })
    })
    if (node.body.type !== 'BlockStatement') routine.returns.push({ node: node.body, scope })
    return scope
  }

  /** Members are declared as `this.name`, which no variable can be called. */
  #enterClass(node: Syntax.Class, outer: Scope): Scope {
    const scope = new Scope(this, outer)
    this.classes.set(node, scope)
    scope.declare('this', { value: { node, scope: outer } })
    for (const member of node.body.body) {
      if (member.type === 'ClassProperty' || member.type === 'ClassPrivateProperty') {
        const name = keyName(member.key, member.type === 'ClassProperty' && member.computed)
        const value = member.value ? { node: member.value, scope } : undefined
        scope.declare(`this.${name}`, { value, type: typeOf(member, scope), startsEmpty: !value })
      } else if (member.type === 'ClassMethod' && member.kind === 'constructor') {
        for (const field of member.params) {
          if (field.type !== 'TSParameterProperty' || field.parameter.type !== 'Identifier') continue
          scope.declare(`this.${field.parameter.name}`, { type: typeOf(field.parameter, scope) })
        }
      } else if ((member.type === 'ClassMethod' || member.type === 'ClassPrivateMethod') && member.kind === 'method') {
        scope.declare(`this.${keyName(member.key, member.computed)}`, { value: { node: member, scope } })
      }
    }
    return scope
  }

  #declare(pattern: Syntax.Node, scope: Scope, source: Binding): void {
    for (const { identifier, keys, fallback } of variablesIn(pattern)) {
      const known = keys && { ...source, keys, fallback: fallback && { node: fallback, scope } }
      scope.declare(identifier.name, { ...known, identifier, type: typeOf(identifier, scope) })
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
        for (const { identifier } of variablesIn(part.id)) {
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

  #assign({ left, operator, right }: Syntax.AssignmentExpression, visit: Visit): void {
    if (left.type === 'ObjectPattern' || left.type === 'ArrayPattern') {
      for (const { identifier } of variablesIn(left)) this.#write(visit, identifier, 'other', [])
      return
    }
    this.#write(visit, left, operator === '=' || operator === '+=' ? operator : 'other', [right])
    // CommonJS. Its whole value counts as the default export, as it does for `import`.
    const path = pathOf(left) ?? ''
    const name = path === 'module.exports' ? 'default' : /^(?:module\.)?exports\.([^.]+)$/.exec(path)?.[1]
    if (name) this.exports.set(name, { value: { node: right, scope: visit.scope } })
  }

  #write(visit: Visit, target: Syntax.Node, operator: Write['operator'], values: readonly Syntax.Node[]): void {
    const path = pathOf(target)
    if (path === undefined) return
    const { node, scope, statementStart, branch } = visit
    if (!this.writes.has(path)) this.writes.set(path, [])
    this.writes.get(path)?.push({ node, scope, statementStart, branch, target, operator, values })
  }
}

function typeOf({ typeAnnotation }: { typeAnnotation?: Syntax.Node | null }, scope: Scope): Expression | undefined {
  return typeAnnotation?.type === 'TSTypeAnnotation' ? { node: typeAnnotation.typeAnnotation, scope } : undefined
}

function isArm(owner: Syntax.Node, child: Syntax.Node): boolean {
  switch (owner.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
      return child !== owner.test
    case 'LogicalExpression':
      return child === owner.right
    case 'SwitchStatement':
      return child !== owner.discriminant
    case 'TryStatement':
      return child === owner.handler
    default:
      return 'body' in owner && owner.body === child && /^(?:For|While|DoWhile)|Function|Method$/.test(owner.type)
  }
}

function isText(node: Syntax.Node): boolean {
  if (node.type === 'BinaryExpression') return node.operator === '+'
  if (node.type === 'CallExpression') return memberOf(node.callee)?.name === 'join'
  return node.type === 'StringLiteral' || node.type === 'TemplateLiteral' || node.type === 'TaggedTemplateExpression'
}

/** Calls whose arguments are compared or shown: test expectations, searches in a string, logs and errors. */
const mentioningCall =
  /^(?:to[A-Z]\w*|expect|assert\w*|(?:string|object|array)(?:Containing|Matching)|(?:not)?(?:[dD]eep)?(?:[sS]trict)?[eE]qual|eql|called\w*With\w*|withArgs|it|test|describe|includes?|contains?|(?:starts|ends)With|indexOf|replace(?:All)?|split|log|debug|info|warn|error|\w*Error)$/

/** Whether a text is only a part of a longer one, a type, a key, or something that is compared or shown. */
function isOnlyMentioned({ node, parent }: Visit): boolean {
  const around = parent?.node
  if (around?.type === 'ObjectProperty' && around.key === node) return true
  if (around?.type === 'TaggedTemplateExpression' || around?.type === 'BinaryExpression') return true
  if (around?.type === 'TSLiteralType' || around?.type === 'SwitchCase') return true
  if (around?.type === 'JSXAttribute') return around.name.name === 'placeholder'
  let holder = parent
  while (holder && /^(?:Object|Array)Expression$|^ObjectProperty$/.test(holder.node.type)) holder = holder.parent
  const call = holder?.node
  if (!call || !(isCall(call) || call.type === 'NewExpression')) return false
  return mentioningCall.test(memberOf(call.callee)?.name ?? keyName(call.callee) ?? '')
}

function privateNameOf({ node, parent }: Visit): string | undefined {
  if (node.type === 'ClassPrivateMethod' || (node.type === 'ClassMethod' && node.accessibility === 'private')) {
    return keyName(node.key, node.computed)
  }
  const isExported = (visit: Visit | undefined): boolean => visit?.node.type.startsWith('Export') === true
  if (node.type === 'FunctionDeclaration') return isExported(parent) ? undefined : node.id?.name
  return parent?.node.type === 'VariableDeclarator' && !isExported(parent.parent?.parent)
    ? keyName(parent.node.id)
    : undefined
}
