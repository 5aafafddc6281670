import {
  ConnectionError,
  type ConnectOptions,
  CypherwireError,
  createDriver,
  createSummary,
  type Outcome,
  type Statement,
  serverError,
  type TransportContext,
  type TxOptions,
} from '../../src/index.js'

export const deadlock = () =>
  serverError({ code: 'Neo.TransientError.Transaction.DeadlockDetected', message: 'deadlock' }, 'rolled-back')
export const syntaxError = () =>
  serverError({ code: 'Neo.ClientError.Statement.SyntaxError', message: 'syntax' }, 'rolled-back')
export const cut = (outcome: Outcome) => new ConnectionError('cut', { outcome })
export const never = new Promise<never>(() => {})

/** Each step is one batch of one-column rows, a failure, or something to wait for first. */
export type Step = unknown[] | Error | Promise<unknown>

export interface Script {
  /** `count` is the number of times that this text has been sent, from 1. */
  answer?: (statement: Statement, count: number) => Step[]
  close?: () => unknown
  commit?: (count: number) => unknown
  renew?: (count: number) => unknown
  /** What a pending read comes to after a cancel. By default the work is rolled back. */
  cancel?: 'ignored'
}

/** A transport in memory, for the orders of events that a real server cannot be made to give. */
export function wire(script: Script = {}, options: ConnectOptions = {}) {
  const log: string[] = []
  const sent: TxOptions[] = []
  const unread: unknown[] = []
  const counts = new Map<string, number>()
  const count = (text: string) => counts.set(text, (counts.get(text) ?? 0) + 1).get(text) as number
  const server = { address: 'memory:1', protocol: 'memory', dialect: 'neo4j' } as const
  let context!: TransportContext

  function cursorOf(statement: Statement, commits: boolean, inTransaction = false) {
    log.push(statement.text)
    const steps = script.answer?.(statement, count(statement.text)) ?? [[1]]
    let stop = (_: unknown) => {}
    const stopped = new Promise<never>((_, reject) => {
      stop = reject
    })
    stopped.catch(() => {})
    const end = async () => {
      if (commits && inTransaction) await script.commit?.(count('commit'))
      return createSummary({ server, bookmarks: commits ? [`bookmark ${count('bookmark')}`] : [] })
    }
    async function read() {
      for (let step = steps.shift(); step; step = steps.shift()) {
        if (step instanceof Error) throw step
        if (!Array.isArray(step)) await Promise.race([step, stopped])
        else return { columns: ['n'], rows: step.map((n) => [n]), summary: steps.length ? undefined : await end() }
      }
      return { columns: ['n'], rows: [], summary: await end() }
    }
    return {
      read() {
        log.push('read')
        return read()
      },
      async discard() {
        log.push('discard')
        for (;;) {
          const { summary } = await read()
          if (summary) return summary
        }
      },
      async cancel() {
        log.push('cancel')
        if (script.cancel === 'ignored') return
        const error = new CypherwireError('cancelled', { code: 'Cypherwire.Cancelled', outcome: 'rolled-back' })
        steps.unshift(error)
        stop(error)
      },
    }
  }

  const db = createDriver('memory://memory:1', {
    onError: (error) => unread.push(error),
    retry: { initialDelay: 1, maxAttempts: 5 },
    ...options,
    transport: (_, given) => {
      context = given
      return {
        run(statement, txOptions) {
          sent.push({ ...txOptions })
          return cursorOf(statement, true)
        },
        begin(txOptions) {
          sent.push({ ...txOptions })
          return {
            run: (statements, { commit }) => statements.map((statement) => cursorOf(statement, commit, true)),
            async renew() {
              log.push('renew')
              await script.renew?.(count('renew'))
            },
            async commit() {
              log.push('commit')
              await script.commit?.(count('commit'))
              return { bookmarks: [`bookmark ${count('bookmark')}`] }
            },
            rollback: async () => void log.push('rollback'),
          }
        },
        describe: async () => server,
        async close() {
          log.push('close')
          await script.close?.()
        },
      }
    },
  })
  return { db, log, sent, unread, context, times: (entry: string) => log.filter((logged) => logged === entry).length }
}

export function gate() {
  let open = () => {}
  const opened = new Promise<void>((resolve) => {
    open = resolve
  })
  return { open, opened }
}

export const fail = (error: unknown) => Promise.reject(error)
export const settle = () => new Promise((resolve) => setImmediate(resolve))
