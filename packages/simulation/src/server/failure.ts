/** A failure that the server reports. It is no `Error`, whose stack would only cost time. */
export class Failure {
  readonly code: string
  readonly message: string

  constructor(code: string, message = 'As the scenario has it') {
    this.code = `Neo.${code}`
    this.message = message
  }
}

/** Lets a fault in the model itself go on as an exception. */
export function asFailure(error: unknown): Failure {
  if (error instanceof Failure) return error
  throw error
}
