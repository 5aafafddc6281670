import type { Cancellation } from './cancellation.js'
import { connectFailed } from './connection-errors.js'
import { nodeModule } from './node-module.js'

/** An IP address and a port. With no name to look up, a failure of DNS cannot pass for a lost network. */
export interface Peer {
  readonly host: string
  readonly port: number
}

interface ProbeSocket {
  on(event: 'connect' | 'error', listener: (error?: Error) => void): ProbeSocket
  destroy(): void
}

/** The address at the far end of a socket, to probe when it falls silent. */
export function peerOf(socket: {
  remoteAddress?: string | undefined
  remotePort?: number | undefined
}): Peer | undefined {
  const { remoteAddress: host, remotePort: port } = socket
  return host && port ? { host, port } : undefined
}

/** Opens a TCP connection and drops it. The peer's kernel accepts it even while the server is paused or busy. */
export async function probeTcp(peer: Peer, cancellation: Cancellation): Promise<void> {
  const socket = nodeModule<{ connect(peer: Peer): ProbeSocket }>('net')?.connect({ ...peer })
  if (!socket) return
  const connected = new Promise((resolve, reject) => {
    socket.on('connect', resolve).on('error', (cause) => reject(connectFailed(peer.host, 'the probe failed', cause)))
  })
  await cancellation.race(connected).finally(() => socket.destroy())
}
