import type { Statement, TxOptions, Value } from '@cypherwire/core'
import { clock, timing } from '@cypherwire/core/internal'
import { type ApiRequest, markerName, type TransactionInfo } from '../apis/api.js'
import { ownPrefix } from '../apis/own-names.js'
import { transactionIdIn } from '../apis/transactional/jolt-reader.js'
import type { Head } from '../client/connection.js'
import type { Control, HttpLease } from '../client/http-client.js'
import type { Ending } from '../json/body-reader.js'
import type { Endpoint } from '../server/endpoint.js'

// A running statement carries its marker in a parameter, whose name gives way to the user's own.
const inParameter = `any(name IN keys(parameters) WHERE name STARTS WITH '${ownPrefix}' AND parameters[name] = $marker)`
const marked = `${inParameter} OR metaData.${markerName} = $marker OR requestUri ENDS WITH $marker`
const show = 'SHOW TRANSACTIONS YIELD transactionId AS id, parameters, metaData, requestUri'
const findMarked = `${show} WHERE ${marked} RETURN id`
const terminateMarked = `${show} WHERE ${marked} TERMINATE TRANSACTIONS id YIELD message RETURN id`

/** A transaction as the server has it, which may outlive any request or connection. */
export class ServerTransaction implements TransactionInfo {
  readonly endpoint: Endpoint
  readonly options: TxOptions
  readonly database: string
  readonly isImplicit: boolean
  readonly marker = newMarker()
  id: string | undefined
  /** From the first byte sent until the server has said that the transaction is over. */
  mayBeOpen = false
  /** Whether the latest request is known to have reached the server. */
  hasArrived = false
  /** By this machine's clock. */
  expiresAt: Date | undefined
  #guardsId = false
  #sentAt = 0
  #lastHeard = 0

  constructor(endpoint: Endpoint, options: TxOptions, database: string, isImplicit: boolean) {
    this.endpoint = endpoint
    this.options = options
    this.database = database
    this.isImplicit = isImplicit
  }

  noteSend(): void {
    this.hasArrived = false
    this.#sentAt = clock.wallTime()
  }

  noteHead({ status, headers }: Head, { guardsId = false }: ApiRequest): void {
    if (this.id === undefined) this.#guardsId = guardsId
    this.#lastHeard = clock.wallTime()
    this.hasArrived = true
    if (status === 201) this.id ??= transactionIdIn(headers.location)
    this.endpoint.server.clock.observe(headers.date, this.#sentAt, this.#lastHeard)
  }

  noteEnding({ transactionId, expires }: Ending): void {
    this.#lastHeard = clock.wallTime()
    this.id ??= transactionId
    this.expiresAt = this.endpoint.server.clock.toLocal(expires)
  }

  /** Whether a restart could have handed the id to another transaction, which must not be committed in its place. */
  get isIdInDoubt(): boolean {
    return this.id !== undefined && this.#guardsId && clock.wallTime() - this.#lastHeard > timing.shortestRestart
  }

  async exists(lease: HttpLease, control: Control): Promise<boolean> {
    return (await this.#find(findMarked, lease, control)).length > 0
  }

  /** Stops the transaction by its marker, which needs no id and frees its locks. Answers whether it was found. */
  terminate(): Promise<boolean> {
    return this.endpoint.client.onControlConnection(async (lease, control) => {
      if (this.endpoint.server.composesCommands) return (await this.#find(terminateMarked, lease, control)).length > 0
      const ids = await this.#find(findMarked, lease, control)
      if (ids.length > 0)
        await this.#query({ text: 'TERMINATE TRANSACTIONS $ids', parameters: { ids } }, lease, control)
      return ids.length > 0
    })
  }

  /** Answers whether the transaction is gone. */
  async rollBack(lease: HttpLease, control: Control): Promise<boolean> {
    await this.endpoint.identity.logIn(control.beforeSend)
    if (this.isIdInDoubt && !(await this.exists(lease, control))) return true
    return this.endpoint.rollBack(lease, this, control)
  }

  async #find(text: string, lease: HttpLease, control: Control): Promise<string[]> {
    const rows = await this.#query({ text, parameters: { marker: this.marker } }, lease, control)
    return rows.map(([id]) => String(id))
  }

  /** In the same database and mode, so that a cluster sends it to the member that has the transaction. */
  async #query(statement: Statement, lease: HttpLease, control: Control): Promise<Value[][]> {
    await this.endpoint.identity.logIn(control.beforeSend)
    const { mode, impersonate } = this.options
    return this.endpoint.query(lease, this.database, statement, { mode, impersonate }, control)
  }
}

let markerPrefix: string | undefined
let markerCount = 0

/** Unique among all processes. None is the end of another, as each begins with a prefix of one length. */
function newMarker(): string {
  markerPrefix ??= Array.from(crypto.getRandomValues(new Uint32Array(3)), (word) =>
    word.toString(36).padStart(7, '0'),
  ).join('')
  return `${markerPrefix}-${markerCount++}`
}
