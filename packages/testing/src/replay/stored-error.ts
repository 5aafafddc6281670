import { isError } from '@cypherwire/core/internal'
import {
  ClientError,
  ConnectionError,
  CypherwireError,
  DatabaseError,
  OutcomeUnknownError,
  ProtocolError,
  ServerError,
  TransientError,
  UsageError,
} from 'cypherwire'

export interface StoredError {
  readonly name: string
  readonly message: string
  readonly fields: Record<string, unknown>
  readonly cause: StoredError | undefined
}

const errorClasses = [
  ClientError,
  TransientError,
  DatabaseError,
  ServerError,
  ConnectionError,
  OutcomeUnknownError,
  ProtocolError,
  UsageError,
  CypherwireError,
]
// A fixed list, because a foreign error may carry a whole request, with its login.
const fieldNames = [
  'code',
  'standardCode',
  'retryable',
  'outcome',
  'status',
  'serverMessage',
  'gqlStatus',
  'gqlDescription',
  'diagnostics',
  'label',
  'properties',
]
const maxCauses = 8

export function storeError(thrown: unknown, secrets: readonly string[], depth = 0): StoredError {
  const error = isError(thrown) ? thrown : new Error(String(thrown))
  const scrub = (text: string): string => secrets.reduce((rest, secret) => rest.replaceAll(secret, '***'), text)
  const fields: Record<string, unknown> = {}
  for (const name of error instanceof CypherwireError ? fieldNames : ['code']) {
    const value: unknown = Reflect.get(error, name)
    // Diagnostics may quote the statement at any depth.
    if (value === undefined || (name === 'diagnostics' && secrets.length > 0)) continue
    fields[name] = name === 'serverMessage' || name === 'gqlDescription' ? scrub(value as string) : value
  }
  const cause =
    error.cause === undefined || depth === maxCauses ? undefined : storeError(error.cause, secrets, depth + 1)
  return { name: error.name, message: scrub(error.message), fields, cause }
}

export function restoreError({ name, message, fields, cause }: StoredError): Error {
  const options = cause && { cause: restoreError(cause) }
  const ErrorClass = errorClasses.find((errorClass) => errorClass.prototype.name === name)
  const error = ErrorClass ? new ErrorClass(message, options) : Object.assign(new Error(message, options), { name })
  const { serverMessage, ...visible } = fields
  if (serverMessage !== undefined) Object.defineProperty(error, 'serverMessage', { value: serverMessage })
  return Object.assign(error, visible)
}
