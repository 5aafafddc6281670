import type { ManagedTransaction, Result, Transaction } from 'cypherwire'
import { type Message, message } from '../channel.js'
import type { Conversation, Handlers } from '../conversation.js'
import { FrontendError } from '../errors.js'
import type { SentQuery } from '../summary.js'
import { readMap, type TypedMap } from '../values.js'
import { readAuth, type Token } from './auth.js'
import type { OnDriver } from './drivers.js'
import { type Filters, readFetchSize, readFilters, readTxConfig, type TxConfig } from './options.js'

interface NewSession extends OnDriver, Filters {
  accessMode: 'r' | 'w'
  bookmarks: string[] | null
  database: string | null
  fetchSize: number | null
  impersonatedUser: string | null
  authorizationToken?: Token
}

type OnSession = { sessionId: string }
type OnTransaction = { txId: string }
type Run = { cypher: string; params: TypedMap | null }

export const sessionHandlers: Handlers = {
  NewSession(data: NewSession, { drivers, sessions }) {
    const session = drivers.get(data.driverId).driver.session({
      // TestKit's sessions do not share bookmarks.
      bookmarks: data.bookmarks ?? [],
      database: data.database || undefined,
      impersonate: data.impersonatedUser ?? undefined,
      fetchSize: readFetchSize(data.fetchSize),
      auth: data.authorizationToken && readAuth(data.authorizationToken),
      notifications: readFilters(data),
    })
    return message('Session', { id: sessions.add({ session, mode: data.accessMode === 'r' ? 'read' : 'write' }) })
  },

  async SessionClose({ sessionId }: OnSession, { sessions }) {
    await sessions.get(sessionId).session.close()
    return message('Session', { id: sessionId })
  },

  SessionLastBookmarks: ({ sessionId }: OnSession, { sessions }) =>
    message('Bookmarks', { bookmarks: sessions.get(sessionId).session.bookmarks() }),

  SessionRun(data: OnSession & Run & TxConfig, conversation) {
    const { session, mode } = conversation.sessions.get(data.sessionId)
    return start(data, conversation, (query) => session.run(query, { ...readTxConfig(data), mode, retry: false }))
  },

  async SessionBeginTransaction(data: OnSession & TxConfig, { sessions, transactions }) {
    const { session, mode } = sessions.get(data.sessionId)
    const transaction = session.begin({ ...readTxConfig(data), mode })
    // The transaction keeps a failure for its next call, where TestKit expects it of a driver that begins lazily.
    await transaction.start().catch(() => {})
    return message('Transaction', { id: transactions.add(transaction) })
  },

  SessionReadTransaction: (data: OnSession & TxConfig, conversation) => manage('read', data, conversation),
  SessionWriteTransaction: (data: OnSession & TxConfig, conversation) => manage('write', data, conversation),

  RetryablePositive({ sessionId }: OnSession, { sessions }) {
    sessions.get(sessionId).attempt?.resolve()
    return undefined
  },

  RetryableNegative({ sessionId, errorId }: OnSession & { errorId: string }, { sessions, errors }) {
    const error = errorId ? errors.get(errorId) : new FrontendError("The test's transaction function threw")
    sessions.get(sessionId).attempt?.reject(error)
    return undefined
  },

  TransactionRun: (data: OnTransaction & Run, conversation) =>
    start(data, conversation, (query) => conversation.transactions.get(data.txId).run(query)),

  TransactionCommit: (data: OnTransaction, conversation) => end(data, conversation, (tx) => tx.commit()),
  TransactionRollback: (data: OnTransaction, conversation) => end(data, conversation, (tx) => tx.rollback()),
  TransactionClose: (data: OnTransaction, conversation) => end(data, conversation, (tx) => tx[Symbol.asyncDispose]()),
}

/** The response carries the columns, so a statement that the server refuses fails here. */
async function start(data: Run, { results }: Conversation, run: (query: SentQuery) => Result): Promise<Message> {
  const query = { text: data.cypher, parameters: readMap(data.params) }
  const result = run(query).arrays()
  const keys = await result.columns()
  return message('Result', { id: results.add({ result, query }), keys })
}

/** A managed transaction has none of these methods, and TestKit then gets the `TypeError` that a user would. */
async function end(
  { txId }: OnTransaction,
  { transactions }: Conversation,
  method: (transaction: Transaction) => PromiseLike<void>,
): Promise<Message> {
  await method(transactions.get(txId) as Transaction)
  return message('Transaction', { id: txId })
}

async function manage(mode: 'read' | 'write', data: OnSession & TxConfig, test: Conversation): Promise<Message> {
  const entry = test.sessions.get(data.sessionId)
  const work = (transaction: ManagedTransaction): Promise<void> =>
    new Promise((resolve, reject) => {
      entry.attempt = { resolve, reject }
      test.send(message('RetryableTry', { id: test.transactions.add(transaction) }))
    })
  await entry.session[mode](work, readTxConfig(data))
  return message('RetryableDone', {})
}
