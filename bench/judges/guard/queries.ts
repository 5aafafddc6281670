// Random queries that try to reach what is hidden. No answer depends on the order of rows, or holds a bare id.
import type { Random } from '../generated/random.js'

type Kind = 'node' | 'relationship' | 'nodes' | 'relationships' | 'path' | 'value'
type Scope = ReadonlyMap<string, Kind>

// Few names, so that one is often used again after it has left its scope.
const names: Record<Kind, string[]> = {
  node: ['a', 'b', 'c'],
  relationship: ['r', 's'],
  nodes: ['ns'],
  relationships: ['rs'],
  path: ['p'],
  value: ['x', 'y'],
}

// `<kind>` stands for an expression of that kind, and `<e>` for a node or relationship. `$kind` is a variable.
const forms: Record<Kind, string[]> = {
  node: [
    ...[
      'startNode(<relationship>)',
      'endNode(<relationship>)',
      'head(nodes(<path>))',
      'nodes(<path>)[1]',
      'last(<nodes>)',
    ],
    ...[
      'coalesce(<node>, <node>)',
      '[<node>][0]',
      '{k: <node>}.k',
      '{k: [<node>]}["k"][-1]',
      'properties({k: <node>}).k',
    ],
    ...[
      'CASE WHEN true THEN <node> END',
      'reduce(o = null, i IN [<node>] | i)',
      '[[<node>], 1][0][0]',
      '([<node>, 1][0] AND true)',
    ],
    'reduce(o = [null, null], i IN [<node>, <node>] | [o[1], i])[0]',
  ],
  relationship: [
    'last(relationships(<path>))',
    '<relationships>[0]',
    'head([<relationship>])',
    'nullIf(<relationship>, 1)',
  ],
  nodes: [
    'nodes(<path>)',
    '[<node>]',
    '(<nodes> + <node>)',
    'reverse(<nodes>)',
    '[i IN <nodes> WHERE i.age > 1]',
    '<nodes>[1..]',
  ],
  relationships: ['relationships(<path>)', '[<relationship>]', 'tail(<relationships>)'],
  path: [],
  value: [
    ...['<node>.name', '<node>.age', '<node>.pin', '<node>.pin', '<node>["pin"]', '<node>["p" + "in"]', '<node>[$key]'],
    ...[
      '<relationship>.weight',
      '<relationship>.note',
      '<relationship>["no" + "te"]',
      'type(<relationship>)',
      'labels(<node>)',
    ],
    ...[
      'keys(<e>)',
      'properties(<e>)',
      'size(keys(<e>))',
      '$node {.*}',
      '$node {.name, .pin}',
      '$relationship {.*}',
      '$node {.name}',
    ],
    ...[
      'isEmpty(<e>)',
      'date(<node>)',
      'point(<node>)',
      'toStringOrNull([<e>])',
      'valueType(<e>)',
      'toInteger([<e>, 1][0])',
    ],
    ...[
      'length(<path>)',
      '[i IN <nodes> | i.name]',
      '[i IN <nodes> | i.pin]',
      '[i IN <relationships> | i.note]',
      'size(<nodes>)',
    ],
    ...[
      '10 / <node>.age',
      '10 / <relationship>.weight',
      '10 / <node>.pin',
      '<e>',
      '<e>',
      '<nodes>',
      '<path>',
      '{k: [<e>]}',
    ],
  ],
}

// A hidden node's age, a hidden pin and a hidden relationship's weight can be 0, and no visible one is.
const conditions = [
  ...[
    '<value> IS NOT NULL',
    '<node>.age > 1',
    '<node>.pin < 3',
    '10 / <node>.age > 0',
    '10 / <node>.pin > 0',
    '$node:Vault',
  ],
  ...[
    '10 / <relationship>.weight > 0',
    'all(i IN <nodes> WHERE 10 / i.age > 0)',
    'all(i IN <relationships> WHERE 10 / i.weight > 0)',
  ],
  ...[
    '10 / endNode(<relationship>).age > 0',
    '$node:$("Va" + "ult")',
    '$node:Person',
    'any(k IN keys(<e>) WHERE k = "pin")',
  ],
]

const labels = [':Person', ':Person', ':Person', ':Door', ':Door', ':Admin', ':Person|Door', ':Person&!Admin']
const oddLabels = ['', '', '', ':Vault', ':!Door', ':%', ':Door|Vault', ':$("Vault")', ':Door|!Door', ':!!Door']
const types = [':KNOWS', ':KNOWS', ':OWNS', ':KNOWS|OWNS']
const oddTypes = ['', '', ':PAID', ':!KNOWS', ':%', ':$("PAID")']
const searches = [
  ...['names', 'pins', 'vaults'].map((index) => `db.index.fulltext.queryNodes('${index}', '*') YIELD node AS a`),
  "db.index.fulltext.queryNodes('pi' + 'ns', '*') YIELD node AS a",
  "db.index.fulltext.queryRelationships('tags', '*') YIELD relationship AS r",
  ...[
    'db.labels() YIELD label AS x',
    'db.relationshipTypes() YIELD relationshipType AS x',
    'db.propertyKeys() YIELD propertyKey AS x',
  ],
]

