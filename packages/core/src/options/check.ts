import { UsageError } from '../api/errors.js'
import { suggestion } from './nearest.js'

/** Why a value was refused. The path is filled in on the way out of the groups around it. */
type Fault = { readonly path: string[] } & ({ readonly expected: string } | { readonly known: readonly string[] })

/** Gives nothing for a good value. */
export type Check = (value: unknown) => Fault | undefined

// Timers fire at once when given more than this.
export const longestTimer = 2 ** 31 - 1

/** The check of an option that must be given. `expected` finishes the sentence "The option … must be". */
export function required(expected: string, accepts: (value: unknown) => boolean): Check {
  return (value) => (accepts(value) ? undefined : { path: [], expected })
}

export function option(expected: string, accepts: (value: unknown) => boolean): Check {
  return required(expected, (value) => value === undefined || accepts(value))
}

export function oneOf(...choices: readonly string[]): Check {
  const expected = `one of ${choices.map((choice) => `'${choice}'`).join(', ')}`
  return option(expected, (value) => choices.includes(value as string))
}

/** A group of options, in which an unknown name is an error that offers the nearest right one. */
export function group(checks: Readonly<Record<string, Check>>): Check {
  const entries = Object.entries(checks)
  return (value) => {
    if (value === undefined) return undefined
    if (!isObject(value)) return { path: [], expected: 'an object' }
    for (const [name, check] of entries) {
      const fault = check(value[name])
      if (fault) return { ...fault, path: [name, ...fault.path] }
    }
    for (const name in value) if (!Object.hasOwn(checks, name)) return { path: [name], known: Object.keys(checks) }
    return undefined
  }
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
export function checkedOptions<Options>(check: Check, options: unknown, owner: string): Options {
  if (options === undefined) return {} as Options
  const fault = check(options)
  if (!fault) return { ...(options as Options) }
  const name = fault.path.join('.')
  if ('known' in fault) {
    throw new UsageError(`${owner} has no option '${name}'. ${suggestion(fault.path.at(-1) ?? '', fault.known)}`)
  }
  throw new UsageError(`${name ? `The option '${name}'` : 'The options'} of ${owner} must be ${fault.expected}`)
}
