import { unicodeEscapes } from '@cypherwire/core/internal'

/** A name as Cypher needs it, on one line and visible. A backslash is escaped too, since it could begin an escape. */
export function quoteName(name: string): string {
  if (/^[A-Za-z_]\w*$/.test(name)) return name
  const visible = name.replace(/[\\\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, unicodeEscapes)
  return `\`${visible.replaceAll('`', '``')}\``
}

/** The name of a function or a procedure, whose dots stay outside the backticks. */
export const quoteDotted = (name: string): string => name.split('.').map(quoteName).join('.')
