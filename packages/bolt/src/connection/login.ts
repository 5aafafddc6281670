import { type AuthToken, stringify, type ValueMap } from '@cypherwire/core'
import { type Cancellation, chooseDialect, prepareParameters, withDialect } from '@cypherwire/core/internal'
import { platform } from '#socket'
import { dialectOfVersion } from '../packstream/dialect.js'
import type { Capabilities } from '../protocol/capabilities.js'
import { isNoSharedVersion, type Offer, shakeHands } from '../protocol/handshake.js'
import { type Extra, notificationExtra, Tag } from '../protocol/messages.js'
import { asMap, asNumber, asText, asTexts } from '../protocol/metadata.js'
import type { Settings } from '../settings.js'
import type { Address } from '../socket/address.js'
import type { Socket } from '../socket/socket.js'
import { product } from '../version.js'
import { Connection } from './connection.js'
import type { EarlyWork } from './early-work.js'

/** Where a connection goes. */
export interface Target {
  readonly address: Address
  readonly settings: Settings
  readonly routingContext: Readonly<Record<string, string>> | undefined
  /** The offer that the server last took, which is tried first. */
  offer: Offer
}

interface Reached {
  readonly socket: Socket
  readonly capabilities: Capabilities
  readonly offer: Offer
}

/** Connects and agrees on a version, without logging in. After a refusal it connects again with the other offer. */
export async function reach(target: Target, cancellation: Cancellation): Promise<Reached> {
  const first = target.offer
  try {
    return await reachWith(first, target, cancellation)
  } catch (error) {
    if (!isNoSharedVersion(error)) throw error
    return reachWith(first === 'ranges' ? 'exact' : 'ranges', target, cancellation)
  }
}

async function reachWith(offer: Offer, target: Target, cancellation: Cancellation): Promise<Reached> {
  const socket = await target.settings.dial(target.address, cancellation)
  try {
    const capabilities = await cancellation.race(shakeHands(socket, target.address, offer))
    target.offer = offer
    return { socket, capabilities, offer }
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
  early: EarlyWork,
): Promise<Connection> {
  const logIn = async ({ socket, capabilities }: Reached): Promise<Connection> => {
    const connection = new Connection(socket, capabilities, target, onClosed)
    connection.token = token
    try {
      await cancellation.race(early.behind(connection, () => greet(connection, target, token)))
      return connection
    } catch (error) {
      connection.channel.destroy()
      throw error
    }
  }
  const reached = await reach(target, cancellation)
  const connection = await logIn(reached)
  // A server that knows no ranges settles for Bolt 3, though it may have 4.0 to 4.2. Only its name can rule that out.
  const isOtherNeo4j = /^Neo4j\/(?!4\.[0-2]\.)/.test(connection.server.agent ?? '')
  if (reached.capabilities.major > 3 || reached.offer === 'exact' || isOtherNeo4j) return connection
  connection.close()
  return logIn(await reachWith('exact', target, cancellation))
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
    (wanted.identity !== undefined && token.identity === wanted.identity) ||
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
    patch_bolt: capabilities.patches && !capabilities.utcByDefault ? ['utc'] : undefined,
    routing: capabilities.routingContext ? target.routingContext : undefined,
    ...notificationExtra(options.notifications, capabilities),
  }
  const [welcome] = await (capabilities.logon
    ? connection.request([Tag.hello, hello], [Tag.logon, tokenExtra(token)])
    : connection.request([Tag.hello, { ...hello, ...tokenExtra(token) }]))
  readWelcome(connection, welcome?.metadata ?? {}, target)
}

function readWelcome(connection: Connection, welcome: ValueMap, { address, settings }: Target): void {
  const agent = asText(welcome.server)
  connection.isLoggedIn = true
  connection.dialect = chooseDialect(
    { agent: agent ?? '', host: address.servername ?? address.host },
    settings.context.options.dialect,
  )
  connection.server = withDialect({ ...connection.server, agent }, connection.dialect)

  const hints = asMap(welcome.hints) ?? {}
  const seconds = asNumber(hints['connection.recv_timeout_seconds']) ?? 0
  if (seconds > 0) connection.promisedSilence = seconds * 1000
  connection.serverSideRouting = hints['ssr.enabled'] === true

  if (asTexts(welcome.patch_bolt).includes('utc')) {
    const { major, minor } = connection.capabilities
    connection.channel.dialect = dialectOfVersion(major, minor, { utcPatch: true })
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
