import {
  type AuthToken,
  type Cancellation,
  ConnectionError,
  prepareParameters,
  stringify,
  type ValueMap,
  within,
} from '@cypherwire/core'
import { platform } from '#socket'
import type { Capabilities } from './capabilities.js'
import { Connection, type Host } from './connection.js'
import { shakeHands } from './handshake.js'
import { type Extra, notificationExtra, Tag } from './messages.js'
import { asMap, asNumber, asText, asTexts } from './metadata.js'
import { dialectOf } from './packstream/dialect.js'
import type { Socket } from './socket/socket.js'
import { product } from './version.js'

export interface Login {
  readonly token: AuthToken
  /** Whether the token is the driver's, and not a session's own. */
  readonly isDrivers: boolean
}

/** Connects and agrees on a version, without logging in. */
export async function reach(
  { address, settings }: Host,
  cancellation: Cancellation,
): Promise<{ socket: Socket; capabilities: Capabilities }> {
  const socket = await settings.dial(address, cancellation)
  try {
    return { socket, capabilities: await cancellation.race(shakeHands(socket, address)) }
  } catch (error) {
    socket.destroy()
    throw error
  }
}

export function connectTimedOut({ address }: Host, timeout: number): ConnectionError {
  return new ConnectionError(`Could not connect to ${address.key}: no answer within ${timeout} ms`, {
    code: 'Cypherwire.ConnectTimeout',
  })
}

export async function openConnection(host: Host, login: Login, cancellation: Cancellation): Promise<Connection> {
  const { connectTimeout } = host.settings
  let connection: Connection | undefined
  try {
    return await within(
      connectTimeout,
      () => connectTimedOut(host, connectTimeout),
      cancellation,
      async (limit) => {
        const { socket, capabilities } = await reach(host, limit)
        connection = new Connection(socket, capabilities, host)
        adopt(connection, login)
        await limit.race(greet(connection, host, login.token))
        return connection
      },
    )
  } catch (error) {
    connection?.channel.destroy()
    await connection?.reportFailure(error, cancellation)
    throw error
  }
}

/** Changes the login of a live connection. A failure closes it. */
export async function logInAgain(connection: Connection, host: Host, login: Login, cancellation: Cancellation) {
  adopt(connection, login)
  connection.mustLogInAgain = false
  try {
    await connection.limit(host.settings.connectTimeout, cancellation, () =>
      connection.request([Tag.logoff], [Tag.logon, tokenExtra(login.token)]),
    )
  } catch (error) {
    connection.channel.destroy()
    await connection.reportFailure(error, cancellation)
    throw error
  }
}

export function isLoggedInAs({ token, mustLogInAgain }: Connection, wanted: AuthToken): boolean {
  if (mustLogInAgain || !token) return false
  return (
    token === wanted ||
    (token.credentials === wanted.credentials &&
      token.principal === wanted.principal &&
      token.scheme === wanted.scheme &&
      token.realm === wanted.realm &&
      stringify(token.parameters ?? null) === stringify(wanted.parameters ?? null))
  )
}

export function adopt(connection: Connection, login: Login): void {
  connection.token = login.token
  connection.usesDriverLogin = login.isDrivers
}

async function greet(connection: Connection, host: Host, token: AuthToken): Promise<void> {
  const { capabilities } = connection
  const { options } = host.settings.context
  const hello: Extra = {
    user_agent: options.userAgent ?? product,
    bolt_agent: capabilities.boltAgent ? { product, ...platform.description } : undefined,
    patch_bolt: capabilities.utcByDefault ? undefined : ['utc'],
    routing: host.routingContext,
    ...notificationExtra(options.notifications, capabilities),
  }
  const [welcome = {}] = await (capabilities.logon
    ? connection.request([Tag.hello, hello], [Tag.logon, tokenExtra(token)])
    : connection.request([Tag.hello, { ...hello, ...tokenExtra(token) }]))
  readWelcome(connection, welcome, options.dialect)
}

function readWelcome(connection: Connection, welcome: ValueMap, chosenDialect: 'neo4j' | 'memgraph' | undefined): void {
  const agent = asText(welcome.server)
  // Memgraph's agent starts like Neo4j's, for the sake of drivers that check.
  const dialect = chosenDialect ?? (/memgraph/i.test(agent ?? '') ? 'memgraph' : 'neo4j')
  connection.server = Object.freeze({ ...connection.server, agent, dialect })

  const hints = asMap(welcome.hints) ?? {}
  const seconds = asNumber(hints['connection.recv_timeout_seconds']) ?? 0
  if (seconds > 0) connection.receiveTimeout = seconds * 1000
  connection.serverSideRouting = hints['ssr.enabled'] === true

  if (asTexts(welcome.patch_bolt).includes('utc')) {
    const { major, minor } = connection.capabilities
    connection.channel.dialect = dialectOf(major, minor, { utcPatch: true })
  }
}

/** An optional field that is empty is left out, which is how servers' plugins expect it. */
function tokenExtra({ scheme, principal, credentials, realm, parameters = {} }: AuthToken): Extra {
  return {
    scheme,
    principal,
    credentials: scheme === 'basic' ? credentials : credentials || undefined,
    realm: realm || undefined,
    parameters:
      Object.keys(parameters).length > 0 ? prepareParameters(parameters, 'auto', 'auth.parameters') : undefined,
  }
}
