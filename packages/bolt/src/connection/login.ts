import { type AuthToken, prepareParameters, stringify, type ValueMap } from '@cypherwire/core'
import type { Cancellation } from '@cypherwire/core/wire'
import { platform } from '#socket'
import { dialectOf } from '../packstream/dialect.js'
import type { Capabilities } from '../protocol/capabilities.js'
import { shakeHands } from '../protocol/handshake.js'
import { type Extra, notificationExtra, Tag } from '../protocol/messages.js'
import { asMap, asNumber, asText, asTexts } from '../protocol/metadata.js'
import type { Settings } from '../settings.js'
import type { Address } from '../socket/address.js'
import type { Socket } from '../socket/socket.js'
import { product } from '../version.js'
import { Connection } from './connection.js'

/** Where a connection goes. */
export interface Target {
  readonly address: Address
  readonly settings: Settings
  readonly routingContext: Readonly<Record<string, string>> | undefined
}

/** Connects and agrees on a version, without logging in. */
export async function reach(
  address: Address,
  settings: Settings,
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

export async function openConnection(
  target: Target,
  token: AuthToken,
  cancellation: Cancellation,
  onClosed: (connection: Connection) => void,
): Promise<Connection> {
  const { socket, capabilities } = await reach(target.address, target.settings, cancellation)
  const connection = new Connection(socket, capabilities, target, onClosed)
  connection.token = token
  try {
    await cancellation.race(greet(connection, target, token))
    return connection
  } catch (error) {
    connection.channel.destroy()
    throw error
  }
}

/** Changes the login of a live connection. A failure closes it. */
export async function logInAgain(
  connection: Connection,
  token: AuthToken,
  timeout: number,
  cancellation: Cancellation,
): Promise<void> {
  connection.token = token
  connection.mustLogInAgain = false
  try {
    await connection.requestWithin(timeout, cancellation, [Tag.logoff], [Tag.logon, tokenExtra(token)])
  } catch (error) {
    connection.channel.destroy()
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

async function greet(connection: Connection, target: Target, token: AuthToken): Promise<void> {
  const { capabilities } = connection
  const { options } = target.settings.context
  const hello: Extra = {
    user_agent: options.userAgent ?? product,
    bolt_agent: capabilities.boltAgent ? { product, ...platform.description } : undefined,
    patch_bolt: capabilities.utcByDefault ? undefined : ['utc'],
    routing: target.routingContext,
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
  if (seconds > 0) connection.promisedSilence = seconds * 1000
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
