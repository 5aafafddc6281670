/** The types that have no parts, other than integers. */
export type ScalarKind =
  | 'boolean'
  | 'string'
  | 'float'
  | 'bytes'
  | 'date'
  | 'localTime'
  | 'zonedTime'
  | 'localDateTime'
  | 'zonedDateTime'
  | 'duration'
  | 'point'
  | 'vector'
  | 'uuid'

/** A set of Cypher values, as plain data. Only `any`, `null` and a union with `null` in it hold null. */
export type CypherType =
  | { readonly kind: 'any' }
  | { readonly kind: 'null' }
  | { readonly kind: ScalarKind }
  | {
      readonly kind: 'integer'
      /** Known to be below 2^53 in size, as counts and sizes are. */
      readonly safe?: boolean
    }
  | { readonly kind: 'list'; readonly element: CypherType }
  | ({ readonly kind: 'map' } & Fields)
  | ({
      readonly kind: 'node'
      /** Labels that the node is known to have. It may have more. */
      readonly labels: readonly string[]
    } & Fields)
  | ({
      readonly kind: 'relationship'
      /** The relationship has one of these types. Empty if that is not known. */
      readonly types: readonly string[]
    } & Fields)
  | { readonly kind: 'path' }
  | {
      readonly kind: 'union'
      /** Never `any` or another union. With no members it holds no value, as for the elements of `[]`. */
      readonly members: readonly CypherType[]
    }

/** The keys of a map, or the properties of a node or relationship. */
export interface Fields {
  readonly fields: readonly Field[]
  /** Whether a key that is not in `fields` may be read, as a value of any type. */
  readonly open: boolean
}

/** A key of a map, a property, or an argument or column of a procedure. */
export interface Field {
  readonly name: string
  /** The type of the value where it is present. A property is never null: it is absent. */
  readonly type: CypherType
  /** Whether it can be absent. */
  readonly optional: boolean
}

/** What a database holds. It is plain data, and must not be changed once `analyze` has seen it. */
export interface Schema {
  /** Such as `4.4`. Before 5, queries may use what that version removed. */
  readonly neo4jVersion?: string | undefined
  readonly nodes: readonly NodeSchema[]
  readonly relationships: readonly RelationshipSchema[]
  /** With none listed, calls of unknown procedures are not reported. */
  readonly procedures: readonly ProcedureSignature[]
  /** The functions of plugins. The analyzer knows Cypher's own. */
  readonly functions: readonly FunctionSignature[]
}

/** What nodes and relationships have in common in a schema. */
export interface ElementSchema {
  readonly properties: readonly Field[]
  /** How many the database held. For people only. */
  readonly count?: number
  /** How many of them were read, if not all. For people only. */
  readonly sampled?: number
}

/** The nodes that have a label. */
export interface NodeSchema extends ElementSchema {
  /** Null for the nodes that have no label. */
  readonly label: string | null
  /** Other labels that each of these nodes has. */
  readonly implies: readonly string[]
}

/** The relationships of a type. */
export interface RelationshipSchema extends ElementSchema {
  readonly type: string
  /** Each relationship fits one of these pairs of labels. Null fits any node, and so does an empty list. */
  readonly ends: readonly { readonly from: string | null; readonly to: string | null }[]
}

/** A procedure, as `SHOW PROCEDURES` describes it. */
export interface ProcedureSignature {
  readonly name: string
  /** Those with a default value are optional. */
  readonly arguments: readonly Field[]
  readonly columns: readonly Field[]
  /** Whether its mode is `WRITE` or `SCHEMA`. */
  readonly writes: boolean
}

/** A function of a plugin, as `SHOW FUNCTIONS` describes it. */
export interface FunctionSignature {
  readonly name: string
  /** Those with a default value are optional. */
  readonly arguments: readonly Field[]
  readonly returns: CypherType
  readonly aggregating: boolean
}

/** What `analyze` knows besides the text. */
export interface AnalyzeOptions {
  /** Without one, properties have any type, and names of labels, types, properties and plugins are not checked. */
  readonly schema?: Schema | undefined
  /** The names of the parameters that will be sent. If given, the use of any other is an error. */
  readonly parameters?: readonly string[] | undefined
  /** Makes a write an error. */
  readonly readOnly?: boolean | undefined
}

