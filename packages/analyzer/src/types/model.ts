// The analyzer's own form of a type: one record for a whole union, so that most operations are a mask.
import type { FloatWrite, Span } from '../api.js'

/** A part that is missing, such as the `element` of a list, can be anything. */
export interface Type {
  readonly kinds: number
  readonly element?: Type | undefined
  readonly shape?: Shape | undefined
  readonly node?: Entity | undefined
  readonly relationship?: Entity | undefined
  /** The nodes and relationships of a path. */
  readonly steps?: Type | undefined
  /** The number of types within it, and how deep they nest. */
  readonly size?: number
  readonly depth?: number
  /** Set if the value was read from a property of the schema. */
  readonly declared?: Declared | undefined
  /** Set if the value is a parameter, or a part of one. */
  readonly parameter?: ParameterSlot | undefined
  /** The parameters and integer literals whose numbers it passes on, so that an integer there is an integer here. */
  readonly numberSources?: readonly (ParameterSlot | Span)[] | undefined
}

/** A property as the schema has it. Its type holds null if it can be absent. */
export interface Declared {
  readonly name: string
  readonly type: Type
}

export interface Entry {
  readonly type: Type
  readonly optional: boolean
}

export interface Shape {
  readonly entries: ReadonlyMap<string, Entry>
  /** Whether there can be more keys. `undeclared` ones come from labels that the query does not name. */
  readonly others: 'none' | 'undeclared' | 'any'
}

/** A class of nodes or relationships that began alike. For a relationship, its type stands as its one label. */
export interface Origin {
  readonly id: string
  /** Labels that each had when the query began, or when the query created it. */
  readonly labels: readonly string[]
  /** Set for those that one pattern of the query creates. The others were stored before, and fit the schema. */
  readonly created?: Creation
}

/** What one pattern of the query creates. */
export interface Creation {
  /** A type that holds null means that the property can be absent. */
  readonly properties: Map<string, Type>
  /** The type of every other property. */
  others: Type
  readonly hasDynamicLabels: boolean
}

/** What is known about a node or a relationship. */
export interface Entity {
  /** It is from one of these. */
  readonly origins: readonly Origin[]
  /** Labels that it was seen to have. */
  readonly labels: readonly string[]
  /** What properties were seen or set to hold. A write anywhere in the query may still change them. */
  readonly facts: ReadonlyMap<string, Type>
}

/** A parameter, or a key or the elements of one. It gathers what the query's uses of it call for. */
export interface ParameterSlot {
  /** Its type in an expression, where nothing is assumed about it. */
  readonly value: Type
  /** What its uses call for. */
  readonly entry: Entry
  /** What the server gets if the caller keeps to that. */
  readonly sent: Type
  readonly fields: ReadonlyMap<string, ParameterSlot>
  readonly isOpen: boolean
  /** Whether some use takes an integer and no float. */
  readonly needsInteger: boolean
  expect(type: Type): void
  /** It is equated with a property of this type. */
  lookUp(type: Type): void
  allowNull(): void
  /** It is used whole, so that any key may matter. */
  allowAnyKey(): void
  /** `alternatives` are the other kinds that have this key, as a date has a `year`. */
  field(key: string, alternatives?: number): ParameterSlot
  element(): ParameterSlot
  /** It is stored as it is. `mayBeLeftOut` is for a key that need not be there, though it may not be null. */
  storeIn(property: Declared, mayBeLeftOut?: boolean): void
  /** Its numbers reach a float property unconverted, perhaps through `coalesce`, `CASE`, a list or arithmetic. */
  storeAsFloat(property: Declared, span: Span, conversion?: FloatWrite['conversion']): void
}
