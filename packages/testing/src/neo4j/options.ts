import { suggestion, UsageError } from '@cypherwire/core'
import type { Neo4jOptions } from './api.js'

type Rule = [expected: string, accepts: (value: unknown) => boolean]

const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

const isSetting = ([name, value]: [string, unknown]): boolean =>
  /^[\w.-]+$/.test(name) && ['string', 'number', 'boolean'].includes(typeof value) && !/[\r\n]/.test(String(value))

const isTlsEntry = ([name, value]: [string, unknown]): boolean =>
  name === 'requireClientCertificate' && (value === undefined || typeof value === 'boolean')

const rules: Record<keyof Neo4jOptions, Rule> = {
  version: [
    "a full version from 3.5 on, such as '5.26.30'",
    (value) => typeof value === 'string' && /^(3\.5|4\.[0-4]|5\.\d+|20\d\d\.\d\d)\.\d+$/.test(value),
  ],
  tls: [
    'true, false or { requireClientCertificate }',
    (value) => typeof value === 'boolean' || (isObject(value) && Object.entries(value).every(isTlsEntry)),
  ],
  config: [
    'an object of setting names and one-line strings, numbers or booleans',
    (value) => isObject(value) && Object.entries(value).every(isSetting),
  ],
  jvmOptions: [
    'an array of strings',
    (value) => Array.isArray(value) && value.every((item) => typeof item === 'string'),
  ],
  launcher: [
    "'docker' or 'jars' (as must CYPHERWIRE_TEST_LAUNCHER)",
    (value) => value === 'docker' || value === 'jars',
  ],
  timeout: ['a number of milliseconds above 0', (value) => typeof value === 'number' && value > 0],
  signal: ['an AbortSignal', (value) => typeof (value as AbortSignal)?.addEventListener === 'function'],
}

export function checkOptions(options: Neo4jOptions): void {
  if (!isObject(options)) throw new UsageError("startNeo4j takes an object of options, such as { version: '5.26.30' }")
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) {
      throw new UsageError(`startNeo4j has no option ${name}. ${suggestion(name, Object.keys(rules))}`)
    }
    const [expected, accepts] = rules[name as keyof Neo4jOptions]
    if (value !== undefined && !accepts(value)) throw new UsageError(`The option ${name} must be ${expected}`)
  }
}
