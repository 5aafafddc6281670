import type { Summary } from '../api/summary.js'
import type { ResultStream } from '../result/result-stream.js'
import type { Statement } from '../wire/transport.js'
import type { Call } from './call.js'
import { type Body, ManagedCall } from './managed.js'

/** A managed write of one statement, whose rows are handed over only once it has committed. */
export function startSingleWrite(call: Call, statement: Statement, stream: ResultStream): void {
  // A commit of its own makes every cut before it safe to retry. An idempotent write is safe to retry anyway.
  const { mayResend, stepwise } = call.scope.runtime.transport
  const commitsAtOnce = Boolean((call.options.idempotent || mayResend) && !call.options.once && !stepwise)
  const body: Body<{ summary: Summary; restoreRows: () => void }> = {
    description: statement.text,
    text: stepwise ? undefined : statement.text,
    run: (engine, _attempt, claim) =>
      new Promise((resolve, fail) => {
        stream.restart()
        const finish = (summary: Summary): void => resolve({ summary, restoreRows: stream.saveRows() })
        const request = { statement, stream, onEnd: { finish, fail } }
        engine.run(claim ? [claim, request] : [request], commitsAtOnce)
      }),
  }
  stream.hold()
  new ManagedCall(call, body).run().then(
    ({ value, bookmarks }) => {
      // Under `once`, the attempt that was stored need not be the last that ran.
      value.restoreRows()
      stream.finish({ ...value.summary, bookmarks })
    },
    (error) => stream.fail(error),
  )
}
