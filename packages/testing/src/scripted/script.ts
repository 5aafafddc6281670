import { UsageError } from '@cypherwire/core'
import { checked } from 'cypherwire/internal'
import * as z from 'zod'
import { personalityShape } from '../bolt-server/bolt-server.js'
import type { BoltRoutingTable, BoltVersion } from '../bolt-server/index.js'
import { duration } from '../duration.js'
import { decodeValue, type ScriptMap, type ScriptValue } from './script-values.js'

export type ScriptRequest = 'LOGON' | 'BEGIN' | 'RUN' | 'COMMIT' | 'ROLLBACK' | 'ROUTE'

interface LineBase {
  /** A remark for readers of the file. */
  note?: string
  /** How often the request comes. Default 1; `any` includes never. */
  times?: number | 'any'
  /** Milliseconds to wait before the answer. */
  delay?: number
  /** Answers FAILURE. This, `close` and `hang` come after a line's rows, if it has any. */
  failure?: { code: string; message?: string; metadata?: ScriptMap }
  /** Hangs up without an answer. */
  close?: boolean
  /** Never answers, until the client sends RESET or goes away. */
  hang?: boolean
}

export interface RunLine extends LineBase {
  expect: 'RUN'
  /** The statement, in which any run of white space equals any other. With no `text` or `pattern`, any statement. */
  text?: string
  /** A regular expression to find in the statement. */
  pattern?: string
  /** All the parameters. */
  parameters?: ScriptMap
  /** Keys that the transaction's extra must have; `null` for one that it must lack. */
  extra?: ScriptMap
  columns?: readonly string[]
  rows?: readonly (readonly ScriptValue[])[]
  summary?: ScriptMap
}

/** One request that a scripted server expects, with its answer. */
export type ScriptLine =
  | RunLine
  | (LineBase & { expect: 'LOGON'; auth?: ScriptMap })
  | (LineBase & { expect: 'BEGIN'; extra?: ScriptMap })
  | (LineBase & { expect: 'COMMIT'; bookmark?: string })
  | (LineBase & { expect: 'ROLLBACK' })
  | (LineBase & { expect: 'ROUTE'; extra?: ScriptMap; table?: BoltRoutingTable })

/** What a scripted server expects and answers. It is plain JSON data. */
export interface Script {
  /** The version of this format. */
  version: 1
  note?: string
  server?: {
    versions?: readonly BoltVersion[]
    agent?: string
    database?: string
    hints?: ScriptMap
    resetInterrupts?: boolean
  }
  /** Requests that succeed when it is no line's turn to take them. Default `['LOGON', 'ROUTE']`. */
  auto?: readonly Exclude<ScriptRequest, 'RUN'>[]
  /** With `false`, a request takes the first line that fits and is not used up. Default `true`. */
  ordered?: boolean
  lines: readonly ScriptLine[]
}

const value = z.unknown().superRefine((input, context) => {
  try {
    decodeValue(input)
  } catch (error) {
    context.addIssue({ code: 'custom', message: (error as Error).message })
  }
})
const map = z.record(z.string(), value).optional()
const addresses = z.array(z.string()).optional()
const pattern = z.string().superRefine((source, context) => {
  try {
    new RegExp(source)
  } catch (error) {
    context.addIssue({ code: 'custom', message: (error as Error).message })
  }
})

const base = {
  note: z.string().optional(),
  times: z.union([z.int().min(1), z.literal('any')], 'expected a whole number above 0, or "any"').optional(),
  delay: duration.optional(),
  failure: z.strictObject({ code: z.string().min(1), message: z.string().optional(), metadata: map }).optional(),
  close: z.boolean().optional(),
  hang: z.boolean().optional(),
}

const runLine = z
  .strictObject({
    ...base,
    expect: z.literal('RUN'),
    text: z.string().optional(),
    pattern: pattern.optional(),
    parameters: map,
    extra: map,
    columns: z.array(z.string()).optional(),
    rows: z.array(z.array(value)).optional(),
    summary: map,
  })
  .superRefine(({ columns = [], rows = [] }, context) => {
    const index = rows.findIndex((row) => row.length !== columns.length)
    const message = `the row has ${rows[index]?.length} values, but 'columns' names ${columns.length}`
    if (index !== -1) context.addIssue({ code: 'custom', path: ['rows', index], message })
  })

const table = z.strictObject({
  routers: addresses,
  readers: addresses,
  writers: addresses,
  ttl: z.int().optional(),
  database: z.string().optional(),
})

const line = z
  .discriminatedUnion(
    'expect',
    [
      runLine,
      z.strictObject({ ...base, expect: z.literal('LOGON'), auth: map }),
      z.strictObject({ ...base, expect: z.literal('BEGIN'), extra: map }),
      z.strictObject({ ...base, expect: z.literal('COMMIT'), bookmark: z.string().optional() }),
      z.strictObject({ ...base, expect: z.literal('ROLLBACK') }),
      z.strictObject({ ...base, expect: z.literal('ROUTE'), extra: map, table: table.optional() }),
    ],
    "expected an object whose 'expect' is LOGON, BEGIN, RUN, COMMIT, ROLLBACK or ROUTE",
  )
  .refine(
    ({ failure, close, hang }) => [failure, close, hang].filter(Boolean).length < 2,
    "give only one of 'failure', 'close' and 'hang'",
  )

const scriptSchema = z.strictObject({
  version: z.literal(1, 'expected 1, the only version of the format that this release reads'),
  note: z.string().optional(),
  server: z.strictObject({ ...personalityShape, hints: map }).optional(),
  auto: z.array(z.enum(['LOGON', 'BEGIN', 'COMMIT', 'ROLLBACK', 'ROUTE'])).optional(),
  ordered: z.boolean().optional(),
  lines: z.array(line),
})

export function checkScript(script: unknown): Script {
  checked(scriptSchema, script, 'script')
  // The input and not the schema's copy, which leaves out a key named `__proto__`.
  return script as Script
}

/** Reads the text of a script file. A `UsageError` names the first fault in it, and its place. */
export function parseScript(json: string): Script {
  let data: unknown
  try {
    data = JSON.parse(json.replace(/^\uFEFF/, ''))
  } catch (error) {
    throw new UsageError(`Invalid script: it is not JSON (${(error as Error).message})`)
  }
  return checkScript(data)
}
