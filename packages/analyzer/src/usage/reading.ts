// What only reads the graph. Whatever is not listed here may do more, be it only that nobody has looked at it.
import { builtInFunction } from '../expressions/functions.js'
import { nameOf, required, type Tree, walk } from '../syntax/tree.js'

const setOf = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/))

const readingRules =
  setOf(`statement queryWithLocalDefinitions nextStatement union when whenBranch elseBranch singleQuery
  matchClause returnClause withClause finishClause filterClause unwindClause forListClause letClause letItem whereClause
  orderBySkipLimitClause subqueryClause subqueryScope callClause procedureName procedureArgument procedureResultItem
  returnBody returnItems returnItem groupBy orderBy orderItem ascToken descToken skip limit
  searchClause indexSpecificationClause commandNameExpression forClause analyzerClause scoreClause
  matchMode hint expandHintStep labelOrRelType nonEmptyNameList
  patternList pattern patternElement shortestPathPattern parenthesizedPath pathPatternNonEmpty pathPatternPrefix pathMode
  pathToken groupToken nonNegativeIntegerSpecification quantifier pathLength nodePattern relationshipPattern properties
  leftArrow arrowLine rightArrow labelExpression labelExpression1 labelExpression2 labelExpression3 labelExpression4
  dynamicAnyAllExpression expression expression1 expression2 expression3 expression4 expression5 expression6 expression7
  expression8 expression9 expression10 expression11 comparisonExpression6 normalForm postFix property propertyKeyName
  parenthesizedExpression caseExpression caseAlternative extendedCaseExpression extendedCaseAlternative extendedWhen
  listComprehension patternComprehension reduceExpression allReduceExpression allReduceExpressionValidArguments
  listItemsPredicate patternExpression shortestPathExpression existsExpression countExpression collectExpression
  mapProjection mapProjectionElement countStar propertyExistsPredicate functionInvocation functionName functionArgument
  namespace normalizeFunction trimFunction vectorFunction vectorDistanceFunction vectorNormFunction vectorDistanceMetric
  vectorNormDistanceMetric vectorCoordinateType type typePart typeName typeNullability typeListSuffix
  literal numberLiteral signedIntegerLiteral stringLiteral listLiteral map parameter parameterName
  interpolatedStringLiteral interpolatedStringLiteralSingle interpolatedStringLiteralDouble interpolatedElementSingle
  interpolatedElementDouble variable symbolicVariableNameString escapedSymbolicVariableNameString
  unescapedSymbolicVariableNameString symbolicNameString escapedSymbolicNameString unescapedSymbolicNameString
  unescapedSymbolicNameString_`)

/** The procedures that search an index, whose name is their first argument. */
export const searchProcedures = setOf(`db.index.fulltext.queryNodes db.index.fulltext.queryRelationships
  db.index.vector.queryNodes db.index.vector.queryRelationships`)

/** The procedures that describe the whole graph. A procedure's mode says too little: `apoc.load.json` is no write. */
export const describingProcedures = setOf(`db.labels db.relationshipTypes db.propertyKeys db.schema.visualization
  db.schema.nodeTypeProperties db.schema.relTypeProperties`)

/** Cypher's own functions, other than those about files, databases and other graphs. */
function isReadingFunction(name: string): boolean {
  if (name.toLowerCase() === 'coalesce') return true
  return builtInFunction(name) !== undefined && !/^(?:file$|linenumber$|db\.|graph\.)/i.test(name)
}

/** A part of a statement that is not known only to read the graph. */
export interface Unlisted {
  readonly kind: 'syntax' | 'function' | 'procedure'
  /** The construct, or the name of the function or procedure. */
  readonly tree: Tree
}

export function unlistedParts(statement: Tree): Unlisted[] {
  const found: Unlisted[] = []
  walk(statement, (tree) => {
    if (tree.type === 'functionInvocation') {
      const name = required(tree, 'functionName')
      if (!isReadingFunction(nameOf(name))) found.push({ kind: 'function', tree: name })
    } else if (tree.type === 'procedureName') {
      const name = nameOf(tree)
      if (!searchProcedures.has(name) && !describingProcedures.has(name)) found.push({ kind: 'procedure', tree })
    }
    if (!readingRules.has(tree.type)) found.push({ kind: 'syntax', tree })
    return readingRules.has(tree.type)
  })
  return found
}
