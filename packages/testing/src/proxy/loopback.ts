import { once } from 'node:events'
import { type AddressInfo, isIPv4, type Server } from 'node:net'
import { UsageError } from '@cypherwire/core'

export const loopback = '127.0.0.1'

const defaultPorts: Record<string, number> = { bolt: 7687, neo4j: 7687, http: 80, ws: 80, https: 443, wss: 443 }

/** Gives the port that the server got. */
export async function listenOnLoopback(server: Server, port = 0): Promise<number> {
  server.listen(port, loopback)
  await once(server, 'listening')
  return (server.address() as AddressInfo).port
}

/** Reads a URL that must name this machine. It never quotes the URL, which could hold a password. */
export function parseLoopbackUrl(text: string): { url: URL; host: string; port: number } {
  const url = URL.canParse(text) ? new URL(text) : undefined
  if (!url?.hostname) throw new UsageError("The proxy's target must be a URL, such as bolt://127.0.0.1:7687")
  const host = url.hostname.toLowerCase().replace(/^\[(.*)\]$/, '$1')
  if (host !== 'localhost' && host !== '::1' && !(isIPv4(host) && host.startsWith('127.'))) {
    throw new UsageError(`The proxy forwards only to this machine (localhost, 127.x.x.x or [::1]), not to ${host}`)
  }
  const port = url.port ? Number(url.port) : defaultPorts[url.protocol.replace(/(\+\w+)?:$/, '')]
  if (!port) throw new UsageError("The proxy's target needs a port")
  return { url, host, port }
}
