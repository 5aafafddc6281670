import { CypherwireError, OutcomeUnknownError, ServerError, type ValueMap } from 'cypherwire'
import { type Message, message } from './channel.js'
import { enumerated, writeDiagnostics } from './values.js'

/** Stands for an exception in the test's own transaction function. */
export class FrontendError extends Error {}

const classifications = ['CLIENT_ERROR', 'DATABASE_ERROR', 'TRANSIENT_ERROR']

export function writeError(id: string, thrown: Error): Message {
  // TestKit has no error for a write in doubt, and asks for the server's failure that left it so.
  const error = thrown instanceof OutcomeUnknownError && thrown.cause instanceof ServerError ? thrown.cause : thrown
  const known = error instanceof CypherwireError ? { code: error.code, retryable: error.retryable } : {}
  const details = error instanceof ServerError ? gqlFields(error) : { msg: error.message }
  return message('DriverError', { id, errorType: error.name, ...known, ...details })
}

function gqlFields(error: ServerError): object {
  const classification = error.diagnostics?._classification
  return {
    msg: error.serverMessage,
    gqlStatus: error.gqlStatus,
    statusDescription: error.gqlDescription,
    diagnosticRecord: error.diagnostics && writeDiagnostics(error.diagnostics as ValueMap),
    classification: enumerated(classification, classifications),
    rawClassification: typeof classification === 'string' ? classification : undefined,
    cause: error.cause instanceof ServerError ? message('GqlError', gqlFields(error.cause)) : undefined,
  }
}
