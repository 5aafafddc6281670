// The optional parts of a `cypher` template, as source code. Each is there if its own `on.…` is true.
import { condition } from './expressions.js'
import type { Scope, State } from './state.js'

const insert = (code: string): string => `\${${code}}`
const fragment = (text: string): string => `cypher\`${text}\``

/** In a template, the text is there or not. */
export function optionally(state: State, text: string): string {
  if (!state.isTemplate || !text || state.random.chance(0.5) || state.choicesLeft-- <= 0) return text
  return insert(`${state.newFlag()} ? ${fragment(text)} : ${fragment('')}`)
}

function conditions(state: State, scope: Scope, depth: number): string {
  const { random } = state
  const items = random.times(1, 3, () => {
    const one = depth > 0 && random.chance(0.2) ? conditions(state, scope, 0) : fragment(condition(state, scope, 1))
    return random.chance(0.75) ? `${state.newFlag()} && ${one}` : one
  })
  return `cypher.${random.pick(['and', 'and', 'or'])}([${items.join(', ')}])`
}

export function whereClause(state: State, scope: Scope): string {
  const { random } = state
  const plain = (): string => condition(state, scope, 1)
  if (!state.isTemplate) return random.chance(0.3) ? ` WHERE ${plain()}` : ''
  const more = (): string => optionally(state, `${random.pick(['AND', 'AND', 'OR'])} ${plain()}`)
  return random.first<string>([
    () => ' ',
    () => ` WHERE ${insert(conditions(state, scope, 1))}`,
    () => ` WHERE ${insert(conditions(state, scope, 1))}`,
    () => ` WHERE NOT ${insert(conditions(state, scope, 0))}`,
    () => ` ${optionally(state, `WHERE ${plain()}`)}`,
    () => ` WHERE ${plain()} ${more()} ${more()}`,
    () => ` WHERE NOT (${plain()} ${more()})`,
  ])
}

export function orderBy(state: State, column: string): string {
  if (!state.isTemplate) return ` ORDER BY ${column}`
  return ` ${insert(`cypher.orderBy(${state.newFlag()} ? '${column}' : null, ['${column}'])`)}`
}
