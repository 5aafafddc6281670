// Follows values through a query's variables. Unlike the inference of types it assumes nothing about the database, so
// what it finds holds for data that has left the schema behind.
import { builtInFunction } from '../expressions/functions.js'
import { constantString, mapEntries } from '../expressions/literals.js'
import { Budget } from '../limits.js'
import { child, children, descendants, has, nameOf, required, subtrees, type Tree, walk } from '../syntax/tree.js'
import { elementsOf, type PatternElement } from './patterns.js'

type Variables<Value> = ReadonlyMap<string, Value>

interface Scope<Value> {
  readonly variables: Variables<Value>
  /** Those of an enclosing query, which outlast a `WITH`. */
  readonly imported: Variables<Value>
  /** Those that an expression can read, but that a pattern in it may declare anew. */
  readonly uncertain?: Variables<Value>
}

const noVariables = new Map<string, never>()
const nameRules = /^(functionName|propertyKeyName|symbolicNameString|type)$/

function bind<Value>(scope: Scope<Value>, entries: Iterable<readonly [string, Value]>): Scope<Value> {
  return { ...scope, variables: new Map([...scope.variables, ...entries]) }
}

function bindUncertain<Value>(scope: Scope<Value>, entries: Variables<Value>): Scope<Value> {
  return { ...scope, uncertain: new Map([...(scope.uncertain ?? []), ...entries]) }
}

function mayGroupRows(body: Tree): boolean {
  let groups = has(body, 'DISTINCT') || has(body, 'groupBy')
  walk(body, (tree) => {
    if (tree.type === 'functionName') groups ||= builtInFunction(nameOf(tree))?.isAggregate !== false
    groups ||= tree.type === 'countStar'
    return !groups
  })
  return groups
}

/** What the `WITH` at the start of a subquery takes from outside. */
function importedBy<Value>(clause: Tree, outer: Variables<Value>): Iterable<[string, Value]> {
  const items = required(required(clause, 'returnBody'), 'returnItems')
  const names = subtrees(items).map((item) => nameOf(required(item, 'expression')))
  return [...outer].filter(([name]) => has(items, 'TIMES') || names.includes(name))
}

/** A subclass says what it knows of a `Value`, and how each operation changes that. */
export abstract class Flow<Value> {
  readonly #budget = new Budget()

  /** A value of which nothing is known. */
  protected abstract unknown(): Value
  /** Any one of the values. */
  protected abstract either(values: readonly Value[]): Value
  protected abstract itemOf(list: Value): Value
  /** A list with an item for each of `source`, or without one for each element of a path. */
  protected abstract listOf(item: Value, source?: Value): Value
  /** What a variable matches, from all its places in one clause's patterns. `known` is its value if it had one. */
  protected abstract match(places: readonly PatternElement[], known: Value | undefined): Value
  /** Without a `key`, any or all of them may be read. */
  protected abstract readKey(owner: Value, key: string | undefined, place: Tree): Value
  /** Any expression that declares no variable, with the values of its subtrees. A postfix has its owner first. */
  protected abstract operation(tree: Tree, operands: readonly Value[]): Value
  /** The accumulator's value after `step` has run for each item of `list`. */
  protected abstract fold(initial: Value, list: Value, step: (accumulator: Value) => Value, tree: Tree): Value

  /** A procedure's column. */
  protected yielded(_procedure: string, _column: string): Value {
    return this.unknown()
  }

  /** A list with an item for each row. */
  protected collected(item: Value): Value {
    return this.listOf(item)
  }

  /** Follows a subquery in an expression, or with a `list` the body of a loop over it. */
  protected nested<Result>(body: () => Result, _tree: Tree, _list?: Value): Result {
    return body()
  }

  /** Follows the branches of a `UNION` or `WHEN`, which all start from the same rows. */
  protected branches<Result>(bodies: readonly (() => Result)[]): Result[] {
    return bodies.map((body) => body())
  }

  /** The clauses that follow run for each item of the list. */
  protected unwind(_list: Value, _clause: Tree): void {}

  /** A `WITH` or `RETURN` has ended. */
  protected projected(): void {}

  /** Gives the values of a `statement`'s columns. It throws `LimitExceeded` for one that is too complex. */
  follow(statement: Tree): Value[] {
    const query = child(statement, 'queryWithLocalDefinitions')
    return query ? [...this.#query(query, { variables: noVariables, imported: noVariables }).values()] : []
  }

  /** Gives the columns. `outer` is what a leading `WITH` can import. */
  #query(tree: Tree, start: Scope<Value>, outer?: Variables<Value>): Variables<Value> {
    let columns: Variables<Value> | undefined
    for (const part of subtrees(required(tree, 'nextStatement'))) {
      const scope = columns ? bind({ ...start, variables: start.imported }, columns) : start
      const importable = columns || part.type === 'when' ? undefined : outer
      const branches = this.branches(
        subtrees(part).map((branch) => () => {
          for (const condition of children(branch, 'expression')) this.#evaluate(condition, scope)
          return this.#single(child(branch, 'singleQuery') ?? branch, scope, importable)
        }),
      )
      const names = new Set(branches.flatMap((branch) => [...branch.keys()]))
      const valuesOf = (name: string): Value[] => branches.map((branch) => branch.get(name) ?? this.unknown())
      columns = new Map([...names].map((name) => [name, this.either(valuesOf(name))]))
    }
    return columns ?? noVariables
  }

