import { CypherwireError } from './errors.js'

const stamped = new WeakSet<object>()

/** Marks what the user's own code threw, or gave as an abort's reason, which keeps its stack even if it is of one of our classes. */
export function ownError<T>(error: T): T {
  if (error instanceof CypherwireError) stamped.add(error)
  return error
}

/** Where a call was made. An error from the wire is made in a socket's callback, whose stack tells the user nothing. */
export class CallSite {
  readonly #site: Error

  /** The error is made by the caller, since each frame in it costs time. Its stack is formatted only if it is read. */
  constructor(site: Error) {
    this.#site = site
  }

  /** Gives one of our errors the caller's stack, once, before any caller has it. Anything else stays untouched. */
  stamp<T>(error: T): T {
    if (!(error instanceof CypherwireError) || stamped.has(error)) return error
    stamped.add(error)
    copyStack(this.#site, error)
    return error
  }
}

/** Gives `error` the frames of `site`, under its own headline. */
export function copyStack(site: Error, error: Error): void {
  const { stack } = site
  // An application's `Error.prepareStackTrace` can make a stack anything, such as an array.
  error.stack =
    typeof stack === 'string' ? `${error.name}: ${error.message}\n${stack.replace(/^Error:? ?\n/, '')}` : stack
}
