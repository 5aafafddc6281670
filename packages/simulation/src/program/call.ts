import type { Driver, ManagedTransaction, Queryable, Result, Transaction } from 'cypherwire'
import type { CallState, Verdict } from '../call-state.js'
import type { StatementPlan } from '../scenario.js'
import type { World } from '../world.js'

/** An absent reader looks only this long after its statement has ended, to learn what happened. */
const absence = 10_000

/** How soon after its abort a call must settle. */
const abortLimit = 2000

/** What a transaction function throws when it gives up. */
export class GaveUp extends Error {}

/** Makes one call as a program would, through the public API alone. */
export class Call {
  readonly state: CallState
  readonly controller = new AbortController()
  /** The readers that it does not wait for. */
  readonly readers: Promise<unknown>[] = []
  readonly #world: World
  readonly #driver: Driver

  constructor(world: World, driver: Driver, state: CallState) {
    this.#world = world
    this.#driver = driver
    this.state = state
  }

  abort(): void {
    const { clock, trace } = this.#world
    trace?.(`call ${this.state.index} is aborted`)
    this.state.abortedAt = Math.min(this.state.abortedAt, clock.now)
    this.controller.abort(new Error('The caller aborted'))
  }

  /** Never rejects. */
  async make(on: Queryable): Promise<void> {
    const { clock, trace } = this.#world
    const { state } = this
    trace?.(`call ${state.index} starts`)
    state.startedAt = clock.now
    state.abortedAt = Math.min(state.abortedAt, clock.now + (state.plan.options.timeout ?? Number.POSITIVE_INFINITY))
    state.verdict = await this.#perform(on).catch((error) => ({ error }))
    state.endedAt = clock.now
    trace?.(`call ${state.index} ends: ${'error' in state.verdict ? describe(state.verdict.error) : 'no error'}`)
  }

  async #perform(on: Queryable): Promise<Verdict> {
    const { kind, mode, statements, abort } = this.state.plan
    const options = { ...this.state.plan.options, signal: abort && this.controller.signal }
    if (kind === 'begin') return this.#explicit(on.begin({ ...options, mode }))
    if (kind === 'function') return { attempt: await this.#prompt(on[mode]((tx) => this.#function(tx), options)) }
    if (kind === 'batch') {
      const queries = statements.map((_, index) => this.#query(0, index))
      const results = await this.#prompt(on.batch(queries, options))
      for (const [index, { rows }] of results.entries()) this.#checkRows(index, rows, statements[index]?.rows)
    } else {
      const query = this.#query(0, 0)
      const start = () => (kind === 'run' ? on.run(query, { ...options, mode }) : on[mode](query, options))
      const { result } = statements[0]?.reader === 'absent' ? await this.#leaveUnread(start) : { result: start() }
      await this.#read(0, result)
    }
    return { attempt: 0 }
  }

  async #function(tx: ManagedTransaction): Promise<number> {
    await this.#statements(tx.attempt, this.state.plan.statements.length, (query) => tx.run(query))
    if (this.state.plan.ending !== 'give up') return tx.attempt
    this.state.isGivenUp = true
    throw new GaveUp()
  }

