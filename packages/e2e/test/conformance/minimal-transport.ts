// Relays to Bolt with only the required members of the seam, and checks what core promises a transport.

import { boltTransport } from '@cypherwire/bolt'
import type { Cursor, Statement, TransportFactory, TransportTx, TxOptions } from 'cypherwire'

/** Adds to `broken` each promise of the seam that core does not keep. */
export function minimalTransport(broken: string[]): TransportFactory {
  const expect = (holds: boolean, promise: string) => void (holds || broken.push(promise))

  function relayCursor(inner: Cursor, unfinished = new Set<Cursor>()): Cursor {
    let pending = false
    let ended = false
    async function call<T>(start: () => Promise<T>, isLast: (reply: T) => boolean): Promise<T> {
      expect(!pending, 'at most one read or discard is pending')
      expect(!ended, 'a summary ends the cursor')
      pending = true
      try {
        const reply = await start()
        ended = isLast(reply)
        if (ended) unfinished.delete(inner)
        return reply
      } finally {
        pending = false
      }
    }
    unfinished.add(inner)
    return {
      async read(options) {
        const { columns, rows, summary } = await call(
          () => inner.read(options && { all: options.all }),
          (batch) => batch.summary !== undefined,
        )
        return { columns, rows, summary }
      },
      discard: () =>
        call(
          () => inner.discard(),
          () => true,
        ),
      cancel: () => inner.cancel(),
    }
  }

  function relayTransaction(inner: TransportTx): TransportTx {
    const unfinished = new Set<Cursor>()
    return {
      run(statements, { commit }) {
        expect(statements.length > 0, 'the list of statements is never empty')
        expect(unfinished.size === 0, 'run comes after every earlier cursor has ended')
        return inner.run(statements.map(statementOf), { commit }).map((cursor) => relayCursor(cursor, unfinished))
      },
      renew: () => inner.renew(),
      async commit() {
        expect(unfinished.size === 0, 'commit comes after every earlier cursor has ended')
        return { bookmarks: (await inner.commit()).bookmarks }
      },
      rollback: () => inner.rollback(),
    }
  }

  return (url, context) => {
    const inner = boltTransport(url, context)
    return {
      run: (statement, options) => relayCursor(inner.run(statementOf(statement), optionsOf(options))),
      begin: (options) => relayTransaction(inner.begin(optionsOf(options))),
      describe: (options) => inner.describe({ ...optionsOf(options), signal: options.signal }),
      close: (signal) => inner.close(signal),
    }
  }
}

const statementOf = ({ text, parameters, fetchSize }: Statement): Statement => ({ text, parameters, fetchSize })

// Without the signal: the seam says that heeding `cancel` and `rollback` is enough.
const optionsOf = ({ mode, database, bookmarks, once }: TxOptions): TxOptions => ({ mode, database, bookmarks, once })
