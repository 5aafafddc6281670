import type { Session } from './api.js'
import { asyncDispose } from './dispose.js'
import { Runner } from './runner.js'
import type { Scope, SessionState } from './scope.js'

export class OrderedSession extends Runner implements Session {
  readonly #state: SessionState

  constructor(scope: Scope & { readonly session: SessionState }) {
    super(scope)
    this.#state = scope.session
  }

  async close(): Promise<void> {
    this.#state.closed = true
    const calls = [...this.#state.calls]
    const finished = Promise.all(calls.map((call) => call.finished()))
    for (const call of calls) {
      call.hurry()
      call.windDown()
    }
    await finished
  }

  [asyncDispose](): Promise<void> {
    return this.close()
  }
}
