import { UsageError } from '@cypherwire/core'
import { type Cancellation, connectFailed, givenTlsOption } from '@cypherwire/core/wire'
import type { Address } from './address.js'
import { noListener, type Platform, type Socket } from './socket.js'

export const platform: Platform = {
  dialer(security, tls) {
    if (security === 'trusting') {
      throw new UsageError(
        'A +ssc scheme cannot be used over WebSocket, where the browser decides whom to trust: use +s',
      )
    }
    const option = givenTlsOption(tls)
    if (option) throw new UsageError(`The option '${option}' cannot be used over WebSocket, where the browser does TLS`)
    return (address, cancellation) => dial(security === 'plain' ? 'ws' : 'wss', address, cancellation)
  },
  description: { language: 'JavaScript', language_details: 'WebSocket' },
}

async function dial(scheme: string, address: Address, cancellation: Cancellation): Promise<Socket> {
  if (typeof WebSocket === 'undefined') throw new UsageError('Bolt needs WebSocket here, and this runtime has none')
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
    const closed = (): void => {
      const { listener } = this
      this.listener = noListener
      listener.onClose(undefined)
    }
    webSocket.onerror = closed
    webSocket.onclose = closed
  }

  write(bytes: Uint8Array): void {
    if (this.#webSocket.readyState !== WebSocket.OPEN) return
    for (let start = 0; start < bytes.length; start += frameBytes) {
      this.#webSocket.send(bytes.subarray(start, start + frameBytes) as Uint8Array<ArrayBuffer>)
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
    this.#webSocket.close()
  }
}
