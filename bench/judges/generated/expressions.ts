import { pathPattern } from './patterns.js'
import type { Kind, Scope, State, Variable } from './state.js'
import { commonSorts, literals, type Sort } from './world.js'

// Each `<KIND>` stands for an expression of that kind, `<T>` for one of the kind being made, `<1>` and `<2>` for one
// kind each, and `<?>` for any. `25:` marks Cypher 25, and `!` what only a wild query may hold.
const forms: Record<Kind, string[]> = {
  INTEGER: [
    ...['(<T> + <T>)', '(<T> - 1)', '(<T> * 2)', '(<T> / 2)', '(<T> % 3)', '(-(<T>))', 'abs(<T>)', 'sign(<FLOAT>)'],
    ...[
      'size(<STRING>)',
      'size(<LIST<STRING>>)',
      'length(<path>)',
      'id(<node>)',
      'toInteger(<STRING>)',
      'toInteger(<FLOAT>)',
    ],
    ...[
      'toIntegerOrNull(<?>)',
      '(<DATE>).year',
      '(<DURATION>).seconds',
      '(<ZONED DATETIME>).epochMillis',
      '(<POINT>).srid',
    ],
    ...['head(<LIST<INTEGER>>)', '(<LIST<INTEGER>>)[0]', 'char_length(<STRING>)', '25:coll.max(<LIST<INTEGER>>)'],
    ...[
      '25:coll.indexOf(<LIST<INTEGER>>, <T>)',
      '25:string.indexOf(<STRING>, <STRING>)',
      '25:cardinality(<LIST<STRING>>)',
    ],
  ],
  FLOAT: [
    ...[
      '(<T> + <INTEGER>)',
      '(<INTEGER> * <T>)',
      '(<T> / <T>)',
      '(<T> % 2)',
      '(<INTEGER> ^ 2)',
      'abs(<T>)',
      'sqrt(<INTEGER>)',
    ],
    ...[
      'round(<T>)',
      'round(<INTEGER>)',
      'round(<INTEGER>, 1)',
      'ceil(<INTEGER>)',
      'floor(<T>)',
      'log(<T>)',
      'toFloat(<STRING>)',
      'toFloat(<INTEGER>)',
    ],
    ...['toFloatOrNull(<?>)', '(<POINT>).x', 'point.distance(<POINT>, <POINT>)', 'atan2(<T>, <INTEGER>)'],
  ],
  STRING: [
    ...[
      '(<T> + <T>)',
      '(<T> + <INTEGER>)',
      '(<T> || <T>)',
      'toUpper(<T>)',
      'trim(<T>)',
      'trim(BOTH "a" FROM <T>)',
      'btrim(<T>, <T>)',
    ],
    ...[
      'left(<T>, 1)',
      'substring(<T>, 0, 1)',
      'replace(<T>, <T>, <T>)',
      'reverse(<T>)',
      'normalize(<T>)',
      'toString(<FLOAT>)',
    ],
    ...['toString(<DATE>)', 'toStringOrNull(<?>)', 'valueType(<?>)', 'type(<relationship>)', 'elementId(<node>)'],
    ...[
      'last(<LIST<STRING>>)',
      '(<ZONED DATETIME>).timezone',
      '25:string.join(<LIST<STRING>>, <T>)',
      '25:format(<DATE>)',
    ],
  ],
  BOOLEAN: [
    ...[
      '(<T> AND <T>)',
      '(<T> OR <T>)',
      '(<T> XOR <T>)',
      '(NOT <T>)',
      '(<1> = <1>)',
      '(<1> <> <1>)',
      '(<1> < <1>)',
      '(<1> >= <1> > <1>)',
    ],
    ...[
      '(<INTEGER> <= <FLOAT>)',
      '!(<?> = <?>)',
      '!(<?> < <?>)',
      '(<?> IS NULL)',
      '(<?> IS NOT NULL)',
      '(<INTEGER> IN <LIST<INTEGER>>)',
    ],
    ...[
      '(<1> IN [<1>, <1>])',
      '(<STRING> CONTAINS <STRING>)',
      '(<STRING> =~ "a.*")',
      '(<STRING> IS NORMALIZED)',
      '(<?> IS :: STRING)',
    ],
    ...[
      'isEmpty(<LIST<STRING>>)',
      'toBoolean(<STRING>)',
      'toBooleanOrNull(<?>)',
      'isNaN(<FLOAT>)',
      'point.withinBBox(<POINT>, <POINT>, <POINT>)',
    ],
  ],
  DATE: ['(<T> + <DURATION>)', '(<DURATION> + <T>)', 'date(<ZONED DATETIME>)', 'date.truncate("month", <T>)'],
  'ZONED DATETIME': [
    '(<T> - <DURATION>)',
    'datetime({date: <DATE>})',
    'datetime.truncate("day", <T>)',
    'datetime(<T>)',
  ],
  DURATION: [
    '(<T> + <T>)',
    '(<T> * 1.5)',
    '(2 * <T>)',
    '(<T> / 2)',
    'duration.between(<DATE>, <ZONED DATETIME>)',
    'duration({days: <INTEGER> % 9})',
  ],
  POINT: ['point({x: <INTEGER>, y: 1.5})'],
  'LIST<INTEGER>': [
    '[<INTEGER>, <INTEGER>]',
    '(<T> + <T>)',
    '(<T> + <INTEGER>)',
    'tail(<T>)',
    '(<T>)[..<INTEGER> % 3]',
    'range(0, <INTEGER> % 3)',
    'toIntegerList(<LIST<STRING>>)',
    '25:coll.sort(<T>)',
    '25:coll.flatten([<T>, <T>])',
    '25:coll.insert(<T>, 0, <INTEGER>)',
  ],
  'LIST<STRING>': [
    '[<STRING>]',
    '(<STRING> + <T>)',
    '(<T> || <T>)',
    'reverse(<T>)',
    'split(<STRING>, <STRING>)',
    'split(<STRING>, <T>)',
    'labels(<node>)',
    'keys(<map>)',
    'keys(<node>)',
    'toStringList(<LIST<INTEGER>>)',
    '25:coll.distinct(<T>)',
  ],
  node: ['startNode(<relationship>)', 'endNode(<relationship>)', 'head(<nodes>)', '(<nodes>)[-1]'],
  relationship: ['last(<relationships>)'],
  nodes: ['[<node>, <node>]', 'nodes(<path>)', '(<T> + <node>)', 'tail(<T>)'],
  relationships: ['[<relationship>]', 'relationships(<path>)'],
  path: [],
  map: ['{a: <?>, b: <?>}', '{a: <?>}', 'properties(<node>)', 'properties(<relationship>)', 'properties(<T>)'],
  mixed: [
    '[<?>, <?>]',
    '(<map>).a',
    '!(<node>).a',
    '!(<relationship>).b',
    '!(<node>)["b" + ""]',
    '(<map>)["a" + ""]',
    'coalesce(<?>, <?>)',
    '!([<?>, <?>][0] + [<?>, <?>][0])',
    '![<?>, <?>][0][0..1]',
    'CASE WHEN <BOOLEAN> THEN <?> ELSE <?> END',
  ],
}

