import type { Session } from '../api/contracts.js'
import { unwrapProxies } from '../api/proxies.js'
import type { Scope, SessionState } from '../execute/scope.js'
import { asyncDispose } from './dispose.js'
import { BaseQueryable } from './queryable.js'

export class OrderedSession extends BaseQueryable implements Session {
  readonly #state: SessionState

  constructor(scope: Scope & { readonly session: SessionState }) {
    super(scope)
    this.#state = scope.session
  }

  async close(): Promise<void> {
    this.#state.closed = true
    const calls = this.#state.calls.toArray()
    const finished = Promise.all(calls.map((call) => call.finished()))
    for (const { work } of calls) {
      work?.bufferRows()
      work?.onClosing()
    }
    await finished
  }

  [asyncDispose](): Promise<void> {
    return this.close()
  }
}
unwrapProxies(OrderedSession)