/** What a query returns, takes and does, and what is wrong with it. */
export interface Analysis {
  /** Undefined if even their names are not known. Empty if the query returns nothing. */
  readonly columns: readonly Column[] | undefined
  /** In order of first use. Undefined if the text could not be parsed. */
  readonly parameters: readonly Parameter[] | undefined
  /**
   * `read` means that it only reads the graph, and `write` that it changes the database. All else is `unknown`: bad
   * syntax, `LOAD CSV`, `SHOW`, `USE`, a plugin's function, and a procedure that neither searches nor describes the graph.
   */
  readonly access: 'read' | 'write' | 'unknown'
  readonly uses: Uses
  /** In order of position. */
  readonly findings: readonly Finding[]
}

/** The names that a query may use, sorted. */
export interface Uses {
  readonly labels: UsedNames
  readonly types: UsedNames
  readonly properties: UsedNames
  readonly functions: readonly string[]
  readonly procedures: readonly string[]
}

/** The labels, relationship types or properties that a query names. */
export interface UsedNames {
  readonly names: readonly string[]
  /** Whether it may use others too, as `MATCH (n)`, `n[$key]` and `RETURN n` do. */
  readonly open: boolean
}

/** A column of a query's result. */
export interface Column {
  readonly name: string
  /** Holds every value that the column can have, on a database that fits the schema. */
  readonly type: CypherType
}

/** A part of the text, in UTF-16 code units: `text.slice(start, end)`. */
export interface Span {
  readonly start: number
  readonly end: number
}

/** A parameter of a query. Its span is that of its first use. */
export interface Parameter extends Span {
  /** Without the `$`. */
  readonly name: string
  /** The values that its uses call for. Columns rely on it only where it is stored, equated with a property, or a condition. */
  readonly type: CypherType
  /** Where it, or a part of it, is stored unconverted in a property that holds floats and no integers. */
  readonly floatWrites: readonly FloatWrite[]
  /** The paths, as in a `FloatWrite`, of the parts that are integers only because they are equated with one. */
  readonly integerLookups: readonly (readonly string[])[]
}

/** A place where a whole number that is sent as an integer would be stored in a float property. */
export interface FloatWrite extends Span {
  /** The keys that lead from the parameter to the number, passing through lists: `['price']` for `$rows[0].price`. */
  readonly path: readonly string[]
  readonly property: string
  /** The function that would make a float of the span. There is none for a map that is stored whole. */
  readonly conversion?: 'toFloat' | 'toFloatList'
}

/** The kinds of finding. Later releases may add more. */
export type FindingCode =
  | 'syntax'
  | 'too-large'
  | 'invalid-query'
  | 'unknown-variable'
  | 'unknown-label'
  | 'unknown-relationship-type'
  | 'unknown-property'
  | 'unknown-function'
  | 'unknown-procedure'
  | 'property-of-another-label'
  | 'wrong-direction'
  | 'wrong-endpoints'
  | 'type-mismatch'
  | 'null-comparison'
  | 'quoted-parameter'
  | 'missing-property'
  | 'missing-parameter'
  | 'write-in-read'
  | 'not-analyzed'

/** A mistake in a query, or a reason why it was not analyzed. */
export interface Finding extends Span {
  readonly code: FindingCode
  readonly severity: 'error' | 'warning'
  /** One sentence, which does not repeat `nearest`. */
  readonly message: string
  /** The known name that is most like the unknown one. */
  readonly nearest?: string
  readonly fix?: Fix
}

/** A change to the text that mends a finding. */
export interface Fix {
  /** What it does, such as `Reverse the arrow`. */
  readonly title: string
  /** Whether nothing else can have been meant, so that a tool may apply it unasked. */
  readonly isCertain: boolean
  /** In order of position. They do not overlap. */
  readonly edits: readonly Edit[]
}

/** Puts `text` in place of a span. */
export interface Edit extends Span {
  readonly text: string
}
