import type { Cursor, HttpOptions, Transport, TransportFactory, TransportTx } from '@cypherwire/core'
import { dialects, withDialect } from '@cypherwire/core/internal'
import { ConnectionError, CypherwireError, defaultTransport } from 'cypherwire'

/** Each puts one fault into the real driver, to show that the simulation finds it. */
const sabotages = {
  'skips the commit': inTransactions((tx) => ({
    commit: () => tx.rollback().then(() => ({ bookmarks: [] })),
  })),
  'calls an unknown commit rolled back': inTransactions((tx) => ({
    commit: () => tx.commit().catch(asRolledBack(false)),
  })),
  'has an unknown commit rerun': inTransactions((tx) => ({
    commit: () => tx.commit().catch(asRolledBack(true)),
  })),
  'never answers a failed commit': inTransactions((tx) => ({
    commit: () => tx.commit().catch(() => new Promise<never>(() => {})),
  })),
  'leaves a rejection unhandled': inTransactions((tx) => ({
    commit() {
      const committed = tx.commit()
      void committed.then(() => {})
      return committed
    },
  })),
  'skips the rollback': inTransactions(() => ({ rollback: async () => {} })),
  'drops the bookmark': inTransactions((tx) => ({ commit: () => tx.commit().then(() => ({ bookmarks: [] })) })),
  'gives up on a slow query': inCursors((cursor) => ({
    read(options) {
      const timer = setTimeout(() => void cursor.cancel(), 30_000)
      return cursor.read(options).finally(() => clearTimeout(timer))
    },
  })),
  'drops a row': inCursors((cursor) => ({
    read: (options) => cursor.read(options).then((batch) => ({ ...batch, rows: batch.rows.slice(0, 3) })),
  })),
  'trusts every procedure': inTransactions(() => ({
    server: withDialect({ address: '', protocol: '' }, { ...dialects.neo4j, transactionalProcedures: ['*'] }),
  })),
  "keeps no ledger of a load's rows": inTransactions((tx) => ({
    run: (statements, options) =>
      tx.run(
        statements.map((each) =>
          each.parameters.ledger ? { ...each, parameters: { ...each.parameters, rows: '[]' } } : each,
        ),
        options,
      ),
  })),
  'leaves its sockets open': () => ({ close: async () => {} }),
  'leaves a timer running': (transport) => ({
    close: (signal) => transport.close(signal).then(() => void setTimeout(() => {}, 60_000)),
  }),
  'leaves its listeners on signals': () => {
    AbortSignal.prototype.removeEventListener = () => {}
    return {}
  },
} satisfies Record<string, Change<Transport>>

/** Each switches a safeguard of the HTTP transport off. */
const unsafeOptions = {
  'sends every write at once': { maxConcurrentWrites: 1000 },
  'trusts a client that resends': { resends: false },
} satisfies Record<string, HttpOptions>

export type Sabotage = keyof typeof sabotages | keyof typeof unsafeOptions

/** Gives the methods that are to replace those of `real`. */
type Change<T> = (real: T) => Partial<T>

export function sabotaged(name: Sabotage): TransportFactory {
  return (url, context) => {
    if (name in sabotages) return changed(defaultTransport(url, context), sabotages[name as keyof typeof sabotages])
    const { options } = context
    const http = options.http && { ...options.http, ...unsafeOptions[name as keyof typeof unsafeOptions] }
    return defaultTransport(url, { ...context, options: { ...options, http } })
  }
}

function inTransactions(change: Change<TransportTx>): Change<Transport> {
  return (transport) => ({ begin: (options) => changed(transport.begin(options), change) })
}

function inCursors(change: Change<Cursor>): Change<Transport> {
  return (transport) => ({ run: (statement, options) => changed(transport.run(statement, options), change) })
}

function changed<T extends object>(real: T, change: Change<T>): T {
  const replaced = change(real)
  return new Proxy(real, {
    get(_, name) {
      const member = Reflect.get(replaced, name) ?? Reflect.get(real, name)
      return typeof member === 'function' ? member.bind(real) : member
    },
  })
}

function asRolledBack(retryable: boolean): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof CypherwireError && error.outcome === 'unknown')) throw error
    throw new ConnectionError(error.message, { outcome: 'rolled-back', retryable })
  }
}
