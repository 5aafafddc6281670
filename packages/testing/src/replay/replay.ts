import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { isUrl } from '@cypherwire/core/internal'
import {
  type Batch,
  type Cursor,
  CypherwireError,
  type Statement,
  type Transport,
  type TransportFactory,
  type TransportTx,
  UsageError,
} from 'cypherwire'
import { fromSnapshot } from 'cypherwire/snapshot'
import { readRecording, type Step } from './recording.js'
import {
  callIdPlaceholder,
  httpRequestOf,
  type Request,
  statementRequestOf,
  swapCallId,
  type Target,
  targetOf,
} from './request.js'
import { type Place, Script } from './script.js'
import { restoreError } from './stored-error.js'

/** How calls are matched with a recording. */
export interface ReplayOptions {
  /** The names of parameters whose values differ from run to run, such as a time or a random id. */
  ignoreParameters?: readonly string[] | undefined
}

/** A transport that answers from a recording. */
export interface ReplayTransport extends TransportFactory {
  /** Throws if a call had no recorded answer, even one that the program caught, or if a recorded call was left out. */
  assertDone(): void
}

/** How much later than in the recorded run a program may give up on a call. */
const stopGrace = 3000

/** A transport that answers from a file made by `recordTransport`, and reaches no database. */
export function replayTransport(file: string | URL, options: ReplayOptions = {}): ReplayTransport {
  const path = isUrl(file) ? fileURLToPath(file.href) : resolve(file)
  const recording = readRecording(path)
  const script = new Script(recording, path, options.ignoreParameters ?? [])

  const factory: TransportFactory = (_url, context): Transport => {
    if (context.integers !== recording.integers) {
      throw new UsageError(`${path} was recorded with integers: '${recording.integers}', so the driver needs that too`)
    }
    return {
      stepwise: true,
      run: (statement, options) =>
        new Player(script, targetOf('auto-commit', options), options.signal).cursor(statement, true),
      begin: (options) => replayTransaction(new Player(script, targetOf('transaction', options), options.signal)),
      describe: (options) => new Player(script, targetOf('server', options), options.signal).ask({ type: 'verify' }),
      request: (request) => new Player(script, { scope: 'server' }, request.signal).ask(httpRequestOf(request)),
      close: async () => {},
    }
  }
  return Object.assign(factory, { assertDone: () => script.assertDone() })
}

function replayTransaction(player: Player): TransportTx {
  return {
    run: (statements, { commit }) =>
      statements.map((statement, index) => player.cursor(statement, commit && index === statements.length - 1)),
    renew: () => player.ask({ type: 'start' }),
    commit: () => player.ask({ type: 'commit' }),
    rollback: async () => player.stop(),
    get database() {
      return player.database
    },
  }
}

/** Plays the database's side of one transaction, or of one call outside of any. */
class Player {
  readonly #script: Script
  readonly #target: Target
  readonly #signal: AbortSignal | undefined
  readonly #place: Place = { history: '' }
  #stopped = false
  #onStop: (() => void) | undefined
  #mismatch: UsageError | undefined

  constructor(script: Script, target: Target, signal: AbortSignal | undefined) {
    this.#script = script
    this.#target = target
    this.#signal = signal
  }

  get database(): string | undefined {
    return this.#place.conversation?.database
  }

  stop(): void {
    this.#stopped = true
    this.#onStop?.()
  }

  ask<T>(request: Request): Promise<T> {
    return this.#reply(this.#take(request), 0)
  }

  cursor(statement: Statement, commit: boolean): Cursor {
    const { request, callId } = statementRequestOf(statement, commit)
    const step = this.#take(request)
    let position = 0
    const read = async (): Promise<Batch> => {
      const batch = await this.#reply<Batch>(step, position++)
      return callId ? swapCallId(batch, callIdPlaceholder, callId) : batch
    }
    return {
      read,
      async discard() {
        for (;;) {
          const { summary } = await read()
          if (summary) return summary
        }
      },
      cancel: async () => this.stop(),
      database: this.database,
    }
  }

  /** After one mismatch, the statements that were sent with it would only add confusing ones. */
  #take(request: Request): Step | UsageError {
    const step = this.#mismatch ?? this.#script.take(this.#place, this.#target, request)
    if (step instanceof UsageError) this.#mismatch = step
    return step
  }

  async #reply<T>(step: Step | UsageError, position: number): Promise<T> {
    if (step instanceof UsageError) throw step
    const reply = step.replies[position]
    if (reply) return fromSnapshot<T>(reply)
    if (step.error && step.stoppedAfter === undefined) throw restoreError(step.error)

    if (!(await this.#stopsWithin((step.stoppedAfter ?? 0) + stopGrace))) {
      const call = step.request.type === 'statement' ? step.request.text : `(${step.request.type})`
      throw this.#script.mismatch(
        `The recorded run gave up on this call, but this run waits for more of it:\n\n  ${call}`,
      )
    }
    if (step.error) throw restoreError(step.error)
    throw new CypherwireError('The statement was cancelled', { code: 'Cypherwire.Cancelled', outcome: 'rolled-back' })
  }

  #stopsWithin(milliseconds: number): Promise<boolean> {
    return new Promise((resolve) => {
      const end = (stopped: boolean): void => {
        clearTimeout(timer)
        this.#signal?.removeEventListener('abort', onStop)
        resolve(stopped)
      }
      const onStop = (): void => end(true)
      const timer = setTimeout(end, milliseconds, false)
      this.#onStop = onStop
      this.#signal?.addEventListener('abort', onStop)
      if (this.#stopped || this.#signal?.aborted) onStop()
    })
  }
}
