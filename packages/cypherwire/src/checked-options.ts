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

/** Gives a check that refuses an unknown option too: a misspelt `dryRun` must not become a full run. */
export function checkedWith(shape: Record<string, z.ZodType>): (options: object) => void {
  const schema = z.strictObject(shape).partial()
  return (options) => {
    // A URL in place of the options would pass, as an object with no keys of its own.
    const [issue] = schema.safeParse(options instanceof URL ? options.href : options).error?.issues ?? []
    if (!issue) return
    if (issue.code === 'unrecognized_keys') {
      const [name = ''] = issue.keys
      throw new UsageError(`Unknown option '${name}'. ${suggestion(name, Object.keys(shape))}`)
    }
    const [name] = issue.path
    throw new UsageError(name ? `${String(name)} must be ${issue.message}` : 'The options must be an object')
  }
}
