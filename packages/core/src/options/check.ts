import * as z from 'zod/mini'
import { UsageError } from '../api/errors.js'
import { suggestion } from './nearest.js'

type Shape = Record<string, z.ZodMiniType>

// Timers fire at once when given more than this.
export const longestTimer = 2 ** 31 - 1

/** One option's check. `expected` finishes the sentence "The option … must be". */
export function option(expected: string, accepts: (value: unknown) => boolean): z.ZodMiniType {
  return z.optional(z.custom(accepts, { error: expected }))
}

export function oneOf(...choices: readonly string[]): z.ZodMiniType {
  const expected = `one of ${choices.map((choice) => `'${choice}'`).join(', ')}`
  return option(expected, (value) => choices.includes(value as string))
}

/** A group of options, in which an unknown name is an error that offers the nearest right one. */
export function group(shape: Shape): z.ZodMiniType {
  const names = Object.keys(shape)
  const error = (issue: z.core.$ZodRawIssue): string =>
    issue.code === 'unrecognized_keys' ? suggestion(issue.keys[0] ?? '', names) : 'an object'
  return z.optional(z.strictObject(shape, { error }))
}

export const isText = (value: unknown): value is string => typeof value === 'string' && value !== ''
export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

export const text = option('a non-empty string', isText)
export const flag = option('true or false', (value) => typeof value === 'boolean')
export const callback = option('a function', (value) => typeof value === 'function')
export const object = option('an object', isObject)
export const texts = option('an array of strings', (value) => Array.isArray(value) && value.every(isText))
export const count = option(
  'a whole number above 0, or Infinity',
  (value) => value === Number.POSITIVE_INFINITY || (Number.isSafeInteger(value) && (value as number) > 0),
)
export const milliseconds = option(
  `a number of milliseconds from 0 to ${longestTimer}, or Infinity`,
  (value) => typeof value === 'number' && value >= 0 && (value <= longestTimer || value === Number.POSITIVE_INFINITY),
)
export const headers = option(
  'an object of header names and one-line strings',
  (value) =>
    isObject(value) &&
    Object.entries(value).every(
      ([name, content]) =>
        /^[\w!#$%&'*+.^`|~-]+$/.test(name) && typeof content === 'string' && !/[^\t -~\x80-\xff]/.test(content),
    ),
)

/** Throws a `UsageError` for the first fault. It never quotes a value, which could be a password. */
export function checkedOptions<Options>(schema: z.ZodMiniType, options: unknown, owner: string): Options {
  if (options === undefined) return {} as Options
  const issue = z.safeParse(schema, options).error?.issues[0]
  if (!issue) return { ...(options as Options) }
  if (issue.code === 'unrecognized_keys') {
    throw new UsageError(`${owner} has no option '${[...issue.path, issue.keys[0]].join('.')}'. ${issue.message}`)
  }
  const subject = issue.path.length === 0 ? 'The options' : `The option '${issue.path.join('.')}'`
  throw new UsageError(`${subject} of ${owner} must be ${issue.message}`)
}
