import { type CypherType, type ElementSchema, parseType, type Schema, unionOf } from '@cypherwire/analyzer'
import { isBookkeepingLabel, tokenize } from '@cypherwire/core/internal'
import { counted, type SchemaFile, type SourceFinding } from '@cypherwire/project'
import type { Survey } from 'cypherwire/schema'
import { nameText, nodeText, relationshipText } from './notation.js'
import { holds, typeName } from './value-types.js'

type Subject = Survey['subjects'][number]
type Group = Subject['groups'][number]

/** One way in which some elements do not fit. */
interface Mismatch {
  readonly count: number
  /** Follows "3 nodes of (:Person)". */
  readonly detail: string
  readonly property?: string
}

/** Where the data breaks a promise of the schema file. A part of the file that no data uses breaks none. */
export function mismatches(file: SchemaFile, { subjects }: Pick<Survey, 'subjects'>): SourceFinding[] {
  return subjects.flatMap((survey) => {
    const merged = new Map<string, Mismatch>()
    // The driver's own nodes come and go with every migration and load.
    const groups = survey.groups.filter(({ labels }) => !labels.some(isBookkeepingLabel))
    for (const found of groups.flatMap((group) => mismatchesOf(group, survey, file.schema))) {
      merged.set(found.detail, { ...found, count: found.count + (merged.get(found.detail)?.count ?? 0) })
    }
    const subject = survey.kind === 'node' ? nodeText(survey.name) : relationshipText(survey.name)
    const errors = [...merged.values()].map(({ count, detail, property }): SourceFinding => {
      const elements = counted(count, `${survey.sampled === undefined ? '' : 'sampled '}${survey.kind}`)
      const message = `The database has ${count > 0 ? elements : `${survey.kind}s`} ${subject} ${detail}.`
      return { file, ...spanOf(file.text, survey, property), code: 'schema-mismatch', severity: 'error', message }
    })
    const warnings = leftovers(survey, file.schema).map((property): SourceFinding => {
      const message = `No ${survey.kind} ${subject} has ${nameText(property)}. If it was renamed, remove it here, and its readers are found.`
      return { file, ...spanOf(file.text, survey, property), code: 'schema-mismatch', severity: 'warning', message }
    })
    return [...errors, ...warnings]
  })
}

/** The properties without a type or a value, as `pull` lists one that it knows only from an index. */
function leftovers({ kind, name, sampled, groups }: Subject, { nodes, relationships }: Schema): string[] {
  if (sampled !== undefined || groups.length === 0) return []
  const element =
    kind === 'node' ? nodes.find(({ label }) => label === name) : relationships.find(({ type }) => type === name)
  const unused = element?.properties.filter((it) => !groups.some(({ properties }) => properties.has(it.name))) ?? []
  return unused.filter(({ type, optional }) => optional && type.kind === 'any').map((it) => it.name)
}

function mismatchesOf(group: Group, { kind, name }: Subject, { nodes, relationships }: Schema): Mismatch[] {
  const { count, labels, endLabels } = group
  const unlisted = [{ count, detail: 'that the schema file does not list' }]
  if (kind === 'node') {
    const node = nodes.find(({ label }) => label === name)
    if (!node) return unlisted
    const lacking = node.implies.filter((label) => !labels.includes(label))
    const others = nodes.filter(({ label }) => label !== null && labels.includes(label))
    return [
      ...lacking.map((label) => ({ count, detail: `without the label ${nameText(label)}` })),
      ...propertyMismatches(group, node, others),
    ]
  }
  const relationship = relationships.find(({ type }) => type === name)
  if (!relationship) return unlisted
  const fits = (label: string | null, found: readonly string[]): boolean => label === null || found.includes(label)
  const isListed = relationship.ends.some(({ from, to }) => fits(from, labels) && fits(to, endLabels))
  const detail = `from ${nodeText(...labels)} to ${nodeText(...endLabels)}, which the schema file does not list`
  return [...(isListed ? [] : [{ count, detail }]), ...propertyMismatches(group, relationship, [])]
}

/** A node may have a property by any of its labels, which are `others`. */
function propertyMismatches(group: Group, element: ElementSchema, others: readonly ElementSchema[]): Mismatch[] {
  const found: Mismatch[] = []
  for (const { name: property, type, optional } of element.properties) {
    const present = group.properties.get(property)
    const lacking = group.count - (present?.count ?? 0)
    if (!optional && lacking > 0) found.push({ count: lacking, property, detail: `without ${nameText(property)}` })
    if (present && !holds(type, typeOf(present))) {
      const detail = `whose ${nameText(property)} is ${typeName(typeOf(present))}, and not ${typeName(type)}`
      found.push({ count: 0, property, detail })
    }
  }
  const listed = new Set([element, ...others].flatMap(({ properties }) => properties.map(({ name }) => name)))
  for (const [property, present] of group.properties) {
    const detail = `with ${nameText(property)} :: ${typeName(typeOf(present))}, which the schema file does not list`
    if (!listed.has(property)) found.push({ count: present.count, detail })
  }
  return found
}

const typeOf = ({ types }: { types: Set<string> }): CypherType => unionOf([...types].map(parseType))

/** Where the file defines a property, or else its owner, or else the graph type. */
function spanOf(text: string, { kind, name }: Subject, property: string | undefined): { start: number; end: number } {
  const tokens = [...tokenize(text)].filter((token) => token.kind !== 'space' && token.kind !== 'comment')
  const characterAt = (index: number): string => text[tokens[index]?.start ?? -1] ?? ''
  const opening = kind === 'node' ? '(' : '['
  const owner = tokens.findIndex(
    (token, index) =>
      token.name === (name ?? '') &&
      characterAt(index - 1) === ':' &&
      characterAt(index + 1) === '=' &&
      [characterAt(index - 2), characterAt(index - 3)].includes(opening),
  )
  const isProperty = (token: (typeof tokens)[number], index: number): boolean =>
    index > owner && token.name === property && '{,'.includes(characterAt(index - 1))
  const inOwner = owner >= 0 && property !== undefined ? tokens.find(isProperty) : undefined
  const { start = 0, end = 0 } = inOwner ?? tokens[owner] ?? tokens[0] ?? {}
  return { start, end }
}
