import { type ElementSchema, type Field, printType, type Schema } from '@cypherwire/analyzer'
import { counted } from '@cypherwire/project'
import { nameText, nodeText, relationshipText } from './notation.js'
import { typeName } from './value-types.js'

/** A plugin brings hundreds of routines, which are then counted and not listed. */
const mostRoutinesListed = 10

/** One line for each thing that was added (+), removed (-) or changed (~). Counts are no change. */
export function describeChanges(before: Schema, after: Schema): string[] {
  const routines = compare(routinesOf(before), routinesOf(after))
  const summary = Object.entries({ '+': 'added', '-': 'removed', '~': 'changed' }).flatMap(([sign, verb]) => {
    const count = routines.filter((line) => line.startsWith(sign)).length
    return count === 0 ? [] : `${sign} ${counted(count, 'procedure or function', 'procedures and functions')} ${verb}`
  })
  return [...compare(factsOf(before), factsOf(after)), ...(routines.length > mostRoutinesListed ? summary : routines)]
}

/** What a schema states, as a subject and what is said of it. */
type Facts = Map<string, string>

function compare(before: Facts, after: Facts): string[] {
  return [...new Set([...before.keys(), ...after.keys()])].sort().flatMap((subject) => {
    const [was, is] = [before.get(subject), after.get(subject)]
    if (was === is) return []
    if (was !== undefined && is !== undefined) return `~ ${subject} :: ${is}, was ${was}`
    const detail = was ?? is
    return `${was === undefined ? '+' : '-'} ${subject}${detail && ` :: ${detail}`}`
  })
}

function factsOf({ nodes, relationships }: Schema): Facts {
  const facts: Facts = new Map()
  const addProperties = (owner: string, { properties }: ElementSchema): void => {
    for (const { name, type, optional } of properties) {
      facts.set(`${owner}.${nameText(name)}`, typeName(type) + (optional ? '' : ' NOT NULL'))
    }
  }
  for (const node of nodes) {
    facts.set(nodeText(node.label), '')
    for (const label of node.implies) facts.set(`${nodeText(node.label)} => ${nodeText(label)}`, '')
    addProperties(nodeText(node.label), node)
  }
  for (const relationship of relationships) {
    const arrow = relationshipText(relationship.type)
    for (const { from, to } of relationship.ends) facts.set(`${nodeText(from)}-${arrow}->${nodeText(to)}`, '')
    addProperties(arrow, relationship)
  }
  return facts
}

function routinesOf({ procedures, functions }: Schema): Facts {
  const list = (fields: readonly Field[]): string =>
    `(${fields.map(({ name, type, optional }) => `${nameText(name)}${optional ? '?' : ''} ${printType(type)}`).join(', ')})`
  const dotted = (name: string): string => name.split('.').map(nameText).join('.')
  return new Map([
    ...procedures.map((one): [string, string] => [
      `procedure ${dotted(one.name)}`,
      `${list(one.arguments)} ${list(one.columns)}${one.writes ? ' writing' : ''}`,
    ]),
    ...functions.map((one): [string, string] => [
      `function ${dotted(one.name)}`,
      `${list(one.arguments)} ${printType(one.returns)}${one.aggregating ? ' aggregating' : ''}`,
    ]),
  ])
}
