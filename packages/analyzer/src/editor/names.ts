// Where queries and schema files name labels, relationship types and properties.
import type { Schema } from '../api.js'
import { entityIn, entityKinds } from '../graph/graph.js'
import { parse } from '../syntax/parser.js'
import { child, descendants, nameOf, type Syntax, type Tree } from '../syntax/tree.js'
import * as T from '../types/type.js'
import type { GraphName } from './api.js'
import { innermost, type Traced, traceQuery } from './traced.js'

const labelHolders = /^(labelType|impliedLabelSet|nodeLabelsIs|insertNodeLabelExpression|multiLabelNodePattern)$/
const typeHolders = /^(relType|insertRelationshipLabelExpression|multiRelTypeRelPattern)$/

/**
 * For a `symbolicNameString` and the trees around it: `NODE` if it is a label, `RELATIONSHIP` if it is a relationship
 * type, both if it may be either, and 0 if it is another name.
 */
export function labelKindsAt([name, parent, ...outer]: readonly Syntax[], traced?: Traced): number {
  if (name?.type !== 'symbolicNameString' || !parent) return 0
  if (typeHolders.test(parent.type)) return T.RELATIONSHIP
  if (parent.type === 'labelOrRelType') return T.ENTITY
  if (labelHolders.test(parent.type)) return T.NODE
  if (!/^(labelExpression\d?|comparisonExpression6)$/.test(parent.type)) return 0
  const holder = innermost([parent, ...outer], /^(nodePattern|relationshipPattern|comparisonExpression6)$/)?.type
  if (holder !== 'comparisonExpression6') return holder === 'nodePattern' ? T.NODE : T.RELATIONSHIP
  return traced?.trace.labelKinds.get(name.start) ?? T.ENTITY
}

/** Calls `visit` for each name, with the trees around it, innermost first. */
function eachName(tree: Tree, visit: (path: Tree[]) => void, outer: Tree[] = []): void {
  const path = [tree, ...outer]
  if (tree.type === 'symbolicNameString') visit(path)
  else for (const part of tree.children) if (part.children) eachName(part, visit, path)
}

function namesIn(tree: Tree, ownersAt: (path: Tree[]) => string[] | undefined, traced?: Traced): GraphName[] {
  const names: GraphName[] = []
  eachName(tree, (path) => {
    const [syntax, parent] = path as [Tree, Tree]
    const place = { name: nameOf(syntax), start: syntax.start, end: syntax.end }
    const kinds = labelKindsAt(path, traced)
    if (kinds & T.NODE) names.push({ ...place, kind: 'label', owners: [] })
    if (kinds & T.RELATIONSHIP) names.push({ ...place, kind: 'relationship-type', owners: [] })
    const owners = parent.type === 'propertyKeyName' ? ownersAt(path) : undefined
    if (owners) names.push({ ...place, kind: 'property', owners })
  })
  return names
}

/** The labels, relationship types and properties that a query names. The keys of maps are no properties. */
export function namesInQuery(text: string, schema: Schema | undefined): GraphName[] {
  const traced = traceQuery(text, schema)
  if (!traced) return []
  const ownersAt = (path: Tree[]): string[] | undefined => {
    // Indexes and constraints are not inferred, and name their labels in a pattern beside the property.
    const command = innermost(path, /^(createIndex|createConstraint)$/)
    if (command) return namesIn(command, () => undefined).map(({ name }) => name)
    const owner = traced.trace.owners.get((path[0] as Tree).start)
    return owner && T.can(owner, T.ENTITY) && !owner.parameter ? labelsOf(owner, traced) : undefined
  }
  return namesIn(traced.tree, ownersAt, traced).filter(({ end }) => end <= text.length)
}

/** Empty if the value may have any label. */
function labelsOf(owner: T.Type, { trace: { graph } }: Traced): string[] {
  const sets = entityKinds
    .filter((kind) => T.can(owner, kind))
    .flatMap((kind) => {
      const entity = entityIn(owner, kind)
      const known = graph?.labelSets(kind, entity) ?? entity?.origins.map(({ labels }) => [...labels]) ?? [[]]
      return known.map((labels) => (labels.length > 0 && graph?.labelCatalog(kind)?.related(labels)) || labels)
    })
  return sets.some((labels) => labels.length === 0) ? [] : [...new Set(sets.flat())]
}

/** The names in a schema file. Those that declare a label or a type come before those that only refer to it. */
export function namesInSchema(text: string): GraphName[] {
  const tree = parse(text.replace(/^\uFEFF/, ' '), 'schemaText')
  if ('code' in tree) return []
  const identifying = [...descendants(tree, 'identifyingLabel'), ...descendants(tree, 'identifyingRelationship')]
  const declarations = new Set(identifying.map((part) => descendants(part, 'symbolicNameString')[0]?.start))
  const names = namesIn(tree, (path) => {
    const element = innermost(path, /^(nodeTypeSpecification|arcTypePointingRight)$/)
    const label = child(element, 'identifyingLabel') ?? child(element, 'identifyingRelationship')
    return label && descendants(label, 'symbolicNameString').map(nameOf)
  })
  return names.sort((a, b) => Number(declarations.has(b.start)) - Number(declarations.has(a.start)))
}
