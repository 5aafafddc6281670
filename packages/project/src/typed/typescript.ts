// TypeScript's syntax.
import { unicodeEscapes } from '@cypherwire/core/internal'

/** A string literal that stays on one line and shows every character. */
export function quoted(text: string): string {
  return JSON.stringify(text).replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, unicodeEscapes)
}

export type Member = readonly [name: string, type: string, optional?: boolean, isReadonly?: boolean]

export function objectType(members: readonly Member[]): string {
  const written = members.map(([name, type, optional, isReadonly]) => {
    const key = /^[A-Za-z_$][\w$]*$/.test(name) ? name : quoted(name)
    return `${isReadonly ? 'readonly ' : ''}${key}${optional ? '?' : ''}: ${type}`
  })
  return members.length === 0 ? '{}' : `{ ${written.join('; ')} }`
}

export const unionType = (members: readonly string[]): string => [...new Set(members)].join(' | ') || 'never'

export function intersectionType(members: readonly string[]): string {
  const distinct = [...new Set(members)]
  return distinct.map((member) => (distinct.length > 1 ? operand(member) : member)).join(' & ')
}

export const arrayType = (element: string): string => `${operand(element)}[]`

const operand = (type: string): string => (/ [|&] /.test(type) ? `(${type})` : type)
