// A condition that runs before the labels are tested runs on hidden data. Its result is dropped, but a failure such as
// 1 / (n.pin - 1234) would reach the caller. Neo4j 4 and 5 test most conditions together with the labels, and ignore a
// failure where a label does not fit. There only a subquery in a condition, and a condition on a path that is being
// searched, run early. Neo4j 2026 reports the first failure, so there any condition may.
import {
  child,
  children,
  elementsOf,
  has,
  nameOf,
  required,
  subtrees,
  type Tree,
  unwrap,
  walk,
} from '@cypherwire/analyzer/internal'

const conditionHolders =
  /^(matchClause|withClause|filterClause|patternComprehension|(exists|count)Expression|patternExpression|shortestPathExpression)$/
const subqueries = /^((exists|count|collect|pattern|shortestPath)Expression|patternComprehension)$/

export interface EarlyCondition {
  readonly tree: Tree
  /** Whether it only compares properties, literals and parameters. */
  readonly cannotFail: boolean
}

export function earlyConditions(statement: Tree): EarlyCondition[] {
  const { matched, searched } = variablesOf(statement)
  // Each with whether it must give true or false, as a value in a pattern's map need not.
  const early = new Map<Tree, boolean>()
  walk(statement, (tree) => {
    if (isSearch(tree) || (tree.type === 'patternElement' && elementsOf(tree).some(({ isRepeated }) => isRepeated))) {
      for (const part of outermost(tree, ({ type }) => type === 'expression' || type === 'map'))
        early.set(part, part.type !== 'map')
    }
    for (const condition of conditionsOf(tree).flatMap(conjunctsOf)) {
      const isOnSearch =
        outermost(condition, (part) => part.type === 'variable' && searched.has(nameOf(part))).length > 0
      if (isOnSearch) early.set(condition, true)
      else for (const part of outermost(condition, ({ type }) => subqueries.test(type))) early.set(part, false)
    }
    return true
  })
  return [...early].map(([tree, isTest]) => ({
    tree,
    cannotFail: (!isTest || isTestSyntax(tree)) && outermost(tree, (part) => canFail(part, matched)).length === 0,
  }))
}

/** The conditions that can fail, of all that the server may test together with a label. */
export function fallibleConditions(statement: Tree): Tree[] {
  const { matched } = variablesOf(statement)
  const tests = new Set<Tree>()
  const conditions = new Map<Tree, ReadonlySet<string>>()
  walk(statement, (tree) => {
    if (testHolders.test(tree.type)) for (const test of children(tree, 'expression')) tests.add(test)
    const own = tree.type === 'callClause' ? children(child(tree, 'whereClause'), 'expression') : conditionsOf(tree)
    for (const condition of own) conditions.set(condition, computedBy(tree))
    return true
  })
  return [...conditions].flatMap(([condition, computed]) =>
    (tests.has(condition) ? conjunctsOf(condition) : [condition]).filter((tree) => {
      const isLate = outermost(tree, isVariableOrLoop).some((it) => it.type === 'variable' && computed.has(nameOf(it)))
      const mayBeNoBoolean = tests.has(condition) && !isTestSyntax(tree)
      return !isLate && (mayBeNoBoolean || outermost(tree, (part) => canFail(part, matched)).length > 0)
    }),
  )
}

const testHolders = /^((where|filter)Clause|(node|relationship)Pattern|parenthesizedPath|patternComprehension)$/

/** Inside these a name may be declared anew. */
const isVariableOrLoop = ({ type }: Tree): boolean =>
  type === 'variable' || declaringRules.test(type) || subqueries.test(type)

/** The columns that a `WITH` computes. A condition on one has to wait until the match before it is complete. */
function computedBy(clause: Tree): Set<string> {
  const items = children(child(child(clause, 'returnBody'), 'returnItems'), 'returnItem')
  return new Set(
    items
      .filter((item) => has(item, 'variable') && unwrap(required(item, 'expression')).type !== 'variable')
      .map((item) => nameOf(required(item, 'variable'))),
  )
}

/** Whether it matches only single nodes, by plain labels, and none by its id. The server then starts from a label. */
export function startsFromLabels(statement: Tree): boolean {
  const leadsElsewhere = (tree: Tree): boolean =>
    /^(relationshipPattern|dynamicAnyAllExpression)$/.test(tree.type) ||
    (tree.type === 'functionName' && /^(element)?id$/i.test(nameOf(tree))) ||
    (tree.type.startsWith('labelExpression') && (has(tree, 'BAR') || has(tree, 'EXCLAMATION_MARK')))
  return outermost(statement, leadsElsewhere).length === 0
}

function outermost(root: Tree, test: (tree: Tree) => boolean): Tree[] {
  const found: Tree[] = []
  walk(root, (tree) => {
    if (!test(tree)) return true
    found.push(tree)
    return false
  })
  return found
}

const isSearch = (tree: Tree): boolean =>
  tree.type === 'shortestPathPattern' || (tree.type === 'pattern' && has(tree, 'pathPatternPrefix'))

function conditionsOf(tree: Tree): Tree[] {
  if (!conditionHolders.test(tree.type)) return []
  const parts = subtrees(tree).filter(({ type }) => type !== 'returnBody' && type !== 'queryWithLocalDefinitions')
  const expressions = parts.flatMap((part) => outermost(part, ({ type }) => type === 'expression'))
  // The last expression of a comprehension is its result.
  return tree.type === 'patternComprehension' ? expressions.slice(0, -1) : expressions
}

