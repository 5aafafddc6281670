// A random schema, and a small graph that fits it.
import { parseSchema, type Schema } from '@cypherwire/analyzer'
import type { Random } from './random.js'

/** The types that properties have, as a schema file names them, with literals of each. */
export const literals = {
  INTEGER: ['0', '1', '2', '-3', '7', '9007199254740991', '4611686018427387904'],
  FLOAT: ['0.0', '1.0', '2.5', '-1.5', '1e300'],
  STRING: ['"a"', '"b"', '""', '"1"', '"2.5"', '"true"', '"😀 x"'],
  BOOLEAN: ['true', 'false'],
  DATE: ['date("2020-02-29")', 'date("1999-12-31")'],
  'ZONED DATETIME': ['datetime("2020-02-29T10:00Z")', 'datetime("2001-01-01T00:00[Europe/Berlin]")'],
  DURATION: ['duration("P1D")', 'duration("PT1.5S")'],
  POINT: ['point({x: 1, y: 2})', 'point({latitude: 1, longitude: 2})'],
  'LIST<INTEGER>': ['[1, 2]', '[0]', '[]'],
  'LIST<STRING>': ['["a", "b"]', '["1"]', '[]'],
} as const

export type Sort = keyof typeof literals
export const sorts = Object.keys(literals) as Sort[]
export const commonSorts: Sort[] = [...sorts, 'INTEGER', 'INTEGER', 'STRING', 'STRING', 'FLOAT']

export interface Property {
  key: string
  /** More than one for a union. */
  sorts: Sort[]
  isRequired: boolean
}

export interface Label {
  /** Empty for the nodes that have no label. */
  name: string
  properties: Property[]
  implies?: Label | undefined
}

export interface RelationshipType extends Label {
  ends: [Label, Label][]
}

export interface World {
  labels: Label[]
  types: RelationshipType[]
  keys: string[]
  schemaText: string
  schema: Schema
  /** Creates the graph. Each node has one of `labels`, unless the world has the database to itself. */
  script: string
}

export const withImplied = (label: Label): Label[] => (label.implies ? [label, label.implies] : [label])

/** With a `prefix` for its names, a world can share a database. */
export function createWorld(random: Random, prefix: string): World {
  const keys = ['a', 'b', 'c', 'd', 'e']
  const usualSorts = new Map(keys.map((key) => [key, random.pick(commonSorts)]))
  const properties = (share: number, mayDiffer: boolean): Property[] =>
    random.some(keys, share).map((key) => {
      const usual = usualSorts.get(key) as Sort
      const other = random.pick(sorts.filter((sort) => !sort.startsWith('LIST')))
      const own = mayDiffer && random.chance(0.25) ? random.pick([[other], [usual, other]]) : [usual]
      return { key, sorts: [...new Set(own)], isRequired: random.chance(0.6) }
    })
  const labels: Label[] = ['A', 'B', 'C'].map((name) => ({
    name: prefix + name,
    properties: properties(0.65, name !== 'A'),
  }))
  if (random.chance(0.5)) labels.push({ name: `${prefix}D`, properties: properties(0.4, false), implies: labels[0] })
  const unlabelled: Label[] = !prefix && random.chance(0.3) ? [{ name: '', properties: properties(0.5, true) }] : []
  const all = [...labels, ...unlabelled]
  const types = ['R', 'S'].map(
    (name): RelationshipType => ({
      name: prefix + name,
      properties: properties(0.5, true),
      ends: random.times(1, 3, () => [random.pick(labels), random.pick(all)]),
    }),
  )

  /** Undefined if the labels contradict each other. */
  const mapFor = (owners: Label[]): string | undefined => {
    const entries: string[] = []
    for (const key of keys) {
      const declared = owners.flatMap((owner) => owner.properties.filter((property) => property.key === key))
      const shared = sorts.filter((sort) => declared.length > 0 && declared.every((it) => it.sorts.includes(sort)))
      const isRequired = declared.some((property) => property.isRequired)
      if (isRequired && shared.length === 0) return undefined
      if (shared.length > 0 && (isRequired || random.chance(0.5)))
        entries.push(`${key}: ${random.pick(literals[random.pick(shared)])}`)
    }
    return `{${entries.join(', ')}}`
  }
  const nodes = [...all, ...random.times(2, 3, () => random.pick(all))].map((label, index) => {
    const mixed = [...withImplied(label), ...(label.name && random.chance(0.3) ? withImplied(random.pick(labels)) : [])]
    const owners = [...new Set(mapFor(mixed) ? mixed : withImplied(label))]
    const names = owners.map(({ name }) => name && `:${name}`).join('')
    return { owners, variable: `n${index}`, pattern: `(n${index}${names} ${mapFor(owners)})` }
  })
  const nodeWith = (label: Label): string => random.pick(nodes.filter(({ owners }) => owners.includes(label))).variable
  const relationships = types.flatMap((type) =>
    [...type.ends, ...random.times(1, 2, () => random.pick(type.ends))].map(
      ([from, to]) => `(${nodeWith(from)})-[:${type.name} ${mapFor([type])}]->(${nodeWith(to)})`,
    ),
  )

  const schemaText = printWorld(all, types)
  const script = `CREATE ${[...nodes.map(({ pattern }) => pattern), ...relationships].join(', ')}`
  return { labels, types, keys, schemaText, schema: parseSchema(schemaText), script }
}

function printWorld(labels: Label[], types: RelationshipType[]): string {
  const properties = (owner: Label): string =>
    `{${owner.properties.map(({ key, sorts, isRequired }) => `${key} :: ${sorts.map((sort) => sort + (isRequired ? '!' : '')).join(' | ')}`).join(', ')}}`
  const end = ({ name }: Label): string => (name ? `(:${name})` : '()')
  const elements = [
    ...labels.map(
      (label) => `(:\`${label.name}\` => ${label.implies ? `:${label.implies.name} ` : ''}${properties(label)})`,
    ),
    ...types.flatMap((type) =>
      type.ends.map(
        ([from, to], index) => `${end(from)}-[:${type.name} => ${index === 0 ? properties(type) : ''}]->${end(to)}`,
      ),
    ),
  ]
  return `// cypherwire schema, version 1\nALTER CURRENT GRAPH TYPE SET { ${elements.join(', ')} }`
}
