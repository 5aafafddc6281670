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
    if (calls.some((call) => call.runsFunction)) await this.#waitInLane()
    await finished
  }

  [asyncDispose](): Promise<void> {
    return this.close()
  }

  /** A transaction function that awaits its own session's `close` would wait for ever, but for the lane's timeout. */
  async #waitInLane(): Promise<void> {
    const { lane } = this.#state
    const turn = { description: 'close()', hurry() {} }
    await lane.enter(turn)
    lane.leave(turn)
  }
}
