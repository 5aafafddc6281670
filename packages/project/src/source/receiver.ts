import { isBuiltin } from 'node:module'
import type * as Syntax from '@babel/types'
import type { Resolver } from './resolve.js'
import { type Expression, isCall, memberOf } from './scope.js'

/** What is known of the object before `.run(`, `.read(` or `.write(`. */
export interface Receiver {
  /** `driver` takes in its sessions and transactions. `platform` is a stream, a file or the like. */
  readonly kind: 'driver' | 'platform' | 'unknown'
  readonly readOnly: boolean
}

const unknown: Receiver = { kind: 'unknown', readOnly: false }
const maxDepth = 20

const driverTypes = new Set(['Driver', 'Session', 'Transaction', 'ManagedTransaction', 'Queryable'])
const platformGlobals = new Set(['process', 'document', 'Deno', 'Bun'])

export const readMethods: ReadonlySet<string> = new Set(['read', 'executeRead', 'readTransaction'])

export function receiverOf(expression: Expression, resolver: Resolver, depth = 0): Receiver {
  if (depth > maxDepth) return unknown
  const { value, external, type, callback } = resolver.originOf(expression)
  const declared: Receiver = type && isDriverType(type, resolver) ? { kind: 'driver', readOnly: false } : unknown
  if (external && (isBuiltin(external.package) || (!external.package && platformGlobals.has(external.keys[0] ?? '')))) {
    return { kind: 'platform', readOnly: false }
  }

  const call = callback ?? value
  if (!call || !(isCall(call.node) || call.node.type === 'NewExpression')) return declared
  const { node, scope } = call
  const callee = { node: node.callee, scope }
  const member = memberOf(node.callee)
  const method = member?.name ?? ''
  const opensWork = callback
    ? readMethods.has(method) || method === 'write'
    : method === 'session' || method === 'begin'
  if (member && opensWork) {
    const owner = receiverOf({ node: member.object, scope }, resolver, depth + 1)
    const options = node.arguments[0]
    const inReadMode = method === 'begin' && options && resolver.stringAt({ node: options, scope }, 'mode') === 'read'
    return {
      kind: declared.kind === 'driver' ? 'driver' : owner.kind,
      readOnly: owner.readOnly || readMethods.has(method) || inReadMode === true,
    }
  }
  if (callback) return declared
  if (/^(?:connect|createDriver)$/.test(resolver.ownName(callee) ?? '')) return { kind: 'driver', readOnly: false }
  const maker = receiverOf(callee, resolver, depth + 1)
  return maker.kind === 'platform' ? maker : declared
}

function isDriverType({ node, scope }: Expression, resolver: Resolver): boolean {
  const isOne = (inner: Syntax.Node): boolean => isDriverType({ node: inner, scope }, resolver)
  if (node.type === 'TSUnionType') return node.types.some(isOne)
  return node.type === 'TSTypeReference' && driverTypes.has(resolver.ownName({ node: node.typeName, scope }) ?? '')
}
