// The visible schema in few tokens, written as patterns, which a model can copy into its query.
import { type Field, printType, type Schema } from '@cypherwire/analyzer'
import { quoteName } from '@cypherwire/analyzer/internal'
import { nearestName } from '@cypherwire/core/internal'
import { hidesAnything } from './hidden.js'
import { shortened } from './problems.js'
import { type Index, isSearchable, kindOf, sorted, type View } from './visible.js'

type Graph = Pick<Schema, 'nodes' | 'relationships'>

const askForDetails =
  'This is an outline. Ask for labels and relationship types by name to get their properties and indexes.'

/** Gives the most detailed form that fits, and cuts the least detailed one if none does. */
export function describeView(view: View, labels: readonly string[], maxLength: number): string {
  const rules = rulesOf(view)
  if (labels.length > 0)
    return fitted([...unknownNames(view, labels), ...rules, ...details(partOf(view, labels))], maxLength)
  const { nodes, relationships } = view.schema
  const names = (title: string, all: Iterable<string>): string[] => [title, ...[...all].sort().map(quoteName)]
  const labelLine = `Labels: ${[...view.names.node.keys()].sort().map(quoteName).join(', ')}`
  const forms = [
    [...rules, ...details({ nodes, relationships, indexes: view.indexes })],
    [askForDetails, ...rules, labelLine, 'Relationships:', ...relationships.flatMap((it) => arrows(it, ''))],
  ]
  const whole = forms.map((lines) => lines.join('\n')).find((text) => text.length <= maxLength)
  if (whole !== undefined) return whole
  const head = [askForDetails, ...rules].join('\n')
  const types = fitted(names('Relationship types:', view.names.relationship.keys()), (maxLength - head.length) / 2, ' ')
  const rest = fitted(names('Labels:', view.names.node.keys()), maxLength - head.length - types.length - 2, ' ')
  return fitted([head, rest, types], maxLength)
}

function rulesOf({ hidden }: View): string[] {
  if (!hidesAnything(hidden)) return []
  const rules = [
    hidden.names.node.size > 0 && 'give every node a label, also inside a repeated path',
    hidden.names.relationship.size > 0 && 'give every relationship a type',
    hidden.properties.length > 0 && 'read properties by name',
  ]
  return [`In a query, ${rules.filter(Boolean).join('; ')}.`]
}

function partOf({ schema, indexes }: View, names: readonly string[]): Graph & { indexes: readonly Index[] } {
  const isNamed = (name: string | null): boolean => name !== null && names.includes(name)
  return {
    nodes: schema.nodes.filter(({ label }) => isNamed(label)),
    relationships: schema.relationships.flatMap((relationship) => {
      if (isNamed(relationship.type)) return relationship
      const ends = relationship.ends.filter(({ from, to }) => isNamed(from) || isNamed(to))
      return ends.length > 0 ? { ...relationship, ends } : []
    }),
    indexes: indexes.filter(({ labelsOrTypes }) => labelsOrTypes?.some(isNamed)),
  }
}

function unknownNames({ names }: View, asked: readonly string[]): string[] {
  const known = [...names.node.keys(), ...names.relationship.keys()]
  return asked
    .filter((name) => !known.includes(name))
    .map((name) => {
      const nearest = nearestName(name, known)
      const hint = nearest === undefined ? '' : ` Did you mean ${quoteName(nearest)}?`
      return `There is no label or relationship type ${quoteName(shortened(name, 100))}.${hint}`
    })
}

function details({ nodes, relationships, indexes }: Graph & { indexes: readonly Index[] }): string[] {
  const section = (title: string, lines: readonly string[]): string[] => (lines.length > 0 ? [title, ...lines] : [])
  const lines = [
    ...section(
      'Nodes (? marks a property that can be absent):',
      nodes.map(
        ({ label, implies, properties }) =>
          `(${[label, ...implies].map(labelText).join('')}${propertiesText(properties)})`,
      ),
    ),
    ...section(
      'Relationships:',
      relationships.flatMap((it) => arrows(it, propertiesText(it.properties))),
    ),
    ...section(
      'Indexes:',
      sorted(indexes.map(indexText), (text) => text),
    ),
  ]
  return lines.length > 0 ? lines : ['There is nothing to describe.']
}

const labelText = (label: string | null): string => (label === null ? '' : `:${quoteName(label)}`)

function propertiesText(properties: readonly Field[]): string {
  const texts = properties.map(
    ({ name, type, optional }) =>
      `${quoteName(name)}${optional ? '?' : ''}: ${printType(type).replaceAll(' NOT NULL', '')}`,
  )
  return texts.length > 0 ? ` {${texts.join(', ')}}` : ''
}

/** Starts with the same ends share a line. The properties stand on the first. */
function arrows({ type, ends }: Graph['relationships'][number], properties: string): string[] {
  const either = (labels: readonly (string | null)[]): string =>
    labels.includes(null) ? '' : `:${labels.map((label) => quoteName(label as string)).join('|')}`
  const startsByEnds = new Map<string, (string | null)[]>()
  for (const start of new Set(ends.map(({ from }) => from))) {
    const end = either(ends.filter(({ from }) => from === start).map(({ to }) => to))
    startsByEnds.set(end, [...(startsByEnds.get(end) ?? []), start])
  }
  if (ends.length === 0) startsByEnds.set('', [null])
  return [...startsByEnds].map(
    ([end, starts], index) => `(${either(starts)})-[:${quoteName(type)}${index === 0 ? properties : ''}]->(${end})`,
  )
}

/** Only a full-text or vector index is called by its name. */
function indexText(index: Index): string {
  const { name, type, labelsOrTypes, properties } = index
  const covered = `:${labelsOrTypes?.map(quoteName).join('|')}(${properties?.map(quoteName).join(', ')})`
  if (!isSearchable(index)) return `${type} ${covered}`
  const procedure = `db.index.${type.toLowerCase()}.query${kindOf(index) === 'node' ? 'Nodes' : 'Relationships'}`
  return `${type} ${covered}: CALL ${procedure}(${JSON.stringify(name)}, ${type === 'VECTOR' ? 'count, vector' : 'text'})`
}

/** As many of the parts as fit, and how many are left out. */
function fitted(parts: readonly string[], maxLength: number, separator = '\n'): string {
  const whole = parts.join(separator)
  if (whole.length <= maxLength) return whole
  const room = maxLength - `… and ${parts.length} more`.length
  let text = ''
  let count = 0
  for (const part of parts) {
    if (text.length + part.length + separator.length > room) continue
    text += part + separator
    count++
  }
  return `${text}… and ${parts.length - count} more`.slice(0, Math.max(0, maxLength))
}
