import { UsageError } from '../api/errors.js'
import {
  type ClientCertificate,
  type NetworkOptions,
  networkDefaults,
  type TlsOptions,
} from '../options/network-options.js'
import type { TransportContext } from './transport.js'

/** The options that every wire shares, with their defaults filled in. Times are in milliseconds. */
export interface NetworkSettings {
  readonly maxSize: number
  readonly acquireTimeout: number
  readonly maxLifetime: number
  readonly livenessCheckAfter: number
  readonly connectTimeout: number
  readonly silenceTimeout: number
}

/** The network options, with their defaults filled in. */
export function networkSettings({ pool, connectTimeout, silenceTimeout }: NetworkOptions): NetworkSettings {
  return {
    maxSize: pool?.maxSize ?? networkDefaults.maxSize,
    acquireTimeout: pool?.acquireTimeout ?? networkDefaults.acquireTimeout,
    maxLifetime: pool?.maxLifetime ?? networkDefaults.maxLifetime,
    livenessCheckAfter: pool?.livenessCheckAfter ?? networkDefaults.livenessCheckAfter,
    connectTimeout: connectTimeout ?? networkDefaults.connectTimeout,
    silenceTimeout: silenceTimeout ?? networkDefaults.silenceTimeout,
  }
}

/** What the pool, the liveness policy and the login need to know. */
export interface WireSettings extends NetworkSettings {
  readonly context: TransportContext
  /** The user has set `silenceTimeout`, so a silent server must answer a second connection and not only accept it. */
  readonly probeNeedsAnswer: boolean
}

/** The settings that a pool and its connections need. */
export function wireSettings(context: TransportContext): WireSettings {
  const { options } = context
  return { ...networkSettings(options), context, probeNeedsAnswer: options.silenceTimeout !== undefined }
}

/** Names one that is set, such as `tls.ca`, for a wire that has to refuse it. */
export function givenTlsOption(tls: TlsOptions): string | undefined {
  const name = Object.entries(tls).find(([, value]) => value !== undefined)?.[0]
  return name && `tls.${name}`
}

/** The certificate for a new connection. */
export async function clientCertificateOf({ clientCertificate }: TlsOptions): Promise<ClientCertificate | undefined> {
  const client = typeof clientCertificate === 'function' ? await clientCertificate() : clientCertificate
  if (clientCertificate && !(client?.cert && client.key)) {
    throw new UsageError('The function given as tls.clientCertificate must give { cert, key, passphrase? }')
  }
  return client
}
