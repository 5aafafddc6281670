import type * as Syntax from '@babel/types'
import { keyName } from './scope.js'

/** A name that a declaration, a parameter or an assignment binds. */
export interface PatternVariable {
  readonly identifier: Syntax.Identifier
  /** Where it is in the destructured value, if that is certain. */
  readonly keys: readonly string[] | undefined
  readonly fallback?: Syntax.Node
}

export function variablesIn(pattern: Syntax.Node | null, keys: readonly string[] | null = []): PatternVariable[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [{ identifier: pattern, keys: keys ?? undefined }]
    case 'ObjectPattern':
      return pattern.properties.flatMap((property) => {
        if (property.type === 'RestElement') return variablesIn(property, null)
        const key = keyName(property.key, property.computed)
        return variablesIn(property.value, keys && key !== undefined ? [...keys, key] : null)
      })
    case 'ArrayPattern':
      return pattern.elements.flatMap((element) => variablesIn(element, null))
    case 'AssignmentPattern': {
      const variables = variablesIn(pattern.left, keys)
      return pattern.left.type === 'Identifier'
        ? variables.map((one) => ({ ...one, fallback: pattern.right }))
        : variables
    }
    case 'RestElement':
      return variablesIn(pattern.argument, null)
    case 'TSParameterProperty':
      return variablesIn(pattern.parameter, keys)
    default:
      return []
  }
}
