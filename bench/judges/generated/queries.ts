import { aggregate, anyKind, condition, expression, loop, reference } from './expressions.js'
import { optionally, orderBy, whereClause } from './fragments.js'
import { pathPattern } from './patterns.js'
import type { Scope, State, Variable } from './state.js'
import { type Clause, writingClause } from './writes.js'

export function generateQuery(state: State): string {
  const { random } = state
  const writes = random.chance(0.5)
  let query = branches(state, [], writes, 1, 3)
  if (state.isCypher25 && random.chance(0.15)) {
    const next = branches(state, query.scope, writes, 0, 1)
    query = { text: `${query.text} NEXT ${next.text}`, scope: next.scope }
  }
  return `CYPHER ${state.isCypher25 ? 25 : 5} ${query.text}`
}

/** A query that ends in RETURN. Its scope is its columns. */
function branches(state: State, scope: Scope, writes: boolean, depth: number, most: number, opening = ''): Clause {
  const { random } = state
  const single = (names?: string[], length = most): Clause => {
    const body = clauses(state, scope, writes, depth, length)
    const last = projection(state, body.scope, names ?? random.times(1, most + 2, () => state.newName()), 0)
    return { text: `${opening}${body.text} RETURN ${last.text}`, scope: last.scope }
  }
  if (!random.chance(0.12)) return single()
  const names = random.times(1, 2, () => state.newName())
  const [first, second] = [single(names, 2), single(names, 1)]
  const text =
    state.isCypher25 && !opening && random.chance(0.4)
      ? `WHEN ${condition(state, scope, 0)} THEN ${first.text} ELSE ${second.text}`
      : `${first.text} UNION ${random.pick(['', 'ALL '])}${second.text}`
  const columns = first.scope.map(
    ({ name, kind }, index): Variable => ({ name, kind: kind === second.scope[index]?.kind ? kind : 'mixed' }),
  )
  return { text, scope: columns }
}

function clauses(state: State, start: Scope, writes: boolean, depth: number, most: number): Clause {
  const { random } = state
  const texts: string[] = []
  let scope = start
  let hasJustWritten = false
  for (let left = random.between(1, most + Number(writes)); left > 0; left--) {
    const isWrite: boolean = writes && random.chance(scope.length > 0 ? 0.55 : 0.15)
    // Cypher 5 wants a WITH between writing and reading.
    if (hasJustWritten && !isWrite) texts.push(scope.length > 0 ? 'WITH *' : 'WITH 1 AS one')
    const clause = isWrite ? writingClause(state, scope, 1) : readingClause(state, scope, writes, depth)
    texts.push(isWrite && clause.scope === scope ? optionally(state, clause.text) : clause.text)
    scope = clause.scope
    hasJustWritten = isWrite
  }
  return { text: texts.join(' '), scope }
}

function readingClause(state: State, scope: Scope, writes: boolean, depth: number): Clause {
  const { random } = state
  const match = (): Clause | false => {
    if (state.patternsLeft <= 0) return false
    state.patternsLeft--
    const { text, declared } = pathPattern(state, scope, true)
    const path: Variable[] = random.chance(0.15) ? [{ name: state.newName(), kind: 'path' }] : []
    const selector = /\}\(\w+[^-]*$/.test(text) && random.chance(0.2) ? 'ANY SHORTEST ' : ''
    const after = [...scope, ...declared, ...path]
    const keyword = random.chance(0.3) ? `${optionally(state, 'OPTIONAL')} MATCH` : 'MATCH'
    return {
      text: `${keyword} ${path.map(({ name }) => `${name} = `).join('')}${selector}${text}${whereClause(state, after)}`,
      scope: after,
    }
  }
  const opening = scope.length === 0 && random.chance(0.85) && match()
  if (opening) return opening
  const withClause = (): Clause => {
    const next = projection(
      state,
      scope,
      random.times(1, 2, () => state.newName()),
      0.7,
    )
    return { text: `WITH ${next.text}${whereClause(state, next.scope)}`, scope: next.scope }
  }
  return random.first<Clause>([
    match,
    match,
    withClause,
    withClause,
    () => {
      const { list, item } = loop(state, scope, 1)
      return { text: `UNWIND ${list} AS ${item.name}`, scope: [...scope, item] }
    },
    () => depth > 0 && subquery(state, scope, writes, depth - 1),
    () => {
      if (!state.isCypher25 || random.chance(0.5)) return false
      if (random.chance(0.5)) return { text: `FILTER ${condition(state, scope, 1)}`, scope }
      const variable = { name: state.newName(), kind: anyKind(state, scope) }
      return {
        text: `LET ${variable.name} = ${expression(state, scope, variable.kind, 1)}`,
        scope: [...scope, variable],
      }
    },
  ])
}

function subquery(state: State, scope: Scope, writes: boolean, depth: number): Clause {
  const { random } = state
  const imported = random.some(scope, 0.7)
  const names = imported.map(({ name }) => name).join(', ')
  const [head, opening] = names && random.chance(0.2) ? ['CALL', `WITH ${names} `] : [`CALL (${names})`, '']
  if (writes && random.chance(0.3))
    return { text: `${head} { ${opening}${writingClause(state, imported, 1).text} }`, scope }
  const body = branches(state, imported, writes, depth, 2, opening)
  return { text: `${random.chance(0.2) ? 'OPTIONAL ' : ''}${head} { ${body.text} }`, scope: [...scope, ...body.scope] }
}

/** What follows WITH or RETURN. `keep` is the share of the variables that go on under their own names. */
function projection(state: State, scope: Scope, names: string[], keep: number): Clause {
  const { random } = state
  const isAggregating = random.chance(0.2)
  const kept = random.some(scope, isAggregating ? keep / 2 : keep)
  const items = names.map((name) => {
    if (isAggregating && random.chance(0.7)) return { name, ...aggregate(state, scope) }
    const plain = random.chance(0.5) ? reference(state, scope) : undefined
    if (plain) return { name, ...plain, label: scope.find((variable) => variable.name === plain.text)?.label }
    const kind = anyKind(state, scope)
    return { name, kind, text: expression(state, scope, kind, 2) }
  })
  const list = [...kept.map(({ name }) => name), ...items.map(({ name, text }) => `${text} AS ${name}`)]
  const order = random.chance(0.25) ? orderBy(state, random.pick(names)) : ''
  const limit = random.chance(0.05) ? optionally(state, random.pick([' LIMIT 2', ' SKIP 1'])) : ''
  return {
    text: `${random.chance(0.1) ? optionally(state, 'DISTINCT ') : ''}${list.join(', ')}${order}${limit}`,
    scope: [...kept, ...items],
  }
}
