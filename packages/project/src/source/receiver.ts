import { isBuiltin } from 'node:module'
import type * as Syntax from '@babel/types'
import { callerOf } from './assignments.js'
import type { Resolver } from './resolve.js'
import { argumentsOf, type Call, type Expression, isCall, memberOf, pathOf, type Routine, rootOf } from './scope.js'

/** What is known of the object before `.run(`, `.read(` or `.write(`. */
export interface Receiver {
  /**
   * `driver` and `dropIn` take in their sessions and transactions, and `dropIn` may as well be `neo4j-driver` itself.
   * `platform` is a stream, a file or the like.
   */
  readonly kind: 'driver' | 'dropIn' | 'platform' | 'unknown'
  readonly readOnly: boolean
}

const unknown: Receiver = { kind: 'unknown', readOnly: false }
const maxDepth = 20

const driverTypes = new Set(['Driver', 'Session', 'Transaction', 'ManagedTransaction', 'Queryable'])
const platformGlobals = new Set(['process', 'document', 'Deno', 'Bun'])

export const readMethods: ReadonlySet<string> = new Set(['read', 'executeRead', 'readTransaction'])
const writeMethods = new Set(['write', 'executeWrite', 'writeTransaction'])
const openingMethods = new Set(['session', 'begin', 'beginTransaction'])

export function receiverOf(expression: Expression, resolver: Resolver, depth = 0): Receiver {
  if (depth > maxDepth) return unknown
  const { value, external, type, parameter } = resolver.originOf(expression)
  const declared: Receiver = { kind: (type && kindOfType(type, resolver)) ?? 'unknown', readOnly: false }
  if (external && (isBuiltin(external.package) || (!external.package && platformGlobals.has(external.keys[0] ?? '')))) {
    return { kind: 'platform', readOnly: false }
  }

  const transaction =
    parameter?.index === 0 && parameter.keys.length === 0 ? transactionCall(parameter.routine) : undefined
  const call = transaction ?? value
  if (!call || !(isCall(call.node) || call.node.type === 'NewExpression')) return declared
  const { node, scope } = call
  const callee = { node: node.callee, scope }
  const member = memberOf(node.callee)
  if (member && isCall(node) && (transaction || openingMethods.has(member.name))) {
    const owner = receiverOf({ node: member.object, scope }, resolver, depth + 1)
    const [options] = transaction ? [] : argumentsOf({ node, scope })
    // A session's default mode does not bind a transaction function that names its own.
    const inherits = !transaction || member.name === 'write'
    return {
      kind: declared.kind === 'unknown' ? owner.kind : declared.kind,
      readOnly: (inherits && owner.readOnly) || readMethods.has(member.name) || asksToRead(options, resolver),
    }
  }
  if (/^(?:connect|createDriver)$/.test(resolver.ownName(callee) ?? '')) return { kind: 'driver', readOnly: false }
  if (resolver.dropInName(callee) === 'driver') return { kind: 'dropIn', readOnly: false }
  const maker = receiverOf(callee, resolver, depth + 1)
  return maker.kind === 'platform' ? maker : declared
}

/** Whether the options of a call, a session or a transaction ask for read mode. */
export function asksToRead(options: Expression | undefined, resolver: Resolver): boolean {
  if (!options) return false
  const isRead = (key: string): boolean =>
    resolver.stringAt(options, key) === 'READ' || /\.READ$/.test(resolver.dropInName(options, key) ?? '')
  return resolver.stringAt(options, 'mode') === 'read' || isRead('routing') || isRead('defaultAccessMode')
}

/** The call of which this is the transaction function. */
function transactionCall({ node, passedTo }: Routine): Expression<Call> | undefined {
  const method = (passedTo && memberOf(passedTo.node.callee)?.name) ?? ''
  const opens = readMethods.has(method) || writeMethods.has(method)
  return opens && passedTo?.node.arguments[0] === node ? passedTo : undefined
}

/** Whether this is the very object that runs the transaction function around it. */
export function isInOwnTransaction({ node, scope }: Expression): boolean {
  const path = pathOf(node)
  // Any other function between the two may run after the transaction.
  const routine = callerOf({ scope })
  const call = routine && transactionCall(routine)
  const owner = call && memberOf(call.node.callee)?.object
  if (!call || !owner || path === undefined) return false
  return pathOf(owner) === path && rootOf(path, call.scope) === rootOf(path, scope)
}

function kindOfType({ node, scope }: Expression, resolver: Resolver): 'driver' | 'dropIn' | undefined {
  const kindOf = (inner: Syntax.Node) => kindOfType({ node: inner, scope }, resolver)
  if (node.type === 'TSUnionType') return node.types.map(kindOf).find(Boolean)
  if (node.type !== 'TSTypeReference') return undefined
  const name = { node: node.typeName, scope }
  if (driverTypes.has(resolver.ownName(name) ?? '')) return 'driver'
  return driverTypes.has(resolver.dropInName(name) ?? '') ? 'dropIn' : undefined
}