function conjunctsOf(condition: Tree): Tree[] {
  const tree = unwrap(condition)
  return tree.type === 'expression10' ? subtrees(tree).flatMap(conjunctsOf) : [tree]
}

/**
 * `matched` has the names that only patterns declare, always as the same sort of thing, so that the server knows their
 * type before it runs. `searched` has those of repeated elements, of what lies on shortest paths, and of such paths.
 */
function variablesOf(statement: Tree): { matched: Set<string>; searched: Set<string> } {
  const sorts = new Map<string, string>()
  const searched = new Set<string>()
  const visited = new Set<Tree>()
  const declare = (variable: Tree | undefined, sort: string, isSearched = false): void => {
    if (!variable) return
    const name = nameOf(variable)
    sorts.set(name, (sorts.get(name) ?? sort) === sort ? sort : 'other')
    if (isSearched) searched.add(name)
  }
  walk(statement, (tree) => {
    if (tree.type === 'pattern' || tree.type === 'pathPatternNonEmpty' || tree.type === 'shortestPathExpression') {
      const elements = elementsOf(tree)
      const seeks = isSearch(tree) || has(tree, 'shortestPathPattern')
      for (const [index, { tree: element, kind, isRepeated }] of elements.entries()) {
        // The pattern inside a group is met again by itself.
        const isFirstVisit = !visited.has(element)
        visited.add(element)
        const isStart = index === 0 || (has(tree, 'shortestPathPattern') && kind === 'node')
        if (isFirstVisit)
          declare(child(element, 'variable'), `${kind} ${isRepeated}`, isRepeated || (seeks && !isStart))
      }
      declare(child(tree, 'variable'), 'path', seeks || elements.some(({ isRepeated }) => isRepeated))
    } else if (tree.type === 'returnItem' || tree.type === 'letItem') {
      const source = unwrap(required(tree, 'expression'))
      const alias = child(tree, 'variable')
      if (alias && nameOf(alias) !== nameOf(source))
        declare(alias, 'other', source.type === 'variable' && searched.has(nameOf(source)))
    } else if (declaringRules.test(tree.type)) {
      for (const variable of children(tree, 'variable')) declare(variable, 'other')
    }
    return true
  })
  return { matched: new Set([...sorts].flatMap(([name, sort]) => (sort === 'other' ? [] : name))), searched }
}

const declaringRules =
  /^((unwind|forList|score)Clause|procedureResultItem|(list|pattern)Comprehension|listItemsPredicate|(r|allR)educeExpression\w*)$/

const harmlessRules = new RegExp(
  `^(${[
    'queryWithLocalDefinitions|nextStatement|union|singleQuery|matchClause|returnClause|returnBody|returnItems?',
    'pattern(List|Element|Expression)?|pathPatternNonEmpty|(left|right)Arrow|arrowLine|quantifier|pathLength|properties|map',
    'labelExpression\\d?|(exists|count|parenthesized)Expression|expression8|postFix|property|propertyKeyName',
    '(number|string|list)Literal|literal|parameter(Name)?|variable|\\w*[sS]ymbolic\\w+|function(Name|Argument)|namespace',
  ].join('|')})$`,
)

/** Where true or false is wanted, any other value is a failure. */
const isTestSyntax = (tree: Tree): boolean =>
  /^(expression([7-9]|1[01])?|(exists|pattern)Expression)$/.test(unwrap(tree).type)

/** Whether this one step can fail at run time. Its parts are judged by themselves. */
function canFail(tree: Tree, matched: ReadonlySet<string>): boolean {
  const parts = subtrees(tree)
  const isMatched = (part: Tree | undefined): boolean => part?.type === 'variable' && matched.has(nameOf(part))
  const hasOnlyTests = (operands: readonly Tree[]): boolean => operands.every(isTestSyntax)
  switch (tree.type) {
    case 'expression':
      return parts.length > 1 && !hasOnlyTests(parts)
    case 'expression9':
    case 'expression10':
    case 'expression11':
    case 'whereClause':
      return !hasOnlyTests(parts)
    case 'nodePattern':
    case 'relationshipPattern':
    case 'parenthesizedPath':
      return (
        !hasOnlyTests(children(tree, 'expression')) || (has(tree, 'variable') && !isMatched(child(tree, 'variable')))
      )
    case 'expression7':
      return (
        parts.length > 2 ||
        (!isMatched(parts[0]) &&
          parts
            .slice(1)
            .some((test) => has(test, 'COLON') || subtrees(test).some(({ type }) => /^(label|symbolic)/.test(type))))
      )
    case 'comparisonExpression6':
      return has(tree, 'REGEQ') || (has(tree, 'IN') && !has(tree, 'listLiteral') && !has(tree, 'parameter'))
    case 'expression2':
      return !isMatched(parts[0]) || parts.length > 2 || !has(parts[1], 'property')
    case 'functionInvocation':
      return (
        !/^(type|length|size|elementId)$/i.test(nameOf(parts[0] as Tree)) ||
        !isMatched(unwrap(subtrees(parts[1] ?? tree)[0] as Tree))
      )
    default:
      return !harmlessRules.test(tree.type)
  }
}