  async #explicit(tx: Transaction): Promise<Verdict> {
    const { startsFirst, ending, statements } = this.state.plan
    const count = statements.length - (ending === 'commit with the last statement' ? 1 : 0)
    try {
      if (startsFirst) await this.#prompt(tx.start())
      await this.#statements(0, count, (query) => tx.run(query))
      if (ending === 'commit') await this.#prompt(tx.commit())
      else if (count < statements.length) await this.#read(count, tx.run(this.#query(0, count), { commit: true }))
      else {
        if (ending === 'give up') await this.#rollBack(tx)
        return { rolledBack: true }
      }
      return { attempt: 0 }
    } catch (error) {
      // It rejects if the transaction may have committed, which the first error must then say too.
      await this.#rollBack(tx).catch(() => {})
      throw error
    }
  }

  #rollBack(tx: Transaction): Promise<void> {
    this.state.isGivenUp = true
    return this.#prompt(tx.rollback())
  }

  async #statements(attempt: number, count: number, run: (query: Query) => Result): Promise<void> {
    for (const [index, { reader, handling, idleAfter }] of this.state.plan.statements.slice(0, count).entries()) {
      const result = run(this.#query(attempt, index))
      if (reader !== 'absent') {
        const reading = this.#read(index, result)
        if (handling === 'ignore') this.readers.push(reading.catch(() => {}))
        else await (handling === 'catch' ? reading.catch(() => {}) : reading)
      }
      if (idleAfter) await this.#world.clock.sleep(idleAfter, 'client')
    }
  }

  #query(attempt: number, index: number): Query {
    const { writes, commitsItself, parameterBytes } = this.state.plan.statements[index] as StatementPlan
    const clause = writes ? 'CREATE (:Work {id: $work})' : 'MATCH (:Work {id: $work})'
    const forms = { batches: `CALL { ${clause} } IN TRANSACTIONS`, procedure: `CALL model.commit('${clause}')` }
    const text = `${commitsItself ? forms[commitsItself] : clause} RETURN index, padding${this.#comment}`
    return { text, parameters: { work: this.state.idOf(attempt, index), padding: '.'.repeat(parameterBytes) } }
  }

  async #read(index: number, result: Result): Promise<void> {
    const { clock } = this.#world
    const { kind, mode, statements } = this.state.plan
    const { reader, readerDelay, rows: count } = statements[index] as StatementPlan
    const isStandalone = kind === 'run' || kind === 'managed'
    // Leaving may cancel a standalone read. All other work must be taken to its end.
    if (isStandalone && mode === 'read' && (reader === 'first' || reader === 'leave')) this.state.isGivenUp = true
    if (reader === 'consume' || reader === 'absent') await this.#prompt(result.consume())
    else if (reader === 'list') this.#checkRows(index, await this.#prompt(result.list()), count)
    else if (reader === 'first') {
      const first = await this.#prompt(result.first())
      this.#checkRows(index, first ? [first] : [], Math.min(count, 1))
    } else {
      const wanted = reader === 'leave' ? Math.ceil(count / 3) : count
      const rows: Rows[number][] = []
      try {
        for await (const row of result) {
          rows.push(row)
          if (readerDelay) await clock.sleep(readerDelay, 'client')
          if (reader === 'leave' && rows.length === wanted) break
        }
      } catch (error) {
        this.#checkRows(index, rows, undefined)
        throw error
      }
      this.#checkRows(index, rows, wanted)
    }
  }

  /** Tells this call's statements from others in the driver's events. */
  get #comment(): string {
    return ` // call ${this.state.index}`
  }

  async #leaveUnread(start: () => Result): Promise<{ result: Result }> {
    const driver = this.#driver
    const ended = new Promise((resolve) =>
      driver.on('query', ({ text }) => text.endsWith(this.#comment) && resolve(text)),
    )
    const startedBefore = driver.metrics().queries.started
    const result = start()
    // A call that is refused at once has no event.
    if (driver.metrics().queries.started > startedBefore) await ended
    await this.#world.clock.sleep(absence, 'client')
    return { result }
  }

  #checkRows(index: number, rows: Rows, count: number | undefined): void {
    if (rows.every((row, position) => row.index === position) && rows.length === (count ?? rows.length)) return
    const detail = `statement ${index} of call ${this.state.index} gave [${rows.map((row) => row.index)}] of ${count} rows`
    this.#world.violate('rows arrive once and in order', detail)
  }

  /** Checks that a promise does not outlive the call's signal or timeout. */
  async #prompt<T>(promise: Promise<T>): Promise<T> {
    const { clock, frozenFor } = this.#world
    const calledAt = clock.now
    try {
      return await promise
    } finally {
      const late = clock.now - Math.max(calledAt, this.state.abortedAt) - frozenFor.client
      // Once a commit is confirmed, the signal is ignored.
      if (late > abortLimit && this.state.commitNumber === 0) {
        this.#world.violate('an abort is prompt', `call ${this.state.index} settled ${late} ms after its abort`)
      }
    }
  }
}

type Query = { readonly text: string; readonly parameters: Record<string, string> }
type Rows = readonly { readonly index?: unknown }[]

export function describe(error: unknown): string {
  const { name, code, outcome, committed, message } = error as Record<string, unknown>
  return `${name} (${[code, outcome, committed && 'committed'].filter(Boolean).join(', ')}): ${message}`
}
