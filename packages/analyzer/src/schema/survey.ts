// What `inferSchema` reads of a survey. The driver makes surveys, and neither package imports the other.

export interface Survey {
  readonly neo4jVersion?: string | undefined
  readonly subjects: readonly SubjectSurvey[]
  readonly constraints: readonly Rule[]
  readonly indexes: readonly Rule[]
  readonly procedures: readonly (Routine & { mode: string; returnDescription: readonly Described[] })[]
  readonly functions: readonly (Routine & { aggregating: boolean; returnDescription: string })[]
}

export type SubjectSurvey = ({ kind: 'node'; name: string | null } | { kind: 'relationship'; name: string }) & {
  count: number
  sampled: number | undefined
  groups: readonly Group[]
  unusedProperties?: readonly string[]
}

export interface Group {
  labels: readonly string[]
  endLabels: readonly string[]
  count: number
  properties: ReadonlyMap<string, { types: Iterable<string>; count: number }>
}

export interface Rule {
  type: string
  entityType: string
  labelsOrTypes: readonly string[] | null
  properties: readonly string[] | null
  propertyType?: string | null
}

export interface Described {
  name: string
  type: string
  default?: string
}

interface Routine {
  name: string
  argumentDescription: readonly Described[]
}
