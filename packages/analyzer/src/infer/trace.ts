import type { Graph } from '../graph/graph.js'
import type { Hop } from '../graph/hops.js'
import type { Tree } from '../syntax/tree.js'
import type * as T from '../types/type.js'

export interface VariableUse {
  readonly syntax: Tree
  readonly type: T.Type
  readonly isDeclaration: boolean
  /** The variables that could have stood there. */
  readonly visible: ReadonlyMap<string, T.Type>
}

/**
 * What inference learns at each place of a query, which an editor then asks about. Inference may pass a place several
 * times, and the last pass is the one that holds. Each map has the start of the place as its key.
 */
export class Trace {
  /** Of the last pass. */
  graph: Graph | undefined
  /** By the tree itself, since `a` and `a + b` start alike. */
  readonly expressions = new Map<Tree, T.Type>()
  readonly variables = new Map<number, VariableUse>()
  /** Whether a name is a label or a relationship type: `NODE`, `RELATIONSHIP` or both. */
  readonly labelKinds = new Map<number, number>()
  /** The value whose property or key is named. */
  readonly owners = new Map<number, T.Type>()
  readonly hops = new Map<number, Hop>()

  variable(syntax: Tree, type: T.Type, isDeclaration: boolean, visible: VariableUse['visible']): void {
    this.variables.set(syntax.start, { syntax, type, isDeclaration, visible })
  }
}
