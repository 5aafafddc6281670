import { checkedWith } from 'cypherwire/internal'
import * as z from 'zod'
import type { GuardOptions, Limits } from './api.js'

const defaults: Limits = {
  timeout: 10_000,
  maxRows: 100,
  maxBytes: 50_000,
  maxTextLength: 2000,
  maxVectorLength: 64,
  maxEstimate: 10_000_000,
  maxPathLength: 10,
  maxRange: 100_000,
  maxSteps: 10_000_000,
  maxValueSize: 10_000_000,
}
const limitNames = Object.keys(defaults) as (keyof Limits)[]

const limit = z.custom(
  (value) => value === Infinity || (Number.isInteger(value) && (value as number) > 0),
  'a whole number from 1, or Infinity',
)
const text = z.string('a string')
const names = z.array(z.string('a list of names'), 'a list of names')

export const checkOptions: (options: object) => void = checkedWith({
  ...Object.fromEntries(limitNames.map((name) => [name, limit])),
  hide: names,
  allow: names,
  schema: z.string("a schema file's text"),
  database: text,
  impersonate: text,
  // The driver checks it.
  signal: z.unknown(),
})

export const checkDescribeOptions: (options: object) => void = checkedWith({ labels: names, maxLength: limit })

export function limitsOf(options: GuardOptions): Limits {
  return { ...defaults, ...Object.fromEntries(limitNames.map((name) => [name, options[name] ?? defaults[name]])) }
}
