import { UsageError } from '@cypherwire/core'
import { type Cancellation, connectFailed, runtimeName } from '@cypherwire/core/internal'
import type { Address } from './address.js'
import { noListener, type Platform, refuseTlsSettings, type Socket } from './socket.js'

export const platform: Platform = {
  dialer(security, tls) {
    refuseTlsSettings(security, tls, 'over WebSocket', runtimeName === 'a browser' ? 'the browser' : runtimeName)
    return (address, cancellation) => dial(security === 'plain' ? 'ws' : 'wss', address, cancellation)
  },
  description: { language: 'JavaScript', language_details: 'WebSocket' },
}

async function dial(scheme: string, address: Address, cancellation: Cancellation): Promise<Socket> {
  if (typeof WebSocket === 'undefined')
    throw new UsageError(
      `The build for browsers needs WebSocket for Bolt, and ${runtimeName} has none: use an http(s):// URL`,
    )
  const webSocket = openWebSocket(`${scheme}://${address.key}`)
  const socket = new WebSocketStream(webSocket)
  const opened = new Promise((resolve, reject) => {
    webSocket.onopen = resolve
    // A browser hides the cause from scripts, and shows it only in its console.
    const detail = 'the WebSocket did not open. Check the port, and that the browser trusts the certificate.'
    socket.listener = { ...noListener, onClose: () => reject(connectFailed(address.key, detail)) }
  })
  try {
    await cancellation.race(opened)
  } catch (error) {
    socket.destroy()
    throw error
  }
  return socket
}

function openWebSocket(url: string): WebSocket {
  try {
    return new WebSocket(url)
  } catch (cause) {
    // As when a page served over HTTPS asks for a plain connection.
    throw new UsageError(`The browser does not allow a connection to ${url}: ${(cause as Error).message}`, { cause })
  }
}

// Neo4j refuses a WebSocket frame of more than 64 KiB.
const frameBytes = 60 * 1024

class WebSocketStream implements Socket {
  listener = noListener
  readonly #webSocket: WebSocket

  constructor(webSocket: WebSocket) {
    this.#webSocket = webSocket
    webSocket.binaryType = 'arraybuffer'
    webSocket.onmessage = ({ data }) => {
      const bytes = typeof data === 'string' ? new TextEncoder().encode(data) : new Uint8Array(data)
      this.listener.onData(bytes, bytes.length)
    }
    webSocket.onerror = () => this.#closed(undefined)
    webSocket.onclose = () => this.#closed(undefined)
  }

  write(bytes: Uint8Array): void {
    try {
      if (this.#webSocket.readyState !== WebSocket.OPEN) return
      for (let start = 0; start < bytes.length; start += frameBytes) {
        this.#webSocket.send(bytes.subarray(start, start + frameBytes) as Uint8Array<ArrayBuffer>)
      }
    } catch (cause) {
      // On Cloudflare Workers the socket may belong to another request.
      void Promise.resolve(cause as Error).then(this.#closed)
    }
  }

  /** A WebSocket cannot stop reading, so the size of each PULL is the only backpressure. */
  setPaused(): void {}

  setIdle(): void {}

  end(): void {
    this.destroy()
  }

  destroy(): void {
    this.listener = noListener
    try {
      this.#webSocket.close()
    } catch {
      // It belongs to another request, and closes with that.
    }
  }

  readonly #closed = (cause: Error | undefined): void => {
    const { listener } = this
    this.listener = noListener
    listener.onClose(cause)
  }
}
