import type { Session } from '../api/contracts.js'
import { UsageError } from '../api/errors.js'
import { unwrapProxies } from '../api/proxies.js'
import type { Scope, SessionState } from '../execute/scope.js'
import { settlesWithin } from '../wire/waiting.js'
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
    const endings = calls.map((call) => ({ work: call.work, finished: call.finished() }))
    for (const { work } of calls) {
      work?.bufferRows()
      work?.onClosing()
    }
    const { timeout } = this.#state.queue
    for (const { work, finished } of endings) {
      if (!work?.runsUserCode || timeout === Number.POSITIVE_INFINITY) await finished
      else if (!(await settlesWithin(timeout, finished))) {
        throw new UsageError(
          `close() waited ${timeout} ms for ${work.description}. Inside that function, do not await the session's close()`,
          { code: 'Cypherwire.SessionTimeout' },
        )
      }
    }
  }

  [asyncDispose](): Promise<void> {
    return this.close()
  }
}
unwrapProxies(OrderedSession)
