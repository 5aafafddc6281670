import { nameOf, type Tree } from '../syntax/tree.js'
import * as T from '../types/type.js'
import { type Context, quoted } from './context.js'

type Variables = ReadonlyMap<string, T.Type>

/** The columns of a query, in order. Undefined if it does not end in `RETURN`. */
export type Columns = ReadonlyMap<string, T.Type> | undefined

/** Where a query stands, which decides how it may end and what it sees. */
export interface Placement {
  readonly role: 'statement' | 'call' | 'test' | 'collect'
  /** The variables that a first `WITH` may import. */
  readonly outer?: Scope | undefined
}

/** Queries hold expressions and expressions hold queries, so each reaches the other through this. */
export interface Inference {
  expression(tree: Tree, scope: Scope): T.Type
  query(tree: Tree, scope: Scope, placement: Placement): Columns
}

interface ScopeState {
  readonly inference: Inference
  readonly variables: Variables
  /** The variables of an outer query, which outlast `WITH`, with the types that they came in with. */
  readonly imported: Variables
  /** Set where an aggregate may stand. `isGrouped` means that each has at least one row to work on. */
  readonly aggregation?: { readonly input: Scope; readonly isGrouped: boolean } | undefined
  /** Set within a value that is stored in this property of the schema. */
  readonly storing?: T.Declared | undefined
  /** Whether a clause here runs once for each row of an outer one. */
  readonly isRepeated?: boolean
}

/** What an expression or a clause can see. It never changes: each method gives a new one. */
export class Scope {
  readonly context: Context
  readonly state: ScopeState

  constructor(context: Context, state: ScopeState) {
    this.context = context
    this.state = state
  }

  get variables(): Variables {
    return this.state.variables
  }

  with(changes: Partial<ScopeState>): Scope {
    return new Scope(this.context, { ...this.state, ...changes })
  }

  bind(name: string, type: T.Type): Scope {
    return this.bindAll([[name, type]])
  }

  bindAll(bindings: Iterable<readonly [string, T.Type]>): Scope {
    const variables = new Map(this.variables)
    let copied = variables.size
    for (const [name, type] of bindings) {
      variables.set(name, type)
      copied += (type.size ?? 1) + (type.node?.facts.size ?? 0) + (type.relationship?.facts.size ?? 0)
    }
    this.context.query.budget.spend(copied / 4)
    return this.with({ variables })
  }

  /** Binds a variable that must be new. */
  declare(variable: Tree, type: T.Type): Scope {
    const name = nameOf(variable)
    if (this.variables.has(name)) this.context.invalid(variable, `The variable ${quoted(name)} is already declared.`)
    return this.shadow(variable, type)
  }

  /** Binds a variable that may hide another of its name, as that of a loop does. */
  shadow(variable: Tree, type: T.Type): Scope {
    this.context.query.trace?.variable(variable, type, true, this.variables)
    return this.bind(nameOf(variable), type)
  }

  /** The scope of a subquery that sees these variables throughout. */
  subquery(imported: Variables): Scope {
    return new Scope(this.context, { inference: this.state.inference, variables: imported, imported, isRepeated: true })
  }

  lookUp(variable: Tree): T.Type {
    const name = nameOf(variable)
    const type = this.variables.get(name)
    this.context.query.trace?.variable(variable, type ?? T.anything, false, this.variables)
    if (type) return type
    const nearest = this.context.nearest(name, this.variables.keys())
    this.context.error('unknown-variable', variable, `The variable ${quoted(name)} is not defined.`, nearest)
    return T.anything
  }

  evaluate(expression: Tree): T.Type {
    return this.state.inference.expression(expression, this)
  }

  evaluateQuery(query: Tree, placement: Placement): Columns {
    return this.state.inference.query(query, this, placement)
  }

  /** Evaluates an expression that must be of one of these kinds, which a parameter then takes as its type. */
  evaluateAs(expression: Tree, kinds: number): T.Type {
    const type = this.evaluate(expression)
    this.expect(type, T.of(kinds & ~T.BYTES))
    this.context.require(type, kinds, expression)
    return type
  }

  /** Tells a parameter its type. It may be null where the result goes to a property that may be absent. */
  expect(value: T.Type, expected: T.Type): void {
    const { storing } = this.state
    value.parameter?.expect(storing && T.can(storing.type, T.NULL) ? T.orNull(expected) : expected)
  }

  /** What a loop over a value gives. */
  itemOf(list: T.Type): T.Type {
    return list.parameter ? list.parameter.element().value : T.itemOf(list)
  }
}
