import dns from 'node:dns'
import { isIP } from 'node:net'
import { ClientError, type ConnectOptions, connect, defaultTransport, dialects, type Transport } from 'cypherwire'
import { message } from '../channel.js'
import type { Conversation, Handlers } from '../conversation.js'
import { writeServer, writeSummary } from '../summary.js'
import { readMap, type TypedMap, writeValue } from '../values.js'
import { readAuth, type Token } from './auth.js'
import { type Filters, readFetchSize, readFilters, readTxConfig, type TxConfig } from './options.js'
import { routingTablesOf } from './tables.js'

interface NewDriver extends Filters {
  uri: string
  authorizationToken: Token | null
  authTokenManagerId: string | null
  userAgent: string | null
  resolverRegistered: boolean
  domainNameResolverRegistered: boolean
  connectionTimeoutMs: number | null
  fetchSize: number | null
  maxTxRetryTimeMs: number | null
  livenessCheckTimeoutMs: number | null
  maxConnectionPoolSize: number | null
  connectionAcquisitionTimeoutMs: number | null
}

interface ExecuteQuery extends OnDriver {
  cypher: string
  params: TypedMap | null
  config: TxConfig & {
    routing: 'r' | 'w' | null
    database: string | null
    impersonatedUser: string | null
    authorizationToken: Token | null
  }
}

export interface OnDriver {
  driverId: string
}

const refusedLogin = /\.Security\.(Unauthorized|TokenExpired|CredentialsExpired|Forbidden)$/

export const driverHandlers: Handlers = {
  NewDriver(data: NewDriver, conversation) {
    if (data.domainNameResolverRegistered) takeOverDns(conversation)
    let transport!: Transport
    const driver = connect(data.uri, {
      ...readOptions(data, conversation),
      transport(url, context) {
        transport = defaultTransport(url, context)
        return transport
      },
    })
    return message('Driver', { id: conversation.drivers.add({ driver, transport }) })
  },

  async DriverClose({ driverId }: OnDriver, { drivers }) {
    // TestKit waits ten seconds for a response, and some of its tests leave work open.
    await drivers.get(driverId).driver.close({ timeout: 1000 })
    return message('Driver', { id: driverId })
  },

  async VerifyConnectivity({ driverId }: OnDriver, { drivers }) {
    await drivers.get(driverId).driver.verify()
    return message('Driver', { id: driverId })
  },

  async GetServerInfo({ driverId }: OnDriver, { drivers }) {
    return message('ServerInfo', writeServer(await drivers.get(driverId).driver.verify()))
  },

  async CheckMultiDBSupport({ driverId }: OnDriver, { drivers }) {
    const { protocolVersion } = await drivers.get(driverId).driver.verify()
    return message('MultiDBSupport', { id: driverId, available: Number(protocolVersion) >= 4 })
  },

  async VerifyAuthentication({ driverId, authorizationToken }: OnDriver & { authorizationToken: Token | null }, test) {
    const auth = authorizationToken ? readAuth(authorizationToken) : undefined
    const { driver, transport } = test.drivers.get(driverId)
    // The scripts expect a router to be asked for `system`, and no transaction that would prove it to be there.
    const session = driver.session({ auth, database: routingTablesOf(transport) && 'system' })
    try {
      await session.verify()
      return message('DriverIsAuthenticated', { id: driverId, authenticated: true })
    } catch (error) {
      if (!(error instanceof ClientError && refusedLogin.test(error.code))) throw error
      return message('DriverIsAuthenticated', { id: driverId, authenticated: false })
    } finally {
      await session.close()
    }
  },

  async ExecuteQuery({ driverId, cypher, params, config }: ExecuteQuery, { drivers }) {
    const { driver } = drivers.get(driverId)
    const session = config.authorizationToken && driver.session({ auth: readAuth(config.authorizationToken) })
    const query = { text: cypher, parameters: readMap(params) }
    const target = { database: config.database ?? undefined, impersonate: config.impersonatedUser ?? undefined }
    const method = config.routing === 'r' ? 'read' : 'write'
    try {
      const result = (session ?? driver)[method](query, { ...target, ...readTxConfig(config) }).arrays()
      const records = (await result).map((row) => ({ values: row.map(writeValue) }))
      const summary = writeSummary(await result.consume(), query)
      return message('EagerResult', { keys: await result.columns(), records, summary })
    } finally {
      await session?.close()
    }
  },

  GetConnectionPoolMetrics({ driverId, address }: OnDriver & { address: string }, { drivers }) {
    const { inUse = 0, idle = 0 } = drivers.get(driverId).driver.metrics().pool?.servers[address] ?? {}
    return message('ConnectionPoolMetrics', { inUse, idle })
  },
}

function readOptions(data: NewDriver, conversation: Conversation): ConnectOptions {
  const resolver = async (address: string): Promise<string[]> =>
    (await conversation.ask<{ addresses: string[] }>('ResolverResolutionRequired', { address })).addresses
  const token = data.authorizationToken ? readAuth(data.authorizationToken) : { scheme: 'none' }
  // TestKit's acquisition timeout covers the opening of a connection too, which here is `connectTimeout`.
  const limits = [data.connectionTimeoutMs, data.connectionAcquisitionTimeoutMs].filter((limit) => limit !== null)
  return {
    auth: data.authTokenManagerId ? conversation.logins.get(data.authTokenManagerId) : token,
    integers: 'bigint',
    userAgent: data.userAgent ?? undefined,
    notifications: readFilters(data),
    connectTimeout: limits.length > 0 ? Math.min(...limits) : undefined,
    retry: { maxTime: data.maxTxRetryTimeMs ?? undefined },
    routing: data.resolverRegistered ? { resolver } : undefined,
    // The scripts expect read mode to be left to the server, also in the versions that do not enforce it.
    dialect: dialects.neo4j,
    // The scripts are written for other drivers' defaults: 1,000 rows a time, and no checks that nobody asked for.
    fetchSize: readFetchSize(data.fetchSize) ?? 1000,
    silenceTimeout: Number.POSITIVE_INFINITY,
    pool: {
      maxSize: data.maxConnectionPoolSize ?? undefined,
      acquireTimeout: data.connectionAcquisitionTimeoutMs ?? undefined,
      livenessCheckAfter: data.livenessCheckTimeoutMs ?? Number.POSITIVE_INFINITY,
    },
    // Tests leave failures unread on purpose.
    onError() {},
  }
}

/** The driver leaves names to the platform, so a test's name server has to stand in for that. */
function takeOverDns(conversation: Conversation): void {
  const { lookup } = dns
  const ask = (name: string, options: dns.LookupOptions, callback: (error: null, ...found: unknown[]) => void): void =>
    void conversation.ask<{ addresses: string[] }>('DomainNameResolutionRequired', { name }).then(({ addresses }) => {
      const found = addresses.map((address) => ({ address, family: isIP(address) }))
      if (options.all) callback(null, found)
      else callback(null, found[0]?.address, found[0]?.family)
    })
  Object.assign(dns, { lookup: ask })
  conversation.cleanUps.unshift(() => Object.assign(dns, { lookup }))
}
