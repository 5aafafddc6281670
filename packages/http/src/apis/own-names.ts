import type { Statement } from '@cypherwire/core'
import { decodeEscapes } from '@cypherwire/core/internal'

/** How the names of the driver's own parameters and metadata start. */
export const ownPrefix = 'cypherwire_'

/** The start of the names for parameters that the driver adds to a statement. None of the user's names has it. */
export function unusedPrefix({ text, parameters }: Pick<Statement, 'text' | 'parameters'>): string {
  const names = Object.keys(parameters)
  const decoded = decodeEscapes(text)
  let prefix = ownPrefix
  while (decoded.includes(prefix) || names.some((name) => name.startsWith(prefix))) prefix += '_'
  return prefix
}
