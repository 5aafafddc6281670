// Which nodes, relationships and properties a query may touch.
import { builtInFunction } from '../expressions/functions.js'
import { labelAlternatives } from '../syntax/labels.js'
import { child, nameOf, required, type Tree } from '../syntax/tree.js'
import { Flow } from './flow.js'
import type { PatternElement } from './patterns.js'
import { searchProcedures } from './reading.js'

/** The nodes or relationships that come from one place in a query. */
export interface Source {
  readonly kind: PatternElement['kind']
  /** Its first place in a pattern. Absent if it comes from a function or a procedure. */
  readonly tree?: Tree
  /** One entry for each label expression on it. Each of its elements has all the labels of one list in every entry. */
  readonly labels: readonly (readonly (readonly string[])[])[]
}

export interface PropertyRead {
  readonly tree: Tree
  /** Undefined if it is computed, or if all properties are read. */
  readonly key: string | undefined
  readonly owners: readonly Source[]
}

export interface Reach {
  /** What patterns match anew. All other nodes and relationships are these, their ends, or come from procedures. */
  readonly matched: readonly Source[]
  /** The relationship patterns that pass through nodes which they do not show. */
  readonly skipping: readonly Tree[]
  readonly reads: readonly PropertyRead[]
  readonly returnsEntities: boolean
}

/** Whether each element of a source surely has a label, or a type, that passes the test. */
export function surelyHas({ labels }: Source, test: (label: string) => boolean): boolean {
  return labels.some((alternatives) => alternatives.every((all) => all.some(test)))
}

export function reachOf(statement: Tree): Reach {
  const flow = new EntityFlow()
  const returnsEntities = allIn(flow.follow(statement)).length > 0
  return { matched: [...flow.matched.values()], skipping: [...flow.skipping], reads: flow.reads, returnsEntities }
}

/** The nodes and relationships that a value may be, and those that it may hold at any depth. */
interface Entities {
  readonly is: readonly Source[]
  readonly holds: readonly Source[]
  /** Those of `holds` that may lie inside a map. Only they can be the value of a named key. */
  readonly keyed: readonly Source[]
}

const none: Entities = { is: [], holds: [], keyed: [] }
const anyNode: Source = { kind: 'node', labels: [] }
const anyEntity: Source[] = [anyNode, { kind: 'relationship', labels: [] }]

const allIn = (values: readonly Entities[]): Source[] => [
  ...new Set(values.flatMap(({ is, holds }) => [...is, ...holds])),
]

const listOf = (items: readonly Entities[]): Entities => ({
  is: [],
  holds: allIn(items),
  keyed: [...new Set(items.flatMap(({ keyed }) => keyed))],
})

/** These may lie anywhere in the value. */
const anywhere = (sources: readonly Source[]): Entities => ({ is: sources, holds: sources, keyed: sources })

// These read no properties. Any other function may take a node for a map, as `date(n)` and `isEmpty(n)` do.
const givesNoEntity = /^(id|elementid|labels|type|count|size|length|path_length|exists|valuetype)$/
const givesList = /^(collect|collect_list|nodes|relationships|tail|reverse)$/
const givesOperand = /^(coalesce|nullif|min|max)$/
const givesItem = /^(head|last|coll\.\w+)$/

/** These read the properties of their argument, but not of what it holds. */
const readsOnlyTop = /^(keys|properties|isempty|cardinality)$/

class EntityFlow extends Flow<Entities> {
  /** By pattern, since the body of a loop is followed more than once. */
  readonly matched = new Map<Tree, Source>()
  readonly skipping = new Set<Tree>()
  readonly reads: PropertyRead[] = []

  protected unknown(): Entities {
    return anywhere(anyEntity)
  }

  protected override yielded(procedure: string, column: string): Entities {
    if (!searchProcedures.has(procedure)) return this.unknown()
    return { ...none, is: anyEntity.filter(({ kind }) => kind === column) }
  }

