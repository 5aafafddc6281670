// The ways in which a whole number can reach a float property as an integer.
import type { Span } from '../api.js'
import { conversionFix } from '../fixes.js'
import { type Context, quoted } from '../infer/context.js'
import * as T from '../types/type.js'

const holdsOnlyFloats = (type: T.Type): boolean => T.can(type, T.FLOAT) && !T.can(type, T.INTEGER)

export const isFloatProperty = ({ type }: T.Declared): boolean =>
  holdsOnlyFloats(type) || holdsOnlyFloats(T.elementOf(type))

/** Notes the parameters that a stored value takes its numbers from, and reports the integers that it is sure of. */
export function checkFloatWrite(context: Context, property: T.Declared, value: T.Type, span: Span): void {
  if (!isFloatProperty(property)) return
  const name = quoted(property.name)
  if (value.parameter?.needsInteger && T.can(property.type, T.FLOAT)) {
    const message = `${name} is a float, and this parameter is an integer elsewhere in the query. Use toFloat() here.`
    context.error('type-mismatch', span, message, { fix: conversionFix('toFloat', span) })
  }
  for (const source of T.numberSourcesOf(value)) {
    if ('storeAsFloat' in source) source.storeAsFloat(property, span, conversionTo(property.type))
    // Where the whole value is an integer, that is an error already.
    else if (!T.areDisjoint(property.type, value)) {
      const fix = conversionFix('toFloat', source)
      context.warn('type-mismatch', source, `${name} holds floats, and this would be stored as an integer.`, fix)
    }
  }
}

/** None for a property that can also hold other values, which a conversion would lose. */
function conversionTo(type: T.Type): 'toFloat' | 'toFloatList' | undefined {
  if (T.is(type, T.FLOAT)) return 'toFloat'
  return T.is(type, T.LIST) && T.is(T.elementOf(type), T.FLOAT) ? 'toFloatList' : undefined
}
