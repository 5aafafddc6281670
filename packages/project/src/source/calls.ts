import type { Span } from '@cypherwire/analyzer'
import { Evaluator } from './evaluate.js'
import type { Module, Site } from './module.js'
import type { Modules } from './modules.js'
import { SentParameters } from './parameters.js'
import type { Query } from './query.js'
import { isValue, type Place, textOf } from './query-text.js'
import { readMethods, receiverOf } from './receiver.js'
import { resemblesCypher } from './resemblance.js'
import { Resolver } from './resolve.js'
import { type Expression, isCall, keyName, memberOf } from './scope.js'

const queryMethods = new Set(['run', 'read', 'write', 'batch', 'executeQuery'])
/** Spares the parser the files that cannot matter. */
const mayHoldQuery = /\.\s*(?:run|read|write|batch|executeQuery)\s*(?:[(<]|\?\.)|cypher|bulkWrite|bigint/
const objectForms = [
  ['text', 'parameters'],
  ['statement', 'parameters'],
  ['cypher', 'params'],
] as const
const maxBranchDepth = 8

/** How a call uses its query. */
interface Use {
  readonly site: Site
  readonly onDriver: boolean
  readonly readOnly: boolean
  /** The arguments after the query: parameters and options, or options alone. */
  readonly rest: readonly Expression[]
  readonly addedParameters?: [string, Expression | undefined][]
}

/** Finds the queries in the programs of a project. */
export class QueryFinder {
  readonly queries: Query[] = []
  readonly searched: readonly Module[]
  /** Whether a driver is made with `integers: 'bigint'`. */
  usesBigintMode = false
  readonly #resolver: Resolver
  readonly #evaluator: Evaluator

  constructor(modules: Modules) {
    this.#resolver = new Resolver(modules)
    this.#evaluator = new Evaluator(this.#resolver)
    this.searched = [...modules.texts].filter(([, text]) => mayHoldQuery.test(text)).map(([path]) => modules.at(path))
    for (const { calls } of this.searched) for (const site of calls) this.#call(site)
    for (const { templates } of this.searched) for (const site of templates) this.#looseTemplate(site)
  }

  #call(site: Site): void {
    const { node, scope } = site
    if (!isCall(node)) return
    const [first, ...rest] = node.arguments.map((argument): Expression => ({ node: argument, scope }))
    if (!first) return
    const method = memberOf(node.callee)
    if (method && queryMethods.has(method.name)) {
      const receiver = receiverOf({ node: method.object, scope }, this.#resolver)
      if (receiver.kind === 'platform') return
      const readOnly = receiver.readOnly || readMethods.has(method.name)
      const use = { site, onDriver: receiver.kind === 'driver', readOnly }
      if (method.name !== 'batch') this.#argument(first, { ...use, rest })
      else for (const statement of this.#statementsOf(first)) this.#argument(statement, { ...use, rest: [] })
      return
    }
    const name = this.#resolver.ownName({ node: node.callee, scope })
    if (name === 'bulkWrite' && rest[0]) {
      const addedParameters: Use['addedParameters'] = [['rows', rest[1]]]
      this.#argument(rest[0], { site, onDriver: true, readOnly: false, rest: [], addedParameters })
    } else if (name === 'connect' || name === 'createDriver') {
      this.usesBigintMode ||= [first, ...rest].some((one) => this.#resolver.stringAt(one, 'integers') === 'bigint')
    }
  }

  #statementsOf(list: Expression): Expression[] {
    const { value } = this.#resolver.originOf(list)
    if (value?.node.type !== 'ArrayExpression') return [list]
    return value.node.elements.flatMap((node) => (node ? { node, scope: value.scope } : []))
  }

  #argument(argument: Expression, use: Use): void {
    const anchors = anchorsOf(argument, use.site)
    for (const branch of this.#branchesOf(argument)) {
      const isTag = this.#evaluator.isFragment(branch)
      const { text, parameters, options } = isTag ? { text: branch, options: use.rest[0] } : unpack(branch, use.rest)
      const readOnly = use.readOnly || (options !== undefined && this.#resolver.stringAt(options, 'mode') === 'read')
      for (const pieces of this.#evaluator.textsOf(text)) {
        const resemblance = use.onDriver || isTag ? 'surely' : resemblesCypher(textOf(pieces))
        if (resemblance === 'no') continue
        const inserted = pieces.filter(isValue).map(({ expression }, index) => [`p${index}`, expression] as const)
        this.queries.push({
          pieces,
          anchors,
          form: isTag ? 'tag' : 'string',
          isCypher: resemblance === 'surely',
          readOnly,
          parameters: new SentParameters(this.#resolver, parameters, [...inserted, ...(use.addedParameters ?? [])]),
        })
      }
    }
  }

  /** What an argument can be, other than a transaction function. */
  #branchesOf(argument: Expression, depth = 0): Expression[] {
    const { value = argument, type } = this.#resolver.originOf(argument)
    const { node, scope } = value
    if (/Function/.test(node.type + (type?.node.type ?? ''))) return []
    if (node.type !== 'ConditionalExpression' || depth === maxBranchDepth) return [value]
    return [node.consequent, node.alternate].flatMap((branch) => this.#branchesOf({ node: branch, scope }, depth + 1))
  }

  /** A template that a function returns, say, is checked as far as it can be without its surroundings. */
  #looseTemplate(site: Site): void {
    if (this.#evaluator.templatesSeen.has(site.node) || !this.#evaluator.isFragment(site)) return
    for (const pieces of this.#evaluator.textsOf(site)) {
      this.queries.push({ pieces, anchors: anchorsOf(site, site), form: 'fragment', isCypher: false, readOnly: false })
    }
  }
}

interface Unpacked {
  readonly text: Expression
  readonly parameters?: Expression | undefined
  readonly options?: Expression | undefined
}

/** Takes apart `(text, parameters, options)` and `({ text, parameters }, options)`. */
function unpack(query: Expression, rest: readonly Expression[]): Unpacked {
  const { node, scope } = query
  if (node.type !== 'ObjectExpression') return { text: query, parameters: rest[0], options: rest[1] }
  // What is spread into the object may hold either key, and so stands for its unknown value.
  const field = (name: string): Expression | undefined => {
    const last = node.properties.findLast((part) => !('key' in part) || keyName(part.key, part.computed) === name)
    return last && { node: last.type === 'ObjectProperty' ? last.value : last, scope }
  }
  const [textKey, parametersKey] = objectForms.find(([key]) => field(key)) ?? objectForms[0]
  return { text: field(textKey) ?? query, parameters: field(parametersKey), options: rest[0] }
}

function anchorsOf(query: Expression, { node, scope, statementStart }: Site): Query['anchors'] {
  const at = (start: number): Place => ({ file: scope.module, start, end: start })
  const { start, end } = query.node as Span
  const method = isCall(node) ? memberOf(node.callee) : undefined
  const others = [statementStart, node.start as number, ...(method ? [method.at] : [])]
  return [{ file: scope.module, start, end }, ...others.map(at)]
}
