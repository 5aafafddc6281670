import type { ServerDialect } from '../api/dialect.js'
import { dialects } from '../wire/dialects/index.js'
import { type Check, callback, flag, group, isObject, isText, object, oneOf, option, text, texts } from './check.js'

const names = Object.keys(dialects)

const choice = option(
  `one of ${names.map((name) => `'${name}'`).join(', ')}, or a dialect of your own with a name`,
  (value) => (isObject(value) ? isText(value.name) : names.includes(value as string)),
)

const ownDialect = group({
  name: text,
  family: oneOf('neo4j', 'memgraph'),
  recognises: callback,
  codePrefix: text,
  standardCode: callback,
  commitRefusals: texts,
  statementFailures: texts,
  violatedConstraint: callback,
  advice: callback,
  transactionalProcedures: texts,
  cypherRunners: option('a Map', (value) => typeof (value as Map<string, unknown>)?.get === 'function'),
  batchesNeedAutoCommit: flag,
  schemaCommitsByItself: flag,
  commitsAfterRows: flag,
  resetInterrupts: flag,
  enforcesReadMode: flag,
  exactQueryTypes: flag,
  keepsDatabase: callback,
  ignoredOptions: texts,
  refusesValue: callback,
  decodesEscapes: flag,
  mergeLocks: flag,
  uniqueKey: callback,
  schema: object,
} satisfies Record<keyof ServerDialect, Check>)

export const dialectSchema: Check = (value) => choice(value) ?? (isObject(value) ? ownDialect(value) : undefined)
