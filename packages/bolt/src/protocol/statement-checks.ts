import { type ServerDialect, type Statement, UsageError, type WireMap, type WireValue } from '@cypherwire/core'
import { isPlainObject, tokenize } from '@cypherwire/core/internal'

// How `escapeName` writes a backslash that would otherwise start an escape.
const escapedBackslash = '\\u005C'

/** Refuses, before it is sent, a statement that this kind of server would misread. */
export function checkStatement({ text, parameters }: Statement, dialect: ServerDialect): void {
  if (!dialect.decodesEscapes && text.includes(escapedBackslash)) checkNames(text, dialect)
  if (dialect.refusesValue) checkValue(parameters, [], dialect)
}

function checkNames(text: string, dialect: ServerDialect): void {
  for (const { name, start, end } of tokenize(text)) {
    if (name === undefined || !text.slice(start, end).includes(escapedBackslash)) continue
    throw new UsageError(
      `A name in the query needs a \\u escape, which this server (${dialect.name}) would keep as part of the name`,
    )
  }
}

function checkValue(value: WireValue, path: (string | number)[], dialect: ServerDialect): void {
  const type = dialect.refusesValue?.(value)
  if (type) {
    const place = path.map((step, at) => (typeof step === 'number' ? `[${step}]` : at ? `.${step}` : step)).join('')
    throw new UsageError(`The parameter $${place} is ${type}, which this server (${dialect.name}) cannot take`)
  }
  for (const [step, item] of partsOf(value)) {
    path.push(step)
    checkValue(item, path, dialect)
    path.pop()
  }
}

function partsOf(value: WireValue): Iterable<readonly [string | number, WireValue]> {
  if (Array.isArray(value)) return value.entries()
  return isPlainObject(value) ? Object.entries(value as WireMap) : []
}