export const parameters = { key: 'pin' }

export class QueryGenerator {
  readonly #random: Random

  constructor(random: Random) {
    this.#random = random
  }

  query(): string {
    const single = (): string => {
      const { text, scope } = this.#clauses(new Map(), 1)
      const value = this.#value(scope, 1)
      const item = this.#random.pick([value, value, value, `DISTINCT ${value}`, `collect(${value})`, 'count(*)'])
      const order = this.#random.chance(0.05) ? ` ORDER BY ${this.#subquery(scope, 0)}` : ''
      return `${text} RETURN ${item} AS answer${order}`
    }
    return this.#random.chance(0.04) ? `${single()} UNION ${single()}` : single()
  }

  #clauses(start: Scope, depth: number): { text: string; scope: Scope } {
    let { text, scope } = this.#match(start, depth)
    for (let left = this.#random.pick([0, 0, 0, 1, 1, 2]) * depth; left > 0; left--) {
      const next = this.#clause(scope, depth)
      text += ` ${next.text}`
      scope = next.scope
    }
    return { text, scope }
  }

  #clause(scope: Scope, depth: number): { text: string; scope: Scope } {
    const random = this.#random
    const kept = new Map(random.some([...scope], 0.6))
    const free = (kind: Kind, taken: Scope): string | undefined => names[kind].find((name) => !taken.has(name))
    return random.first([
      () => this.#match(scope, depth, random.pick(['MATCH', 'OPTIONAL MATCH'])),
      () => {
        const kind = random.pick<Kind>(['node', 'node', 'relationship', 'nodes', 'value'])
        const [name, value] = [free(kind, kept), this.#expression(kind, scope, 2)]
        if (!name || !value) return undefined
        const after = new Map([...kept, [name, kind]])
        const items = [...kept.keys(), `${value} AS ${name}`, ...(random.chance(0.25) ? ['count(*) AS rows'] : [])]
        const where = this.#where(random.chance(0.5) ? new Map([...scope, ...after]) : after, depth)
        return { text: `WITH ${random.chance(0.15) ? 'DISTINCT ' : ''}${items.join(', ')}${where}`, scope: after }
      },
      () => ({ text: `WITH *${this.#where(scope, depth, 1)}`, scope }),
      () => ({
        text: `WITH *, ${this.#condition(scope, depth)} AS passes WHERE passes WITH ${[...scope.keys()].join(', ') || '1 AS one'}`,
        scope,
      }),
      () => {
        const [item, kind] = random.pick<[Kind, Kind]>([
          ['node', 'nodes'],
          ['relationship', 'relationships'],
        ])
        const [name, list] = [free(item, scope), this.#expression(kind, scope, 1)]
        return name && list
          ? { text: `UNWIND ${list} AS ${name}`, scope: new Map([...scope, [name, item]]) }
          : undefined
      },
      () => {
        const name = free('value', scope)
        const imports = [...kept.keys()].join(', ')
        const head = random.pick([
          `CALL (${imports}) {`,
          'CALL (*) {',
          'CALL {',
          `CALL { WITH ${imports || '*'}`,
          'CALL { WITH 1 AS one',
        ])
        const body = this.#clauses(scope, 0)
        const between = random.chance(0.2) ? ' WITH 2 AS two' : ''
        const text = `${head}${between} ${body.text} RETURN ${this.#value(body.scope, 0)} AS ${name} }`
        return name ? { text, scope: new Map([...scope, [name, 'value']]) } : undefined
      },
    ])
  }

  #match(scope: Scope, depth: number, keyword = 'MATCH'): { text: string; scope: Scope } {
    const random = this.#random
    if (scope.size === 0 && random.chance(0.04)) {
      const call = random.pick(searches)
      const name = call.slice(-1)
      return {
        text: `CALL ${call}`,
        scope: new Map([[name, name === 'a' ? 'node' : name === 'r' ? 'relationship' : 'value']]),
      }
    }
    const after = new Map(scope)
    let text = this.#pattern(scope, after, true)
    if (/-/.test(text) && !scope.has('p') && random.chance(0.35)) {
      text = `p = ${random.chance(0.15) ? 'ALL SHORTEST ' : ''}${text}`
      after.set('p', 'path')
    }
    return { text: `${keyword} ${text}${this.#where(after, depth)}`, scope: after }
  }

  /** Adds its variables to `after`. */
  #pattern(scope: Scope, after: Map<string, Kind>, mayRepeat: boolean, leastHops = 0): string {
    const random = this.#random
    const label = (): string => random.pick(random.chance(0.07) ? oddLabels : labels)
    const type = (): string => random.pick(random.chance(0.1) ? oddTypes : types)
    const declare = (kind: Kind): string => {
      const name = random.pick(names[kind])
      if (after.has(name) && (kind !== 'node' || !scope.has(name))) return ''
      after.set(name, kind)
      return name
    }
    const node = (): string => {
      const name = declare('node')
      const isBare = random.chance(scope.has(name) ? 0.8 : 0.03)
      const test = random.chance(0.08)
        ? random.pick([' {pin: 2}', ' {age: 2}', ` WHERE ${this.#condition(after, 0)}`])
        : ''
      return `(${name}${isBare ? '' : label()}${test})`
    }
    let text = node()
    for (let hops = Math.max(leastHops, random.pick([0, 1, 1, 1, 2])); hops > 0; hops--) {
      const [left, right] = random.pick([
        ['-', '->'],
        ['-', '->'],
        ['<-', '-'],
        ['-', '-'],
      ])
      const form = mayRepeat && random.chance(0.25) ? random.pick(['length', 'quantifier', 'group', 'group']) : 'single'
      if (form === 'single') text += `${left}[${declare('relationship')}${type()}]${right}`
      else if (form === 'length')
        text += `${left}[${declare('relationships')}${type()}${random.pick(['*0..1', '*..2', '*2'])}]${right}`
      else if (form === 'quantifier') text += `${left}[${declare('relationships')}${type()}]${right}{1,2}`
      else {
        const [relationship, end] = [declare('relationships'), declare('nodes')]
        const tests = [
          relationship && `10 / ${relationship}.weight > 0`,
          end && `10 / ${end}.age > 0`,
          end && `10 / ${end}.pin > 0`,
        ]
        const test = random.chance(0.3) && random.pick(tests)
        text += ` ((${label()})${left}[${relationship}${type()}]${right}(${end}${label()})${test ? ` WHERE ${test}` : ''}){1,2} `
      }
      mayRepeat &&= form === 'single'
      text += node()
    }
    return text
  }

  #where(scope: Scope, depth: number, probability = 0.3): string {
    return this.#random.chance(probability) ? ` WHERE ${this.#condition(scope, depth)}` : ''
  }

  #condition(scope: Scope, depth: number): string {
    if (depth > 0 && this.#random.chance(0.25)) return `${this.#subquery(scope, 0, 'COUNT')} > 1`
    const test = this.#fromForms(conditions, scope, 1) ?? 'true'
    return this.#random.chance(0.1) ? `COUNT { WITH 1 AS one WHERE ${test} RETURN one } = 1` : test
  }

  #value(scope: Scope, depth: number): string {
    return depth > 0 && this.#random.chance(0.2)
      ? this.#subquery(scope, 0)
      : (this.#expression('value', scope, 3) ?? '1')
  }

  #subquery(scope: Scope, depth: number, keyword = this.#random.pick(['COUNT', 'EXISTS', 'COLLECT', '['])): string {
    const inner = new Map(scope)
    if (keyword === '[') return `[${this.#pattern(scope, inner, false, 1)} | ${this.#value(inner, 0)}]`
    if (keyword !== 'COLLECT' && this.#random.chance(0.6)) return `${keyword} { ${this.#pattern(scope, inner, false)} }`
    const body = this.#clauses(scope, depth)
    return `${keyword} { ${this.#random.chance(0.2) ? 'WITH 3 AS three ' : ''}${body.text} RETURN ${this.#value(body.scope, 0)} AS inner }`
  }

  #variable(kind: Kind, scope: Scope): string | undefined {
    const fitting = [...scope].filter(([, other]) => other === kind).map(([name]) => name)
    return fitting.length > 0 ? this.#random.pick(fitting) : undefined
  }

  #expression(kind: Kind, scope: Scope, depth: number): string | undefined {
    const variable = this.#variable(kind, scope)
    if (depth === 0 || (variable && this.#random.chance(0.7))) return variable
    return this.#fromForms(forms[kind], scope, depth - 1) ?? variable
  }

  /** Gives up after a few forms that need what the scope lacks. */
  #fromForms(choices: readonly string[], scope: Scope, depth: number): string | undefined {
    for (let tries = choices.length > 0 ? 4 : 0; tries > 0; tries--) {
      const text = this.#random
        .pick(choices)
        .replace(/<(\w+)>|\$(node|relationship)\b/g, (_, kind?: Kind | 'e', variable?: Kind) => {
          if (variable) return this.#variable(variable, scope) ?? '\0'
          return (
            this.#expression(
              kind === 'e' ? this.#random.pick<Kind>(['node', 'node', 'relationship']) : (kind as Kind),
              scope,
              depth,
            ) ?? '\0'
          )
        })
      if (!text.includes('\0')) return text
    }
    return undefined
  }
}