  protected either(values: readonly Entities[]): Entities {
    return {
      is: [...new Set(values.flatMap(({ is }) => is))],
      holds: [...new Set(values.flatMap(({ holds }) => holds))],
      keyed: [...new Set(values.flatMap(({ keyed }) => keyed))],
    }
  }

  /** Where a list is wanted, a value that is none counts as a list of itself. */
  protected itemOf(list: Entities): Entities {
    return { ...list, is: allIn([list]) }
  }

  protected listOf(item: Entities): Entities {
    return listOf([item])
  }

  protected match(places: readonly PatternElement[], known: Entities | undefined): Entities {
    const [{ tree, kind, isRepeated }] = places as [PatternElement]
    const skipping = places.filter(({ skipsNodes }) => skipsNodes)
    for (const place of skipping) this.skipping.add(place.tree)
    // A path through this relationship holds the nodes that it skips.
    const holds = skipping.length > 0 ? [anyNode] : []
    // Its labels here say nothing of a known value, which an OPTIONAL MATCH keeps even if it lacks them.
    if (known) return this.either([isRepeated ? this.itemOf(known) : known, { ...none, holds }])
    const labels = places.map((place) => labelAlternatives(child(place.tree, 'labelExpression')))
    const source = this.matched.get(tree) ?? { kind, tree, labels }
    this.matched.set(tree, source)
    return { ...none, is: [source], holds }
  }

  protected readKey(owner: Entities, key: string | undefined, tree: Tree): Entities {
    const isPosition = /^\[-?\d+\]$/.test(nameOf(tree)) && tree.type === 'postFix'
    if (owner.is.length > 0 && !isPosition) this.reads.push({ tree, key, owners: owner.is })
    if (key !== undefined) return anywhere(owner.keyed)
    return { ...owner, is: isPosition ? allIn([owner]) : owner.holds }
  }

  protected operation(tree: Tree, operands: readonly Entities[]): Entities {
    if (tree.type === 'functionInvocation') return this.#call(tree, operands)
    if (/^(expression[4578]|comparisonExpression6)$/.test(tree.type)) return none
    if (/^(expression6|postFix|listLiteral)$/.test(tree.type)) return listOf(operands)
    if (/^map(Projection)?$/.test(tree.type)) return { ...anywhere(allIn(operands)), is: [] }
    // The server simplifies `x AND true`, `NOT NOT x` and `+x` to `x`, whatever that is.
    if (/^(expression(3|9|10|11)?|(extendedC|c)ase(Expression|Alternative))$/.test(tree.type))
      return this.either(operands)
    this.#readAll(tree, operands)
    return none
  }

  #call(tree: Tree, operands: readonly Entities[]): Entities {
    const name = nameOf(required(tree, 'functionName')).toLowerCase()
    if (givesNoEntity.test(name)) return none
    if (givesOperand.test(name)) return this.either(operands)
    if (givesList.test(name)) return listOf(operands)
    if (givesItem.test(name)) return this.itemOf(listOf(operands))
    if (name === 'startnode' || name === 'endnode') return { ...none, is: [anyNode] }
    if (readsOnlyTop.test(name)) {
      const values = this.readKey(this.either(operands), undefined, tree)
      return name === 'properties' ? { ...values, is: [] } : none
    }
    this.#readAll(tree, operands)
    return builtInFunction(name) ? none : this.unknown()
  }

  #readAll(tree: Tree, operands: readonly Entities[]): void {
    this.readKey({ ...none, is: allIn(operands) }, undefined, tree)
  }

  protected fold(initial: Entities, _list: Entities, step: (accumulator: Entities) => Entities): Entities {
    const once = allIn([initial, step(initial)])
    if (once.length === 0) return none
    // Later steps can move these in and out of lists and maps.
    const widened = anywhere(once)
    return this.either([widened, step(widened)])
  }
}
