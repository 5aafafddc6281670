import { ConnectionError, type ServerInfo, UsageError } from '@cypherwire/core'
import type { HttpApi } from '../apis/api.js'
import { QueryApi } from '../apis/query/api.js'
import { TransactionalApi } from '../apis/transactional/api.js'
import { foreignReply } from '../client/failures.js'
import type { Control, HttpClient, HttpLease } from '../client/http-client.js'
import { mediaTypeOf, readWholeBody } from '../client/whole-body.js'
import type { Settings } from '../settings.js'
import type { Identity } from './identity.js'
import { ServerClock } from './server-clock.js'

export interface Server {
  readonly api: HttpApi
  readonly info: ServerInfo
  readonly clock: ServerClock
  /** Community has one database, which is every user's home. */
  readonly hasOneDatabase: boolean
  /** Whether one statement can both find and terminate transactions. */
  readonly composesCommands: boolean
}

const largestDocument = 16 << 20

interface Document {
  readonly transaction?: string
  readonly query?: string
  readonly neo4j_version?: string
  readonly neo4j_edition?: string
}

/** Reads the discovery document. The URLs in it only tell which endpoints exist: they may name an inner address. */
export async function discover(
  client: HttpClient,
  lease: HttpLease,
  identity: Identity,
  control: Control,
): Promise<Server> {
  const { settings } = client
  const { address, basePath, http } = settings
  const request = { method: 'GET', path: `${basePath}/`, headers: identity.headers({ accept: 'application/json' }) }
  const document = await client.exchange(lease, request, control, async (head, next): Promise<Document> => {
    const body = await readWholeBody(head, next, largestDocument)
    const fields = typeof body === 'object' && body !== null ? Object.entries(body) : []
    const found: Document = Object.fromEntries(fields.filter(([, value]) => typeof value === 'string'))
    if (head.status === 200 && (found.transaction || found.query)) return found
    // Bolt's port takes WebSockets, and so answers HTTP too: with empty JSON, or with its sign-on settings.
    const isEmptyJson = body === '' && mediaTypeOf(head) === 'application/json'
    if (head.status === 200 && (isEmptyJson || fields.some(([name]) => name === 'auth_config'))) throw notHttp(address)
    const error = foreignReply(address, request, head)
    // A gateway may let only the endpoint through.
    if (http.api && http.api !== 'auto' && !error.retryable && head.status !== 401) return {}
    throw error
  })
  const { neo4j_version: version, neo4j_edition: edition } = document
  const api = chooseApi(settings, document)
  const info = { address, agent: version && `Neo4j/${version}`, protocol: api.protocol, dialect: 'neo4j' } as const
  return {
    api,
    info,
    clock: new ServerClock(),
    hasOneDatabase: edition === 'community',
    composesCommands: isAtLeast(version, 5, 26),
  }
}

function chooseApi({ http, address, context }: Settings, document: Document): HttpApi {
  const { api = 'auto', openFirst } = http
  const hasTransactions = isAtLeast(document.neo4j_version, 5, 26)
  const { query, transaction } = document
  if (api === 'query' ? transaction && !query : api === 'transactional' && query && !transaction) {
    const name = api === 'query' ? 'Query API' : 'transactional endpoint'
    throw new UsageError(`The server at ${address} has no ${name}: leave out the option 'http.api'`)
  }
  const takesQuery = api === 'auto' ? query && (hasTransactions || !transaction) : api === 'query'
  // What suits 5.26 works on every later server too, so it serves for the versions that have not been seen.
  const isEarly = !isAtLeast(document.neo4j_version, 2026, 8)
  return takesQuery ? new QueryApi(isEarly, openFirst) : new TransactionalApi(context.options.notifications)
}

function isAtLeast(version: string | undefined, major: number, minor: number): boolean {
  const [first = 0, second = 0] = version?.split('.').map((part) => Number.parseInt(part, 10)) ?? []
  return first > major || (first === major && second >= minor)
}

function notHttp(address: string): ConnectionError {
  const message = `${address} is a Bolt port, with no HTTP API. Use bolt://, or the HTTP port (7474 by default).`
  return new ConnectionError(message, { code: 'Cypherwire.WrongProtocol', retryable: false })
}
