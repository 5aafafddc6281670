import type { ProcedureSignature } from '../api.js'
import { checkArguments } from '../expressions/calls.js'
import { filter } from '../expressions/conditions.js'
import { entityKinds, withEntity } from '../graph/graph.js'
import { NotAnalyzed, quoted } from '../infer/context.js'
import type { Scope } from '../infer/scope.js'
import type { Catalog } from '../schema/catalog.js'
import { parseSchema } from '../schema/parse.js'
import { child, children, has, nameOf, required, subtrees, type Tree } from '../syntax/tree.js'
import { fromPublic } from '../types/convert.js'
import * as T from '../types/type.js'
import { optional } from './match.js'

// The server's signatures do not say that these never give null, nor that their nodes are stored ones.
const builtInSignatures = `// cypherwire schema, version 1
ALTER CURRENT GRAPH TYPE SET {}
// @procedure db.labels() :: (label :: STRING!)
// @procedure db.relationshipTypes() :: (relationshipType :: STRING!)
// @procedure db.propertyKeys() :: (propertyKey :: STRING!)
// @procedure db.index.fulltext.queryNodes(indexName :: STRING!, queryString :: STRING!, options :: MAP = default) :: (node :: NODE!, score :: FLOAT!)
// @procedure db.index.fulltext.queryRelationships(indexName :: STRING!, queryString :: STRING!, options :: MAP = default) :: (relationship :: RELATIONSHIP!, score :: FLOAT!)
// @procedure db.index.vector.queryNodes(indexName :: STRING!, numberOfNearestNeighbours :: INTEGER!, query :: LIST<FLOAT!>! | VECTOR!) :: (node :: NODE!, score :: FLOAT!)
// @procedure db.index.vector.queryRelationships(indexName :: STRING!, numberOfNearestNeighbours :: INTEGER!, query :: LIST<FLOAT!>! | VECTOR!) :: (relationship :: RELATIONSHIP!, score :: FLOAT!)
`
let builtIns: ReadonlyMap<string, ProcedureSignature> | undefined

export function builtInProcedures(): ReadonlyMap<string, ProcedureSignature> {
  builtIns ??= new Map(parseSchema(builtInSignatures).procedures.map((procedure) => [procedure.name, procedure]))
  return builtIns
}

export function signatureOf(call: Tree, catalog: Catalog | undefined): ProcedureSignature | undefined {
  const name = nameOf(required(call, 'procedureName'))
  return builtInProcedures().get(name) ?? catalog?.procedures.get(name)
}

/** A call that is the whole statement needs no `YIELD`, and returns what it yields. */
export function callClause(tree: Tree, before: Scope, isStandalone: boolean): Scope {
  const { context } = before
  const { graph } = context
  const { catalog, parameters } = context.query
  const nameSyntax = required(tree, 'procedureName')
  const name = nameOf(nameSyntax)
  const signature = signatureOf(tree, catalog)
  if (!signature && catalog?.procedures.size) {
    const nearest = context.nearest(name, [...catalog.procedures.keys(), ...builtInProcedures().keys()])
    context.error('unknown-procedure', nameSyntax, `There is no procedure ${quoted(name)}.`, nearest)
  }
  if (signature?.writes !== false) graph.effects.addUnknown()

  if (has(tree, 'LPAREN')) {
    checkArguments(tree, name, signature?.arguments, children(tree, 'procedureArgument').flatMap(subtrees), before)
  } else if (!isStandalone) {
    if (signature?.arguments.length)
      context.invalid(tree, 'Within a query, a procedure needs its arguments in parentheses.')
  } else if (!signature || signature.arguments.some((argument) => argument.optional)) {
    parameters.areComplete = false
  } else {
    // Without parentheses, the arguments are the parameters of the same names.
    for (const argument of signature.arguments)
      parameters.slot(argument.name, nameSyntax).expect(fromPublic(argument.type))
  }

  const columns = new Map(
    signature?.columns.map((column) => {
      let type = fromPublic(column.type)
      for (const kind of builtInProcedures().has(name) ? entityKinds : []) {
        if (T.can(type, kind)) type = withEntity(type, kind, graph.any(kind))
      }
      return [column.name, type]
    }),
  )
  const items = children(tree, 'procedureResultItem')
  let scope = before
  if (items.length === 0 && isStandalone) {
    if (!signature) throw new NotAnalyzed(tree)
    scope = before.bindAll(columns)
  } else if (items.length === 0 && (has(tree, 'YIELD') || columns.size > 0)) {
    context.invalid(tree, 'Within a query, a procedure needs YIELD with the names of its columns.')
  }
  for (const item of items) {
    const [column, alias = column] = subtrees(item) as [Tree, Tree?]
    const type = columns.get(nameOf(column))
    if (signature && !type) {
      const message = `${quoted(name)} has no column ${quoted(nameOf(column))}.`
      context.error('unknown-variable', column, message, context.nearest(nameOf(column), columns.keys()))
    }
    scope = scope.declare(alias, type ?? T.anything)
  }
  scope = filter(child(child(tree, 'whereClause'), 'expression'), scope)
  return has(tree, 'OPTIONAL') ? optional(before, scope) : scope
}
