import { CypherwireError } from './errors.js'

const stamped = new WeakSet<object>()

/** Marks what the user's own code threw, which keeps its stack even if it is of one of our classes. */
export function ownError<T>(error: T): T {
  if (error instanceof CypherwireError) stamped.add(error)
  return error
}

/** Where a call was made. An error from the wire is born in a socket's callback, whose stack tells the user nothing. */
export class Origin {
  // The engine formats a stack only when it is read.
  readonly #site = new Error()

  /** Gives one of our errors the caller's stack. Anything else is the user's own, and stays untouched. */
  stamp<T>(error: T): T {
    if (!(error instanceof CypherwireError) || stamped.has(error)) return error
    stamped.add(error)
    const frames = (this.#site.stack ?? '').replace(/^Error:? ?\n/, '')
    error.stack = `${error.name}: ${error.message}\n${frames}`
    return error
  }
}
