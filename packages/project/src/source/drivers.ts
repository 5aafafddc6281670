import type { Module } from './module.js'
import type { Resolver } from './resolve.js'
import { argumentsOf, type Expression } from './scope.js'

/** How a driver that the program makes gives integers. The first two are Cypherwire's, and the rest the drop-in's. */
export type DriverMode = 'auto' | 'bigint' | 'drop-in Integer' | 'drop-in number' | 'drop-in bigint'

export const mayMakeDriver = /\b(?:connect|createDriver|driver)\b\s*(?:\(|as\b)/

const dropInOptions = [
  ['useBigInt', 'drop-in bigint'],
  ['disableLosslessIntegers', 'drop-in number'],
] as const

export function driversIn(module: Module, resolver: Resolver): DriverMode[] {
  return module.calls.flatMap((call): DriverMode[] => {
    const callee = { ...call, node: call.node.callee }
    const given = argumentsOf(call)
    if (/^(?:connect|createDriver)$/.test(resolver.ownName(callee) ?? '')) {
      return [given.some((one) => resolver.stringAt(one, 'integers') === 'bigint') ? 'bigint' : 'auto']
    }
    return resolver.dropInName(callee) === 'driver' ? dropInModes(given[2], resolver) : []
  })
}

function dropInModes(config: Expression | undefined, resolver: Resolver): DriverMode[] {
  const modes: DriverMode[] = []
  for (const [option, mode] of dropInOptions) {
    const value = config && resolver.originOf(config, option).value?.node
    if (value?.type === 'BooleanLiteral') {
      if (value.value) return [...modes, mode]
    } else if (value) modes.push(mode)
  }
  return [...modes, 'drop-in Integer']
}

/** The modes that a text names, for a driver whose options cannot be read where it is made. */
export function modesNamedIn(text: string): DriverMode[] {
  const named = dropInOptions.filter(([option]) => text.includes(option)).map(([, mode]): DriverMode => mode)
  return /\bintegers\s*:\s*['"]bigint['"]/.test(text) ? [...named, 'bigint'] : named
}
