import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { floatsOf, isUrl, markFloats } from '@cypherwire/core/internal'
import {
  type Batch,
  type Cursor,
  defaultTransport,
  type HttpResponse,
  type Transport,
  type TransportFactory,
  type TransportTx,
  UsageError,
} from 'cypherwire'
import { toSnapshot } from 'cypherwire/snapshot'
import { type Conversation, type Recording, type Step, writeRecording } from './recording.js'
import {
  callIdPlaceholder,
  httpRequestOf,
  type Request,
  type StatementRequest,
  statementRequestOf,
  swapCallId,
  type Target,
  targetOf,
} from './request.js'
import { storeError } from './stored-error.js'

/** How a recording reaches the real database. */
export interface RecordOptions {
  /** The transport that reaches the database. By default, the one for the URL's scheme. */
  transport?: TransportFactory | undefined
}

/** A transport that works like the real one, and writes what was asked and answered to `file` when the driver closes. */
export function recordTransport(file: string | URL, options: RecordOptions = {}): TransportFactory {
  const path = isUrl(file) ? fileURLToPath(file.href) : resolve(file)
  const { transport = defaultTransport } = options
  let shared: Recording | undefined
  let lastWrite: Promise<void> = Promise.resolve()

  return (url, context) => {
    shared ??= { integers: context.integers, conversations: [] }
    const recording = shared
    if (recording.integers !== context.integers)
      throw new UsageError('Drivers that share a recording must share an integer mode')
    const save = (): Promise<void> => {
      const write = (): Promise<void> => writeRecording(path, recording)
      lastWrite = lastWrite.then(write, write)
      return lastWrite
    }
    return recordingOf(transport(url, context), recording, save)
  }
}

function recordingOf(inner: Transport, recording: Recording, save: () => Promise<void>): Transport {
  const open = (target: Target): Conversation => {
    const conversation = { target, steps: [] }
    recording.conversations.push(conversation)
    return conversation
  }
  const transport: Transport = {
    stepwise: true,
    run(statement, options) {
      const asked = statementRequestOf(statement, true)
      const step = new StepRecorder(
        open(targetOf('auto-commit', options)),
        asked.request,
        options.signal,
        asked.secrets,
      )
      return recordCursor(inner.run(statement, options), step, asked)
    },
    begin: (options) => recordTransaction(inner.begin(options), open(targetOf('transaction', options)), options.signal),
    describe: (options) =>
      new StepRecorder(open(targetOf('server', options)), { type: 'verify' }, options.signal).answer(
        inner.describe(options),
      ),
    close: (signal) => inner.close(signal).finally(save),
  }
  if (inner.metrics) transport.metrics = inner.metrics.bind(inner)
  const send = inner.request?.bind(inner)
  if (send) {
    transport.request = (request) =>
      new StepRecorder(open({ scope: 'server' }), httpRequestOf(request), request.signal).answer(
        send(request),
        withoutCookies,
      )
  }
  return transport
}

function withoutCookies(response: HttpResponse): HttpResponse {
  const headers = Object.entries(response.headers).filter(([name]) => name.toLowerCase() !== 'set-cookie')
  return { ...response, headers: Object.fromEntries(headers) }
}

function recordTransaction(
  inner: TransportTx,
  conversation: Conversation,
  signal: AbortSignal | undefined,
): TransportTx {
  let pending: StepRecorder[] = []
  const ask = <T>(request: Request, answer: Promise<T>): Promise<T> => {
    const step = new StepRecorder(conversation, request, signal)
    pending = [step]
    return step.answer(answer)
  }
  return {
    run(statements, options) {
      pending = []
      const cursors = inner.run(statements, options)
      return statements.map((statement, index) => {
        const asked = statementRequestOf(statement, options.commit && index === statements.length - 1)
        const step = new StepRecorder(conversation, asked.request, signal, asked.secrets)
        pending.push(step)
        return recordCursor(cursors[index] as Cursor, step, asked)
      })
    },
    renew: () => ask({ type: 'start' }, inner.renew()),
    commit: () => ask({ type: 'commit' }, inner.commit()),
    rollback() {
      for (const step of pending) step.stop()
      return inner.rollback()
    },
    get expiresAt() {
      return inner.expiresAt
    },
    get database() {
      conversation.database = inner.database ?? conversation.database
      return inner.database
    },
  }
}

function recordCursor(inner: Cursor, step: StepRecorder, { callId }: StatementRequest): Cursor {
  const keep = ({ floats, ...batch }: Batch): Batch => {
    // A snapshot keeps the mark of each row, and has no form for that of the batch.
    const rows = batch.rows.map((row) => markFloats([...row], floats?.in(row) ?? floatsOf(row)))
    return callId ? swapCallId({ ...batch, rows }, callId, callIdPlaceholder) : { ...batch, rows }
  }
  const read: Cursor['read'] = (options) =>
    step.answer(inner.read(options), keep, (batch) => batch.summary !== undefined)
  return {
    read,
    // How much is read before the rest is skipped depends on timing, so a replay may need any of the rows.
    async discard() {
      for (;;) {
        const { summary } = await read({ all: true })
        if (summary) return summary
      }
    },
    cancel() {
      step.stop()
      return inner.cancel()
    },
    get database() {
      step.conversation.database = inner.database ?? step.conversation.database
      return inner.database
    },
  }
}

class StepRecorder {
  readonly conversation: Conversation
  readonly #step: Step
  readonly #signal: AbortSignal | undefined
  readonly #secrets: readonly string[]
  readonly #startedAt = performance.now()
  #ended = false

  constructor(
    conversation: Conversation,
    request: Request,
    signal: AbortSignal | undefined,
    secrets: readonly string[] = [],
  ) {
    this.conversation = conversation
    this.#step = { request, replies: [] }
    this.#signal = signal
    this.#secrets = secrets
    conversation.steps.push(this.#step)
  }

  async answer<T>(
    pending: Promise<T>,
    keep = (reply: T): T => reply,
    isLast = (_reply: T): boolean => true,
  ): Promise<T> {
    let reply: T
    try {
      reply = await pending
    } catch (error) {
      // The transport may have heeded the signal before the driver could pass it on.
      if (this.#signal?.aborted) this.stop()
      this.#ended = true
      this.#step.error = storeError(error, this.#secrets)
      throw error
    }
    this.#ended = isLast(reply)
    this.#step.replies.push(toSnapshot(keep(reply)))
    return reply
  }

  stop(): void {
    if (!this.#ended) this.#step.stoppedAfter ??= Math.round(performance.now() - this.#startedAt)
  }
}
