import { type AuthToken, type CypherwireError, UsageError } from '@cypherwire/core'
import { type Cancellation, notRun, reportRefusal, toBase64, waitForAuth } from '@cypherwire/core/internal'
import type { HeaderMap } from '../client/connection.js'
import { mergeHeaders, type Settings } from '../settings.js'

const affinityHeader = 'neo4j-cluster-affinity'
const authorizations = new WeakMap<AuthToken, HeaderMap>()

/** Who a piece of work comes from: its login, and the headers that each of its requests carries. */
export class Identity {
  /** The login of the latest request. */
  token: AuthToken | undefined
  /** The headers of the latest statements. The driver's own requests carry them too, as a gateway may demand them. */
  statementHeaders: HeaderMap | undefined
  readonly #settings: Settings
  readonly #ownAuth: AuthToken | undefined
  readonly #headers: HeaderMap | undefined
  #affinity: HeaderMap | undefined

  constructor(settings: Settings, auth: AuthToken | undefined, headers: HeaderMap | undefined) {
    this.#settings = settings
    this.#ownAuth = auth
    this.#headers = headers
  }

  /** Every request logs in anew, so an open transaction follows a change of password or token, but not of user. */
  async logIn(cancellation: Cancellation): Promise<AuthToken> {
    const asked = this.#ownAuth ?? this.#settings.context.credentials.get()
    const token = 'then' in asked ? await waitForAuth(asked, this.#settings, cancellation).catch(rejectAsNotRun) : asked
    if (!this.token || this.token.principal === token.principal) this.token = token
    return this.token
  }

  headers(ofRequest?: HeaderMap): HeaderMap {
    const ofCall = (this.#headers || this.statementHeaders) && mergeHeaders(this.#headers, this.statementHeaders)
    const login = this.token && authorization(this.token)
    return { ...login, ...this.#settings.headers, ...ofCall, ...this.#affinity, ...ofRequest }
  }

  /** A cluster behind one address, as Aura is, names the member that holds the transaction. */
  noteReply(headers: HeaderMap): void {
    const member = headers[affinityHeader]
    if (member) this.#affinity = { [affinityHeader]: member }
  }

  /** Passes a security failure on to the credentials. Gives the error for the caller: retryable after a new login. */
  async refused(error: CypherwireError, cancellation: Cancellation): Promise<CypherwireError> {
    if (this.#ownAuth || !this.token || !error.code.includes('.Security.')) return error
    return reportRefusal(error, this.token, this.#settings, cancellation).catch(() => error)
  }
}

function rejectAsNotRun(error: unknown): never {
  throw notRun(error)
}

function authorization(token: AuthToken): HeaderMap {
  let header = authorizations.get(token)
  if (!header) {
    header = token.scheme === 'none' ? {} : { authorization: authorizationText(token) }
    authorizations.set(token, header)
  }
  return header
}

function authorizationText({ scheme, principal = '', credentials = '', realm, parameters }: AuthToken): string {
  if (realm || parameters) throw new UsageError(`HTTP cannot carry auth.${realm ? 'realm' : 'parameters'}: use Bolt`)
  if (scheme === 'basic') {
    if (principal.includes(':')) throw new UsageError('HTTP cannot carry a user name with a colon: use Bolt')
    return `Basic ${toBase64(new TextEncoder().encode(`${principal}:${credentials}`))}`
  }
  if (scheme !== 'bearer') throw new UsageError(`HTTP cannot carry the auth scheme '${scheme}': use Bolt`)
  if (!/^[!-~]+$/.test(credentials)) throw new UsageError('A bearer token must be ASCII text without spaces')
  return `Bearer ${credentials}`
}
