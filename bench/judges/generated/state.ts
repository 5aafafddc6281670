import type { Random } from './random.js'
import { type Label, type Property, type Sort, type World, withImplied } from './world.js'

/** Only as much of a type as it takes to write queries that mostly run. */
export type Kind = Sort | 'node' | 'relationship' | 'nodes' | 'relationships' | 'path' | 'map' | 'mixed'

export interface Variable {
  name: string
  kind: Kind
  /** The label or type that it was found by. */
  label?: Label | undefined
}

export type Scope = readonly Variable[]

/** What the parts of one generated query share. */
export class State {
  readonly random: Random
  readonly world: World
  /** Whether the query may ignore the schema and mix up types. If not, any error that is found in it is false. */
  readonly isWild: boolean
  readonly isCypher25: boolean
  /** Whether a pattern may start from any node, which needs a database of its own. */
  readonly mayScan: boolean
  /** Whether the query is the source of a `cypher` template, with optional fragments. */
  readonly isTemplate: boolean
  /** Each pattern multiplies the rows. */
  patternsLeft = 3
  /** A template has types only up to 32 combinations of fragments that are no conditions. */
  choicesLeft = 5
  #names = 0

  constructor(random: Random, world: World, hasCypher25: boolean, mayScan: boolean, isTemplate: boolean) {
    this.random = random
    this.world = world
    this.isWild = random.chance(0.6)
    this.isCypher25 = hasCypher25 && random.chance(0.5)
    this.mayScan = mayScan
    this.isTemplate = isTemplate
  }

  newName(): string {
    return `v${this.#names++}`
  }

  newFlag(): string {
    return `on.${this.newName()}`
  }

  /** True now and then, in a wild query. */
  strays(probability: number): boolean {
    return this.isWild && this.random.chance(probability)
  }

  /** Favours the latest variables. */
  variable(scope: Scope, ...kinds: Kind[]): Variable | undefined {
    const fitting = scope.filter(({ kind }) => kinds.includes(kind))
    return fitting.length > 0 ? this.random.pick(this.random.chance(0.4) ? fitting.slice(-2) : fitting) : undefined
  }

  /** The properties of a label that have one type. */
  propertiesOf(label: Label | undefined): Property[] {
    const declared = label ? withImplied(label).flatMap(({ properties }) => properties) : []
    return declared.filter(({ sorts }) => this.isWild || sorts.length === 1)
  }

  /** In a wild query, it may be a property that the label lacks. */
  property(label: Label | undefined): Property | undefined {
    const own = this.propertiesOf(label)
    if (own.length > 0 && !this.strays(0.2)) return this.random.pick(own)
    const others = [...this.world.labels, ...this.world.types].flatMap(({ properties }) => properties)
    return this.isWild && others.length > 0 ? this.random.pick(others) : undefined
  }
}