  #single(tree: Tree, start: Scope<Value>, outer: Variables<Value> | undefined): Variables<Value> {
    const braced = child(tree, 'queryWithLocalDefinitions')
    if (braced) return this.#query(braced, start)
    const clauses = subtrees(tree)
    let scope = outer && clauses[0]?.type === 'withClause' ? bind(start, importedBy(clauses[0], outer)) : start
    for (const clause of clauses) {
      if (clause.type === 'returnClause') return this.#project(clause, scope)
      scope = this.#clause(clause, scope)
    }
    return noVariables
  }

  #clause(tree: Tree, scope: Scope<Value>): Scope<Value> {
    this.#budget.spend(scope.variables.size / 10)
    switch (tree.type) {
      case 'matchClause':
      case 'createClause':
      case 'insertClause':
      case 'mergeClause':
        return this.#patterns(tree, scope).scope
      case 'withClause':
        return bind({ ...scope, variables: scope.imported }, this.#project(tree, scope))
      case 'unwindClause':
      case 'forListClause': {
        const list = this.#evaluate(required(tree, 'expression'), scope)
        this.unwind(list, tree)
        return bind(scope, [[nameOf(required(tree, 'variable')), this.itemOf(list)]])
      }
      case 'letClause':
        return bind(
          scope,
          subtrees(tree).map((item) => [
            nameOf(required(item, 'variable')),
            this.#evaluate(required(item, 'expression'), scope),
          ]),
        )
      case 'subqueryClause':
        return bind(scope, this.#subquery(tree, scope))
      case 'callClause': {
        for (const argument of children(tree, 'procedureArgument')) this.#evaluate(argument, scope)
        const procedure = nameOf(required(tree, 'procedureName'))
        const after = bind(
          scope,
          children(tree, 'procedureResultItem').map((item) => {
            const [column, alias = column] = subtrees(item).map(nameOf) as [string, string?]
            return [alias, this.yielded(procedure, column)]
          }),
        )
        this.#expressionsIn(child(tree, 'whereClause'), after)
        return after
      }
      default:
        this.#expressionsIn(tree, scope)
        return scope
    }
  }

  #subquery(tree: Tree, scope: Scope<Value>): Variables<Value> {
    const imports = child(tree, 'subqueryScope')
    const imported = has(imports, 'TIMES')
      ? scope.variables
      : new Map(children(imports, 'variable').map((variable) => [nameOf(variable), this.#evaluate(variable, scope)]))
    const query = required(tree, 'queryWithLocalDefinitions')
    return this.#query(query, { variables: imported, imported }, imports ? undefined : scope.variables)
  }

  #project(clause: Tree, scope: Scope<Value>): Variables<Value> {
    const body = required(clause, 'returnBody')
    const items = required(body, 'returnItems')
    const columns = new Map(has(items, 'TIMES') ? scope.variables : noVariables)
    for (const item of subtrees(items)) {
      const [expression, alias = expression] = subtrees(item) as [Tree, Tree?]
      columns.set(nameOf(alias), this.#evaluate(expression, scope))
    }
    // Sorting sees the variables from before, unless rows were grouped, and a name may stand for either value.
    const both = [...columns].map(
      ([name, value]) => [name, this.either([value, scope.variables.get(name) ?? value])] as const,
    )
    const before = mayGroupRows(body) ? bindUncertain({ ...scope, variables: scope.imported }, scope.variables) : scope
    const after = bind(before, both)
    for (const part of [...subtrees(body).slice(1), child(clause, 'whereClause')]) this.#expressionsIn(part, after)
    this.projected()
    return columns
  }

  /** For a clause or an expression that has patterns. `last` is the value of the last expression in it. */
  #patterns(tree: Tree, before: Scope<Value>): { scope: Scope<Value>; last: Value } {
    const byVariable = new Map<string | Tree, PatternElement[]>()
    for (const element of elementsOf(tree)) {
      const variable = child(element.tree, 'variable')
      const key = variable ? nameOf(variable) : element.tree
      byVariable.set(key, [...(byVariable.get(key) ?? []), element])
    }
    const declared = new Map<string, Value>()
    const values = [...byVariable].map(([name, places]) => {
      const known = typeof name === 'string' ? before.variables.get(name) : undefined
      const matched = this.match(places, known)
      const earlier = typeof name === 'string' ? before.uncertain?.get(name) : undefined
      const value = earlier ? this.either([matched, earlier]) : matched
      for (const place of places) {
        const map = child(child(place.tree, 'properties') ?? place.tree, 'map')
        for (const { key } of map ? mapEntries(map) : []) this.readKey(value, nameOf(key), key)
      }
      // Inside its group a repeated variable is one element, and outside it a list.
      const isList = places.some(({ isRepeated }) => isRepeated)
      if (typeof name === 'string') declared.set(name, isList ? this.either([value, this.listOf(value)]) : value)
      return value
    })
    walk(tree, (part) => {
      const variable = /^(pattern|patternComprehension|scoreClause)$/.test(part.type) && child(part, 'variable')
      if (variable) {
        const value = part.type === 'scoreClause' ? this.operation(part, []) : this.listOf(this.either(values))
        declared.set(nameOf(variable), value)
      }
      return part.type !== 'expression'
    })
    const scope = bind(before, declared)
    // Which of the new variables a condition inside a pattern can see depends on its place and on the server.
    const results = subtrees(tree).flatMap((part) =>
      this.#expressionsIn(
        part,
        /^(whereClause|searchClause|expression)$/.test(part.type) ? scope : bindUncertain(before, declared),
      ),
    )
    return { scope, last: results.at(-1) ?? this.unknown() }
  }

  #expressionsIn(tree: Tree | undefined, scope: Scope<Value>): Value[] {
    return (tree ? descendants(tree, 'expression') : []).map((expression) => this.#evaluate(expression, scope))
  }

  #evaluate(tree: Tree, scope: Scope<Value>): Value {
    this.#budget.spend(1)
    const parts = subtrees(tree)
    const [first] = parts as [Tree]
    switch (tree.type) {
      case 'variable':
        return scope.variables.get(nameOf(tree)) ?? scope.uncertain?.get(nameOf(tree)) ?? this.unknown()
      case 'expression2':
        return parts
          .slice(1)
          .reduce((owner, postFix) => this.#postFix(postFix, owner, scope), this.#evaluate(first, scope))
      case 'mapProjection': {
        const owner = this.#evaluate(first, scope)
        const entries = parts.slice(1).map((element) => {
          const key = child(child(element, 'property'), 'propertyKeyName')
          if (key || has(element, 'TIMES')) return this.readKey(owner, key && nameOf(key), key ?? element)
          return this.#evaluate(subtrees(element).at(-1) as Tree, scope)
        })
        return this.operation(tree, entries)
      }
      case 'propertyExistsPredicate': {
        const key = required(tree, 'propertyKeyName')
        return this.readKey(this.#evaluate(first, scope), nameOf(key), key)
      }
      case 'listComprehension':
      case 'listItemsPredicate':
      case 'reduceExpression':
      case 'allReduceExpressionValidArguments':
        return this.#loop(tree, scope)
      case 'patternComprehension':
        return this.nested(() => this.collected(this.#patterns(tree, scope).last), tree)
      case 'patternExpression':
      case 'shortestPathExpression':
        this.#patterns(tree, scope)
        return this.listOf(this.unknown())
      case 'existsExpression':
      case 'countExpression':
      case 'collectExpression':
        return this.nested(() => this.#subqueryExpression(tree, scope), tree)
      default: {
        const operands = parts.filter(({ type }) => !nameRules.test(type)).map((part) => this.#evaluate(part, scope))
        const isWrapper =
          tree.type === 'parenthesizedExpression' || (tree.children.length === 1 && operands.length === 1)
        return isWrapper ? (operands[0] as Value) : this.operation(tree, operands)
      }
    }
  }

  #postFix(tree: Tree, owner: Value, scope: Scope<Value>): Value {
    const key = child(child(tree, 'property'), 'propertyKeyName')
    if (key) return this.readKey(owner, nameOf(key), key)
    const operands = this.#expressionsIn(tree, scope)
    if (has(tree, 'DOTDOT')) return this.operation(tree, [owner, ...operands])
    return this.readKey(owner, constantString(required(tree, 'expression')), tree)
  }

  #subqueryExpression(tree: Tree, scope: Scope<Value>): Value {
    const query = child(tree, 'queryWithLocalDefinitions')
    if (!query) this.#patterns(tree, scope)
    const columns = query ? this.#query(query, { ...scope, imported: scope.variables }) : noVariables
    return tree.type === 'collectExpression'
      ? this.collected(this.either([...columns.values()]))
      : this.operation(tree, [])
  }

  #loop(tree: Tree, scope: Scope<Value>): Value {
    const [itemName, accumulatorName] = children(tree, 'variable').map(nameOf).reverse() as [string, string?]
    const expressions = children(tree, 'expression')
    const initial = accumulatorName === undefined ? undefined : this.#evaluate(expressions.shift() as Tree, scope)
    const list = this.#evaluate(expressions.shift() as Tree, scope)
    const item = this.itemOf(list)
    const inner = bind(scope, [[itemName, item]])
    const body = (within: Scope<Value>): Value[] =>
      this.nested(() => expressions.map((expression) => this.#evaluate(expression, within)), tree, list)

    if (initial !== undefined) {
      const step = (accumulator: Value): Value =>
        body(bind(inner, [[accumulatorName as string, accumulator]]))[0] as Value
      return this.fold(initial, list, step, tree)
    }
    const values = body(inner)
    if (tree.type === 'listItemsPredicate') return this.operation(tree, [])
    return this.listOf(has(tree, 'BAR') ? (values.at(-1) as Value) : item, list)
  }
}
