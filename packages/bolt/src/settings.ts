import { type TransportContext, UsageError } from '@cypherwire/core'
import { givenTlsOption, type WireSettings, wireSettings } from '@cypherwire/core/internal'
import { platform } from '#socket'
import { type Address, parseAddress } from './socket/address.js'
import type { Dial, Security } from './socket/socket.js'

/** The URL and the options, checked and with their defaults filled in. */
export interface Settings extends WireSettings {
  /** The URL's. */
  readonly address: Address
  /** Whether the scheme is one of `neo4j`'s. */
  readonly routed: boolean
  readonly dial: Dial
}

export function resolveSettings(url: URL, context: TransportContext): Settings {
  const [, family, suffix] = /^(bolt|neo4j)(\+s|\+ssc)?:$/.exec(url.protocol) ?? []
  if (!family) {
    throw new UsageError(`Bolt cannot serve ${url.protocol}// URLs: use bolt:// or neo4j://, with +s or +ssc for TLS`)
  }
  if (url.pathname !== '' && url.pathname !== '/') {
    throw new UsageError("A Bolt URL cannot have a path. To choose a database, use the option 'database'.")
  }
  if (family === 'bolt' && url.search !== '') {
    throw new UsageError(`A ${url.protocol}// URL cannot have a query: that is a routing context, for neo4j:// URLs`)
  }
  const { tls = {} } = context.options
  const security: Security = suffix === undefined ? 'plain' : suffix === '+s' ? 'verified' : 'trusting'
  const tlsOption = givenTlsOption(tls)
  if (security === 'plain' && tlsOption) {
    throw new UsageError(`The option '${tlsOption}' needs an encrypted scheme: use ${family}+s://`)
  }
  if (security === 'trusting' && tls.ca !== undefined) {
    throw new UsageError(`The option 'tls.ca' does nothing under +ssc, which trusts any server: use ${family}+s://`)
  }
  return {
    address: parseAddress(url.host),
    routed: family === 'neo4j',
    dial: platform.dialer(security, tls),
    ...wireSettings(context),
  }
}
