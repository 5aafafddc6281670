import { UsageError } from '@cypherwire/core'
import { suggestion } from '@cypherwire/core/internal'
import * as z from 'zod'

/** Milliseconds, up to the most that a timer takes. */
export const duration = z
  .number()
  .min(0)
  .max(2 ** 31 - 1)

/** Throws a `UsageError` that names the first thing wrong with `input`, and where it is. */
export function checked<T>(schema: z.ZodType<T>, input: unknown, subject: string): T {
  const result = schema.safeParse(input)
  if (result.success) return result.data
  const issue = result.error.issues[0]
  const place = issue?.path.length ? ` at ${z.core.toDotPath(issue.path)}` : ''
  const isMisspelt = issue?.code === 'unrecognized_keys' && !place && schema instanceof z.ZodObject
  const hint = isMisspelt ? `. ${suggestion(issue.keys[0] ?? '', Object.keys(schema.shape))}` : ''
  throw new UsageError(`Invalid ${subject}${place}: ${issue?.message.replace(/^Invalid (input|option): /, '')}${hint}`)
}