const formsOfAnyKind = [
  ...[
    'coalesce(<T>, <T>)',
    'coalesce(<T>, <T>)',
    'CASE WHEN <BOOLEAN> THEN <T> END',
    'CASE WHEN <BOOLEAN> THEN <T> ELSE <T> END',
  ],
  ...[
    'CASE <1> WHEN <1> THEN <T> WHEN IS NULL THEN <T> ELSE <T> END',
    'nullIf(<T>, <T>)',
    '[<T>, <T>][1]',
    '{k: <T>}.k',
  ],
]

const typeTests = [
  'INTEGER',
  'STRING NOT NULL',
  'INTEGER | FLOAT',
  'LIST<STRING>',
  'LIST<INTEGER NOT NULL> NOT NULL',
  'NODE',
  'MAP',
]

export function anyKind(state: State, scope: Scope): Kind {
  const { random } = state
  if (scope.length > 0 && random.chance(0.3)) return random.pick(scope).kind
  return random.pick<Kind>([...commonSorts, 'BOOLEAN', 'map', 'mixed'])
}

/** A variable or a property, which is what conditions can tell something about. */
export function reference(state: State, scope: Scope, kind?: Kind): { text: string; kind: Kind } | undefined {
  const { random } = state
  const found = scope.flatMap(({ name, kind: own, label }): { text: string; kind: Kind }[] => {
    const hasKeys = own === 'node' || own === 'relationship'
    const properties = hasKeys
      ? [...state.propertiesOf(label), ...(state.isWild ? [state.property(label) ?? []].flat() : [])]
      : []
    return [
      { text: name, kind: own },
      ...properties.map(({ key, sorts }) => ({ text: `${name}.${key}`, kind: random.pick(sorts) })),
      ...(own === 'map' ? [{ text: `${name}.a`, kind: 'mixed' as const }] : []),
    ]
  })
  const fitting = found.filter((candidate) => !kind || candidate.kind === kind)
  return fitting.length > 0 ? random.pick(fitting) : undefined
}

