import { InvalidArgumentError } from 'commander'
import { float } from 'cypherwire'
import { parse } from 'lossless-json'
import * as z from 'zod'

/** Makes an option's parser of a schema for its text. */
export function checked<T>(schema: z.ZodType<T>, expected: string): (text: string) => T {
  return (text) => {
    const result = schema.safeParse(text)
    if (result.success) return result.data
    throw new InvalidArgumentError(`Expected ${expected}.`)
  }
}

/** Collects the values of a repeated option. */
export function each<T>(parseOne: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, parseOne(text)]
}

/** Text in the form of `pattern`, as its groups. */
export function groupsOf(pattern: RegExp): z.ZodType<(string | undefined)[] | undefined, string> {
  return z.string().transform((text) => pattern.exec(text)?.slice(1))
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  const schema = z.string().regex(/^\d+$/).transform(Number).pipe(z.int().min(least).max(most))
  return checked(schema, `a whole number from ${least}${most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : ''}`)
}

/** Collects repeated `name=value` options. */
export const pair = each(checked(groupsOf(/^([^=]+)=(.*)$/s).pipe(z.tuple([z.string(), z.string()])), 'name=value'))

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
