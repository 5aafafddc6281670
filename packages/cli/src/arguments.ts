import { InvalidArgumentError } from 'commander'
import { float } from 'cypherwire'
import { parse } from 'lossless-json'

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text)
    throw new InvalidArgumentError(
      `Expected a whole number from ${least}${most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : ''}.`,
    )
  }
}

/** Collects repeated `name=value` options. */
export function pair(text: string, earlier: readonly [string, string][] = []): [string, string][] {
  const at = text.indexOf('=')
  if (at < 1) throw new InvalidArgumentError('Expected name=value.')
  return [...earlier, [text.slice(0, at), text.slice(at + 1)]]
}

/** JSON in which an integer keeps every digit, and `1.0` stays a float. */
export function parseExactJson(text: string): unknown {
  // The parser would take this key for the object's prototype, and the value would be lost.
  if (/"__proto__"\s*:/.test(text)) throw new Error('The key __proto__ cannot be read')
  return parse(text, null, (number) => (/^-?\d+$/.test(number) ? BigInt(number) : float(Number(number))))
}

/** A parameter's value is JSON if it reads as JSON, and otherwise text. */
export function parametersOf(pairs: readonly [string, string][] = []): Record<string, unknown> {
  return Object.fromEntries(pairs.map(([name, text]) => [name, isJson(text) ? parseExactJson(text) : text]))
}

export function isJson(text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}
