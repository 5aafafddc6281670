import type { StandardSchemaV1 } from '@standard-schema/spec'
import { UsageError, ValidationError, type ValidationIssue } from '../api/errors.js'
import { messageOf } from '../api/realms.js'

/** Turns one row into its checked form, or throws a `ValidationError`. `column` is set when the row is a bare value. */
export type RowCheck = (row: unknown, index: number, column: string | undefined) => unknown

export function rowCheck(schemaOrMap: unknown): RowCheck {
  // Some libraries' schemas are functions too, so this test comes first.
  const standard = (schemaOrMap as Partial<StandardSchemaV1> | undefined)?.['~standard']
  if (standard) return guarded((row) => standard.validate(row), unwrap)
  if (typeof schemaOrMap === 'function') return guarded(schemaOrMap as (row: unknown) => unknown, (mapped) => mapped)
  throw new UsageError('as() takes a Standard Schema, such as one from zod, or a function')
}

function guarded<T>(
  apply: (row: unknown) => T | Promise<T>,
  accept: (answer: T, index: number, column: string | undefined) => unknown,
): RowCheck {
  return (row, index, column) => {
    let answer: T | Promise<T>
    try {
      answer = apply(row)
    } catch (cause) {
      throw thrownMismatch(cause, index, column)
    }
    if (typeof (answer as Promise<T> | undefined)?.then !== 'function') return accept(answer as T, index, column)
    return Promise.resolve(answer).then(
      (settled) => accept(settled, index, column),
      (cause) => Promise.reject(thrownMismatch(cause, index, column)),
    )
  }
}

function unwrap(answer: StandardSchemaV1.Result<unknown>, index: number, column: string | undefined): unknown {
  if (answer.issues) throw mismatch(answer.issues, index, column)
  return answer.value
}

/** A function such as zod's `parse` throws an error that lists its issues. */
function thrownMismatch(cause: unknown, index: number, column: string | undefined): ValidationError {
  const listed = (cause as { issues?: unknown } | undefined)?.issues
  const message = messageOf(cause)
  return mismatch(Array.isArray(listed) && listed.length > 0 ? listed : [{ message }], index, column, cause)
}

function mismatch(
  found: readonly StandardSchemaV1.Issue[],
  row: number,
  column: string | undefined,
  cause?: unknown,
): ValidationError {
  const issues = found.map(({ message, path = [] }): ValidationIssue => {
    const keys = Array.from(path, (segment) => (typeof segment === 'object' ? segment.key : segment))
    return { message, path: column === undefined ? keys : [column, ...keys] }
  })
  const [name, ...within] = issues[0]?.path.map(String) ?? []
  const place = name === undefined ? '' : `, column '${name}'${within.length > 0 ? ` at ${within.join('.')}` : ''}`
  const others = issues.length > 1 ? ` (and ${issues.length - 1} more)` : ''
  return new ValidationError(`Row ${row}${place}: ${issues[0]?.message}${others}`, { row, issues, cause })
}
