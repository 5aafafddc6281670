// For the tools that run only on Node. The driver has a smaller checker of its own, to keep zod out of a browser bundle.
import { suggestion } from '@cypherwire/core/internal'
import { z } from 'zod'
import { UsageError } from './index.js'

// The message of each schema says what the option must be.
export const text: z.ZodType = z.string('a string').min(1)
export const flag: z.ZodType = z.boolean('true or false')

export function having(method: string, expected: string): z.ZodType {
  return z.custom((value) => typeof Object(value)[method] === 'function', expected)
}

/** Throws a `UsageError` that names the first thing wrong with `input`. `link` stands between its place and its message. */
export function checked<T>(schema: z.ZodType<T>, input: unknown, subject: string, link = ': '): T {
  const result = schema.safeParse(input)
  if (result.success) return result.data
  const issue = result.error.issues[0] as z.core.$ZodIssue
  const place = z.core.toDotPath(issue.path)
  let fault = (place && place + link) + issue.message.replace(/^Invalid (input|option): /, '')
  if (issue.code === 'unrecognized_keys' && !place && schema instanceof z.ZodObject) {
    const [name = ''] = issue.keys
    fault = `Unknown option '${name}'. ${suggestion(name, Object.keys(schema.shape))}`
  }
  throw new UsageError(`Invalid ${subject}: ${fault}`)
}

/** Gives a check that refuses an unknown option too: a misspelt `dryRun` must not become a full run. */
export function checkedWith(shape: Record<string, z.ZodType>): (options: object) => void {
  const schema = z.strictObject(shape, 'they must be an object').partial()
  // A URL in place of the options would pass, as an object with no keys of its own.
  return (options) => void checked(schema, options instanceof URL ? options.href : options, 'options', ' must be ')
}