export function expression(state: State, scope: Scope, kind: Kind, depth: number): string {
  const { random } = state
  if (depth <= 0 || random.chance(0.25)) return leaf(state, scope, kind)
  const special = random.chance(0.3) ? withVariables(state, scope, kind, depth - 1) : undefined
  if (special) return special
  const usable = (forms[kind].length > 0 && random.chance(0.75) ? forms[kind] : formsOfAnyKind).filter(
    (form) => (state.isCypher25 || !form.startsWith('25:')) && (state.isWild || !form.startsWith('!')),
  )
  const shared = random.pick(commonSorts)
  return random
    .pick(usable)
    .replace(/^(25:|!)/, '')
    .replace(/<(LIST<\w+>|\w[\w ]*|\?)>/g, (_, wanted: string) => {
      const named = { T: kind, 1: shared, '?': anyKind(state, scope) }[wanted] ?? (wanted as Kind)
      return expression(state, scope, named, depth - 1)
    })
}

function leaf(state: State, scope: Scope, kind: Kind): string {
  const { random } = state
  const found = random.chance(0.85) ? reference(state, scope, state.strays(0.02) ? 'mixed' : kind) : undefined
  if (found) return found.text
  if (kind === 'mixed') return leaf(state, scope, random.pick(commonSorts))
  if (kind === 'map') return '{a: 1}'
  if (kind === 'nodes' || kind === 'relationships')
    return `[${leaf(state, scope, kind === 'nodes' ? 'node' : 'relationship')}]`
  return kind in literals && !random.chance(0.04) ? random.pick(literals[kind as Sort]) : 'null'
}

/** A condition that the analyzer may learn from. */
export function condition(state: State, scope: Scope, depth: number, subject = reference(state, scope)): string {
  const { random } = state
  if (!subject || random.chance(0.1)) return expression(state, scope, 'BOOLEAN', depth)
  const { text, kind } = subject
  const next = (): string => condition(state, scope, depth - 1, random.chance(0.5) ? subject : undefined)
  const isNumber = kind === 'INTEGER' || kind === 'FLOAT'
  const other = (): string => expression(state, scope, isNumber ? random.pick(['INTEGER', 'FLOAT']) : kind, depth - 1)
  return random.first<string>([
    () => `${text} IS NOT NULL`,
    () => `${text} IS NULL`,
    () => isNumber && `${text} = ${random.pick(['0', '1', '0.0', '1.0', '2.0', `$${state.newName()}`])}`,
    () => `${text} ${random.pick(['=', '<>', '<>', '>=', '<'])} ${other()}`,
    () => `${text} IN ${random.pick(['[]', `[${other()}, ${text}]`])}`,
    () => `${text} IS ${random.pick(['', 'NOT '])}:: ${random.pick(typeTests)}`,
    () => `coalesce(${text}, ${other()}) IS NOT NULL`,
    () => kind === 'STRING' && `size(${text} + "a") > 0`,
    () => kind === 'node' && state.isWild && `${text}:${random.pick(['', '!'])}${random.pick(state.world.labels).name}`,
    () => kind === 'relationship' && state.isWild && `${text}:${random.pick(state.world.types).name}`,
    () => kind === 'node' && state.isWild && `${random.pick(['', 'NOT '])}(${text})--()`,
    () => depth > 0 && `NOT (${next()})`,
    () => depth > 0 && `NOT (${next()})`,
    () => depth > 0 && `(${next()} OR ${next()})`,
    () => depth > 0 && `(${next()} ${random.pick(['AND', 'AND', 'XOR'])} ${next()})`,
  ])
}

const elementKinds: Partial<Record<Kind, Kind>> = {
  'LIST<INTEGER>': 'INTEGER',
  'LIST<STRING>': 'STRING',
  nodes: 'node',
  relationships: 'relationship',
}
export const listKindOf = (kind: Kind): Kind =>
  (Object.keys(elementKinds) as Kind[]).find((list) => elementKinds[list] === kind) ?? 'mixed'

/** A list, and a variable for its elements. */
export function loop(state: State, scope: Scope, depth: number): { list: string; item: Variable } {
  const known = state.variable(scope, ...(Object.keys(elementKinds) as Kind[]))
  const name = state.newName()
  if (known && state.random.chance(0.6))
    return { list: known.name, item: { name, kind: elementKinds[known.kind] as Kind, label: known.label } }
  const kind = anyKind(state, scope)
  const list =
    listKindOf(kind) !== 'mixed' && state.random.chance(0.4)
      ? expression(state, scope, listKindOf(kind), depth)
      : `[${state.random.times(1, 2, () => expression(state, scope, kind, depth)).join(', ')}]`
  return { list, item: { name, kind } }
}

