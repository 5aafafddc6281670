import type * as Syntax from '@babel/types'
import type { Origin, Resolver } from './resolve.js'
import { type Expression, isCall, keyName, memberOf, pathOf, sourceOf } from './scope.js'

/** Spares the work on files that cannot show `isInput` anything. */
export const mayReadInput =
  /\b(?:req|request|ctx|event)\b\??\.|searchParams|@(?:Query|Param|Body|Args|Headers)\(|\.argv\b/

const request = /^(?:req|request|ctx|event)$/
const requestPart = /^(?:query|body|params|headers|cookies|json|formData|(?:queryString|path)Parameters)$/
const inputDecorator = /^@(?:Query|Param|Body|Args|Headers)\(/
/** These give back the text that they are given, in another form. Any other function may have checked it. */
const conversion = /^(?:String|decodeURI(?:Component)?|JSON\.(?:parse|stringify))$/
const maxSteps = 50

/** Whether a value plainly comes from an HTTP request or the command line. */
export function isInput(start: Origin, resolver: Resolver): boolean {
  let steps = 0
  function holds({ value, parameter, partOf, external, variable }: Origin): boolean {
    if (++steps > maxSteps) return false
    if (external) return external.keys[0] === 'process' && external.keys[1] === 'argv'
    if (variable)
      return !!variable.initial && variable.writes.every(({ operator }) => operator !== '=') && holds(variable.initial)
    if (parameter) {
      const { routine, index, keys } = parameter
      const declared = routine.node.params[index] as Syntax.Node
      const decorators = ('decorators' in declared && declared.decorators) || []
      if (decorators.some((node) => inputDecorator.test(sourceOf({ node, scope: routine.scope })))) return true
      return (
        keys.includes('searchParams') ||
        (request.test(keyName(declared) ?? '') && keys.some((key) => requestPart.test(key)))
      )
    }
    if (partOf) return partOf.keys.includes('searchParams') || holds({ value: partOf })
    if (!value) return false
    const { node, scope } = value
    const at = (inner: Syntax.Node | undefined): boolean => !!inner && holds(resolver.originOf({ node: inner, scope }))
    if (node.type === 'LogicalExpression') return at(node.left) || at(node.right)
    if (node.type === 'NewExpression') return keyName(node.callee) === 'URLSearchParams'
    if (!isCall(node)) return false
    return conversion.test(pathOf(node.callee) ?? '')
      ? at(node.arguments[0])
      : !!memberOf(node.callee) && at(node.callee)
  }
  return holds(start)
}

/** Whether the function around a value tests it against a list or a pattern, as in `allowed.includes(sort)`. */
export function isTested(value: Expression): boolean {
  const { routine } = value.scope
  const path = pathOf(value.node)
  if (!routine || path === undefined) return false
  const code = sourceOf(routine)
  return ['includes', 'has', 'test', 'indexOf'].some((method) => code.includes(`.${method}(${path})`))
}
