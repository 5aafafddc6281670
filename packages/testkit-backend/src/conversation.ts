import type {
  AuthManager,
  AuthProvider,
  Driver,
  ManagedTransaction,
  Result,
  Session,
  Transport,
  Value,
} from 'cypherwire'
import { type Channel, type Message, message } from './channel.js'
import { FrontendError, writeError } from './errors.js'
import { BackendError, Registry } from './registry.js'
import type { SentQuery } from './summary.js'

/** Gives the response, or nothing for a request that only lets an earlier one go on. */
export type Handler = (data: never, conversation: Conversation) => Message | undefined | Promise<Message | undefined>
export type Handlers = Readonly<Record<string, Handler>>

export interface SessionEntry {
  readonly session: Session
  readonly mode: 'read' | 'write'
  /** Ends the transaction function that is running. */
  attempt?: { resolve(): void; reject(error: unknown): void }
}

/** One test's requests, and the objects that they have made. */
export class Conversation {
  readonly drivers = new Registry<{ driver: Driver; transport: Transport }>('driver')
  readonly sessions = new Registry<SessionEntry>('session')
  readonly transactions = new Registry<Pick<ManagedTransaction, 'run'>>('transaction')
  readonly results = new Registry<{ result: Result<Value[]>; query: SentQuery }>('result')
  readonly logins = new Registry<AuthManager | AuthProvider>('auth manager')
  readonly errors = new Registry<unknown>('error')
  /** Undoes, when the test ends, what it did to the process. */
  readonly cleanUps: (() => void)[] = []
  readonly #questions = new Registry<(answer: never) => void>('callback')
  readonly #channel: Channel

  constructor(channel: Channel) {
    this.#channel = channel
  }

  async serve(handlers: Handlers): Promise<void> {
    try {
      // Not awaited: a request that calls back into the test waits for later ones.
      for await (const request of this.#channel.requests()) void this.#handle(request, handlers[request.name])
    } catch (error) {
      console.error(error)
    }
    for (const cleanUp of this.cleanUps) cleanUp()
    await Promise.all(this.drivers.values().map(({ driver }) => driver.close({ timeout: 0 })))
  }

  send(response: Message): void {
    this.#channel.send(response)
  }

  /** Calls a function of the test, such as its resolver. */
  ask<Answer>(name: string, data: object): Promise<Answer> {
    return new Promise((resolve) => this.send(message(name, { id: this.#questions.add(resolve), ...data })))
  }

  async #handle({ name, data }: Message, handler: Handler | undefined): Promise<void> {
    try {
      if ('requestId' in data) return this.#questions.get(data.requestId as string)(data as never)
      if (!handler) throw new BackendError(`The backend does not know the request ${name}`)
      const response = await handler(data as never, this)
      if (response) this.send(response)
    } catch (error) {
      if (error instanceof BackendError) this.send(message('BackendError', { msg: error.message }))
      else if (error instanceof FrontendError) this.send(message('FrontendError', { msg: error.message }))
      else this.send(writeError(this.errors.add(error), error as Error))
    }
  }
}
