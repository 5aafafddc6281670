import type { Scope, State, Variable } from './state.js'
import { type Label, literals } from './world.js'

export interface Pattern {
  text: string
  declared: Variable[]
}

/** A path to match. It starts at a label or a known node, and mostly follows the schema, so that it finds rows. */
export function pathPattern(state: State, scope: Scope, mayRepeat: boolean, minHops = 0): Pattern {
  const { random, world } = state
  const declared: Variable[] = []
  const declare = (kind: Variable['kind'], label: Label | undefined): string => {
    declared.push({ name: state.newName(), kind, label })
    return (declared.at(-1) as Variable).name
  }
  const labelText = (label: Label): string => {
    const other = random.pick(world.labels).name
    if (!label.name) return ''
    if (!state.strays(0.25)) return `:${label.name}`
    return random.pick([
      `:${label.name}|${other}`,
      `:${label.name}&!${other}`,
      `:${label.name}:${other}`,
      `:(${label.name}&%)|${other}`,
      `:$("${label.name}")`,
    ])
  }
  const node = (label: Label, mayOmitLabel: boolean): string => {
    const isNamed = !mayOmitLabel || random.chance(0.5)
    const property = isNamed && random.chance(0.06) ? state.property(label) : undefined
    const map = property ? ` {${property.key}: ${random.pick(literals[random.pick(property.sorts)])}}` : ''
    return `(${declare('node', isNamed || state.isWild ? label : undefined)}${isNamed ? labelText(label) : ''}${map})`
  }

  const known = random.chance(0.6) ? state.variable(scope, 'node') : undefined
  let at = known?.label ?? random.pick(world.labels)
  let text = known
    ? `(${known.name}${state.strays(0.2) ? labelText(at) : ''})`
    : node(at, state.mayScan && state.strays(0.5))
  for (let hops = Math.max(minHops, random.pick([0, 0, 1, 1, 1, 2])); hops > 0; hops--) {
    const steps = world.types.flatMap((type) =>
      type.ends.flatMap(([from, to]) => [
        { type, start: from, next: to, arrows: ['-', '->'] },
        { type, start: to, next: from, arrows: ['<-', '-'] },
      ]),
    )
    const fitting = steps.filter(({ start }) => start === at && (!known || known.label))
    if (fitting.length === 0 && !state.isWild) break
    const { type, next, arrows } = random.pick(fitting.length > 0 && !state.strays(0.1) ? fitting : steps)
    const [left, right] = random.chance(0.2) ? ['-', '-'] : arrows
    const typeText = state.strays(0.3)
      ? random.pick(['', `:${world.types.map(({ name }) => name).join('|')}`, `:!${type.name}`])
      : `:${type.name}`
    const form = mayRepeat && random.chance(0.2) ? random.pick(['length', 'quantifier', 'group']) : 'single'
    const relationship = declare(form === 'single' ? 'relationship' : 'relationships', type)
    const length = form === 'length' ? random.pick(['*0..1', '*1..2', '*..2', '*0', '*1']) : ''
    const arc = `${left}[${relationship}${typeText}${length}]${right}`
    const quantifier = random.pick(['{0,1}', '{1,2}', '{,2}', '{1}'])
    if (form === 'group')
      text += `((${declare('nodes', undefined)})${arc}(${declare('nodes', next)}${labelText(next)}))${quantifier}`
    else text += arc + (form === 'quantifier' ? quantifier : '')
    text += node(next, true)
    at = next
  }
  return { text, declared }
}