/** The expressions that declare variables or that test one. */
function withVariables(state: State, scope: Scope, kind: Kind, depth: number): string | undefined {
  const { random } = state
  const element = elementKinds[kind] ?? (kind === 'mixed' ? anyKind(state, scope) : undefined)
  const overList = (make: (head: string, inner: Scope) => string) => (): string => {
    const { list, item } = loop(state, scope, depth)
    return make(`${item.name} IN ${list}`, [...scope, item])
  }
  const overPattern = (make: (pattern: string, inner: Scope) => string) => (): string | false => {
    if (state.patternsLeft <= 0) return false
    const { text, declared } = pathPattern(state, scope, false, 1)
    state.patternsLeft--
    return text.includes('-[') && make(text, [...scope, ...declared])
  }
  const where = (inner: Scope): string => (random.chance(0.5) ? ` WHERE ${condition(state, inner, depth)}` : '')
  const owner = state.variable(scope, 'node', 'relationship', 'map')
  const subject = reference(state, scope, kind)
  return random.first<string>([
    () =>
      subject &&
      `CASE WHEN ${condition(state, scope, 1, subject)} THEN ${subject.text} ELSE ${leaf(state, scope, kind)} END`,
    () =>
      subject &&
      `CASE WHEN ${condition(state, scope, 1, subject)} THEN ${leaf(state, scope, kind)} ELSE ${subject.text} END`,
    overList((head, inner) => {
      const total: Variable = { name: state.newName(), kind }
      return `reduce(${total.name} = ${leaf(state, scope, kind)}, ${head} | ${expression(state, [...inner, total], kind, depth)})`
    }),
    ...(element
      ? [
          overList((head, inner) => `[${head}${where(inner)} | ${expression(state, inner, element, depth)}]`),
          overPattern((pattern, inner) => `[${pattern}${where(inner)} | ${expression(state, inner, element, depth)}]`),
          overPattern(
            (pattern, inner) =>
              `COLLECT { MATCH ${pattern}${where(inner)} RETURN ${expression(state, inner, element, depth)} }`,
          ),
        ]
      : []),
    ...(kind === 'BOOLEAN'
      ? [
          overList(
            (head, inner) =>
              `${random.pick(['all', 'any', 'none', 'single'])}(${head} WHERE ${condition(state, inner, depth)})`,
          ),
          overPattern((pattern, inner) => `EXISTS { ${pattern}${where(inner)} }`),
          () => `(${condition(state, scope, depth)})`,
        ]
      : []),
    () => kind === 'INTEGER' && overPattern((pattern) => `COUNT { ${pattern} }`)(),
    ...[1, 2].map(() => () => {
      if (kind !== 'map' || !owner) return false
      const key = owner.kind === 'map' ? 'a' : state.property(owner.label)?.key
      const parts = random.some(
        [
          '.*',
          key ? `.${key}` : 'z: 1',
          `b: ${expression(state, scope, anyKind(state, scope), depth)}`,
          random.pick(scope).name,
        ],
        0.5,
      )
      return `${owner.name} {${(random.chance(0.5) ? parts : parts.reverse()).join(', ')}}`
    }),
  ])
}

export function aggregate(state: State, scope: Scope): { text: string; kind: Kind; label?: Variable['label'] } {
  const { random } = state
  const of = (kind: Kind): string => `${random.chance(0.15) ? 'DISTINCT ' : ''}${expression(state, scope, kind, 1)}`
  const kind = anyKind(state, scope)
  const number = random.pick<Kind>(['INTEGER', 'FLOAT'])
  return random.first<ReturnType<typeof aggregate>>([
    () => ({ text: random.pick(['count(*)', `count(${of(kind)})`]), kind: 'INTEGER' }),
    () => ({ text: `collect(${of(kind)})`, kind: listKindOf(kind) }),
    () => ({ text: `collect(${of(kind)})[0]`, kind }),
    () => ({ text: `${random.pick(['min', 'max'])}(${of(kind)})`, kind }),
    () => ({ text: `${random.pick(['sum', 'avg'])}(${of(random.pick([number, number, 'DURATION']))})`, kind: 'mixed' }),
    () => ({
      text: random.pick([
        `stDev(${of(number)})`,
        `percentileCont(${of(number)}, 0.5)`,
        `percentileDisc(${of(number)}, 0.5)`,
      ]),
      kind: 'mixed',
    }),
  ])
}
