import { once } from 'node:events'
import { request } from 'node:http'
import net from 'node:net'
import { unescape as unescapeLeniently } from 'node:querystring'
import type { ConnectionOptions } from 'node:tls'
import { ConnectionError, type TlsOptions, UsageError } from '@cypherwire/core'
import { type Cancellation, clientCertificateOf, notRun, timing } from '@cypherwire/core/internal'
import { portOf, type Settings } from '../settings.js'
import type { HeaderMap } from './connection.js'
import { connectError } from './failures.js'

/** A socket on which requests can be written: to the server, or to the proxy. */
export async function openSocket(settings: Settings, cancellation: Cancellation): Promise<net.Socket> {
  const { url, proxy, address } = settings
  // Asked first, so that the user's own failure is not taken for the network's.
  const identity =
    url.protocol === 'https:' &&
    (await cancellation.race(toNodeOptions(settings.tls).catch((error) => Promise.reject(notRun(error)))))
  cancellation.throwIfCancelled()
  const firstHop = proxy ?? url
  let socket = net.connect({ host: hostOf(firstHop), port: portOf(firstHop), noDelay: true })
  const ready = async (event: string): Promise<void> => {
    // A later failure is reported by the request that meets it.
    socket.on('error', () => {})
    await cancellation.race(once(socket, event))
  }
  try {
    await ready('connect')
    socket.setKeepAlive(true, timing.tcpKeepAlive)
    if (proxy?.protocol === 'https:') {
      socket = secure(await import('node:tls'), socket, hostOf(proxy), {})
      await ready('secureConnect')
    }
    if (identity) {
      if (proxy) await cancellation.race(openTunnel(socket, proxy, address))
      socket = secure(await import('node:tls'), socket, settings.tls.servername ?? hostOf(url), identity)
      await ready('secureConnect')
    }
    return socket
  } catch (error) {
    socket.destroy()
    throw connectError(proxy ? `${address} through the proxy ${proxy.host}` : address, error)
  }
}

export function proxyHeaders({ username, password }: URL): HeaderMap {
  if (username === '' && password === '') return {}
  const login = Buffer.from(unescapeLeniently(`${username}:${password}`))
  return { 'proxy-authorization': `Basic ${login.toString('base64')}` }
}

async function openTunnel(socket: net.Socket, proxy: URL, address: string): Promise<void> {
  const headers = { host: address, ...proxyHeaders(proxy) }
  const asked = request({ method: 'CONNECT', path: address, headers, createConnection: () => socket })
  const [{ statusCode: status }] = await once(asked.on('error', () => {}).end(), 'connect')
  if (status === 200) return
  throw new ConnectionError(`The proxy ${proxy.host} answered ${status} to CONNECT ${address}`, {
    code: 'Cypherwire.HttpStatus',
    status,
    retryable: status >= 500,
  })
}

function secure(
  tls: typeof import('node:tls'),
  socket: net.Socket,
  name: string,
  options: ConnectionOptions,
): net.Socket {
  try {
    // An IP address may be checked against a certificate, but not sent as the server's name.
    const servername = net.isIP(name) === 0 ? name : undefined
    return tls.connect({
      ...options,
      socket,
      host: name,
      servername,
      ALPNProtocols: ['http/1.1'],
      rejectUnauthorized: true,
    })
  } catch (cause) {
    throw new UsageError(`The tls options cannot be used: ${(cause as Error).message}`, { cause })
  }
}

async function toNodeOptions(options: TlsOptions): Promise<ConnectionOptions> {
  const { ca } = options
  const client = await clientCertificateOf(options)
  const pem = (text: string | Uint8Array): Buffer => Buffer.from(text)
  return {
    ...(ca !== undefined && { ca: [ca].flat().map(pem) }),
    ...(client && { cert: pem(client.cert), key: pem(client.key), passphrase: client.passphrase }),
  }
}

function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '')
}
