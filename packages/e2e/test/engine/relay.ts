import { once } from 'node:events'
import { type AddressInfo, connect, createServer, type Socket } from 'node:net'
import { pipeline } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'

/** A slow link to a server on this machine, with the same rate in each direction. */
export async function startRelay(target: string, bytesPerSecond = Number.POSITIVE_INFINITY) {
  const url = new URL(target)
  const upstream = { host: url.hostname, port: Number(url.port) }
  const sockets = new Set<Socket>()

  async function* throttle(chunks: AsyncIterable<Buffer>) {
    const pieceSize = Math.min(bytesPerSecond / 10, 65_536)
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += pieceSize) {
        const piece = chunk.subarray(at, at + pieceSize)
        await sleep((1000 * piece.length) / bytesPerSecond)
        yield piece
      }
    }
  }

  const listener = createServer((client) => {
    const server = connect(upstream)
    sockets.add(client).add(server)
    pipeline(client, throttle, server, () => client.destroy())
    pipeline(server, throttle, client, () => server.destroy())
  })
  await once(listener.listen(0, '127.0.0.1'), 'listening')
  return {
    url: `${url.protocol}//127.0.0.1:${(listener.address() as AddressInfo).port}`,
    /** As a server that is draining does: open connections go on, and new ones are refused. */
    stopListening: () => void listener.close(),
    async [Symbol.asyncDispose]() {
      listener.close()
      for (const socket of sockets) socket.destroy()
    },
  }
}
