import { expression, loop } from './expressions.js'
import type { Scope, State, Variable } from './state.js'
import { commonSorts, type Label, type Property } from './world.js'

export interface Clause {
  text: string
  scope: Scope
}

function valueFor(state: State, scope: Scope, { sorts }: Property): string {
  const { random } = state
  if (random.chance(0.12))
    return random.pick([
      `$${state.newName()}`,
      `$${state.newName()}.k`,
      `coalesce($${state.newName()}, ${expression(state, scope, random.pick(sorts), 0)})`,
    ])
  if (state.strays(0.15)) return 'null'
  return expression(state, scope, random.pick(state.strays(0.5) ? commonSorts : sorts), random.pick([0, 0, 1]))
}

function mapFor(state: State, scope: Scope, label: Label | undefined, most = 3): string {
  const properties = state.random
    .times(0, most, () => state.property(label))
    .filter((property) => property !== undefined)
  const distinct = new Map(properties.map((property) => [property.key, property]))
  return `{${[...distinct.values()].map((property) => `${property.key}: ${valueFor(state, scope, property)}`).join(', ')}}`
}

function setItem(state: State, scope: Scope, { name, kind, label }: Variable): string {
  const { random } = state
  const property = state.property(label)
  const source = state.variable(scope, 'node', 'relationship')
  return random.first<string>([
    ...[1, 2, 3, 4].map(() => () => property && `${name}.${property.key} = ${valueFor(state, scope, property)}`),
    () =>
      `${name} ${random.pick(['=', '+=', '+='])} ${random.chance(0.25) ? `$${state.newName()}` : mapFor(state, scope, label)}`,
    () => state.isWild && source && `${name} ${random.pick(['=', '+='])} properties(${source.name})`,
    () => state.isWild && property && `${name}["${property.key}" + ""] = ${valueFor(state, scope, property)}`,
    () =>
      state.isWild &&
      property &&
      `(CASE WHEN true THEN ${name} END).${property.key} = ${valueFor(state, scope, property)}`,
    ...[1, 2].map(() => () => state.isWild && kind === 'node' && `${name}:${labelText(state)}`),
  ])
}

function labelText(state: State): string {
  const { name } = state.random.pick(state.world.labels)
  return state.strays(0.15) ? `$("${name}")` : name
}

function creation(state: State, scope: Scope, verb: 'CREATE' | 'MERGE'): Clause {
  const { random, world } = state
  const declared: Variable[] = []
  const element = (kind: 'node' | 'relationship', label: Label): string => {
    const name = state.newName()
    const labels =
      kind === 'node' && state.strays(0.2) ? `:${labelText(state)}:${labelText(state)}` : label.name && `:${label.name}`
    const map =
      verb === 'CREATE' && random.chance(0.1)
        ? `$${state.newName()}`
        : mapFor(state, scope, label, verb === 'MERGE' ? 1 : 3)
    declared.push({ name, kind, label: label.name ? label : undefined })
    return `${name}${labels} ${map}`
  }
  const node = (label: Label): string => {
    const known = state.variable(
      scope.filter((variable) => state.isWild || variable.label === label),
      'node',
    )
    return `(${known && random.chance(0.7) ? known.name : element('node', label)})`
  }
  const type = random.pick(world.types)
  const [from, to] = random.pick(type.ends)
  let text = random.chance(0.5)
    ? `${verb} (${element('node', random.pick(world.labels))})`
    : `${verb} ${node(from)}-[${element('relationship', type)}]->${node(to)}`
  const after = [...scope, ...declared]
  for (const event of verb === 'MERGE' ? random.some(['CREATE', 'MATCH'], 0.5) : []) {
    text += ` ON ${event} SET ${setItem(state, after, state.variable(after, 'node', 'relationship') as Variable)}`
  }
  return { text, scope: after }
}

export function writingClause(state: State, scope: Scope, depth: number): Clause {
  const { random } = state
  const target = state.variable(scope, 'node', 'relationship')
  const set = (): Clause | undefined =>
    target && {
      text: `SET ${random.times(1, 2, () => setItem(state, scope, state.variable(scope, 'node', 'relationship') as Variable)).join(', ')}`,
      scope,
    }
  return random.first<Clause>([
    set,
    set,
    set,
    () => creation(state, scope, 'CREATE'),
    () => creation(state, scope, 'MERGE'),
    () => {
      const key = target && state.property(target.label)?.key
      if (target?.kind === 'node' && random.chance(0.4))
        return { text: `REMOVE ${target.name}:${labelText(state)}`, scope }
      return key
        ? { text: `REMOVE ${target.name}${state.strays(0.2) ? `["${key}" + ""]` : `.${key}`}`, scope }
        : undefined
    },
    () => {
      const doomed = random.chance(0.5) ? state.variable(scope, 'node', 'relationship', 'path') : undefined
      return doomed && { text: `${doomed.kind === 'relationship' ? '' : 'DETACH '}DELETE ${doomed.name}`, scope }
    },
    () => {
      if (depth === 0) return undefined
      const { list, item } = loop(state, scope, 0)
      return {
        text: `FOREACH (${item.name} IN ${list} | ${writingClause(state, [...scope, item], depth - 1).text})`,
        scope,
      }
    },
  ])
}
