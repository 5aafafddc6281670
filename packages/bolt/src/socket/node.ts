import net from 'node:net'
import { type TlsOptions, UsageError } from '@cypherwire/core'
import {
  type Cancellation,
  clientCertificateOf,
  codeOf,
  connectFailed,
  markRequest,
  type Peer,
  peerOf,
  Queue,
  ReadPace,
  runtimeName,
  timing,
  tlsFailed,
} from '@cypherwire/core/internal'
import type { Address } from './address.js'
import { ifTlsIsOff, noListener, type Platform, refuseTlsSettings, type Security, type Socket } from './socket.js'

// A framework may bundle the build for Node for Cloudflare Workers, whose `node:net` then serves.
const isWorkers = runtimeName === 'Cloudflare Workers'
const runtime = runtimeName.toLowerCase()

// One buffer serves every socket, since a listener is done with its bytes when it returns.
const readBuffer = Buffer.allocUnsafeSlow(64 * 1024)
// A long write goes in slices, so that its progress can be seen.
const writeSliceBytes = 256 * 1024

export const platform: Platform = {
  dialer(security, tls) {
    if (isWorkers) refuseTlsSettings(security, tls, 'on Cloudflare Workers', 'the runtime')
    return (address, cancellation) => dial(address, security, tls, cancellation)
  },
  description: {
    platform: `${process.platform}; ${process.arch}`,
    language: 'JavaScript',
    language_details: isWorkers ? runtimeName : `${runtime} ${process.versions[runtime]}`,
  },
}

type Connect = (options: net.TcpNetConnectOpts) => net.Socket

async function dial(address: Address, security: Security, tls: TlsOptions, cancellation: Cancellation) {
  const secure = security !== 'plain'
  const connect: Connect = secure ? await cancellation.race(tlsConnector(address, security, tls)) : net.connect
  cancellation.throwIfCancelled()
  const socket = new NodeSocket(connect, address)
  const connected = new Promise<void>((resolve, reject) => {
    socket.stream.once(secure ? 'secureConnect' : 'connect', resolve)
    socket.listener = { ...noListener, onClose: (cause) => reject(dialError(address, secure, cause)) }
  })
  try {
    await cancellation.race(connected)
  } catch (error) {
    socket.destroy()
    throw error
  }
  socket.stream.setNoDelay(true)
  socket.stream.setKeepAlive(true, timing.tcpKeepAlive)
  return socket
}

async function tlsConnector(address: Address, security: Security, options: TlsOptions): Promise<Connect> {
  // Loaded here, as it takes longer than the rest of the driver and a plain connection never needs it.
  const { default: tls } = await import('node:tls')
  if (isWorkers) return (target) => tls.connect(target)
  const client = await clientCertificateOf(options)
  const name = options.servername ?? address.servername ?? address.host
  const pem = (text: string | Uint8Array): Buffer => Buffer.from(text)
  return (target) => {
    try {
      return tls.connect({
        ...target,
        ...(options.ca !== undefined && { ca: [options.ca].flat().map(pem) }),
        ...(client && { cert: pem(client.cert), key: pem(client.key), passphrase: client.passphrase }),
        // An IP address may be checked against a certificate, but not sent as the server's name.
        ...(net.isIP(name) === 0 && { servername: name }),
        ...(security === 'verified' && { checkServerIdentity: (_, peer) => tls.checkServerIdentity(name, peer) }),
        rejectUnauthorized: security === 'verified',
      })
    } catch (cause) {
      throw new UsageError(`The tls options cannot be used: ${(cause as Error).message}`, { cause })
    }
  }
}

function dialError(address: Address, secure: boolean, cause: Error | undefined): Error {
  const code = codeOf(cause)
  const detail =
    secure && (code === 'ECONNRESET' || !cause)
      ? `it hung up during the TLS handshake. ${ifTlsIsOff}`
      : cause?.message || code || 'the socket closed'
  return tlsFailed(address.key, cause, ifTlsIsOff) ?? connectFailed(address.key, detail, cause)
}

class NodeSocket implements Socket {
  listener = noListener
  readonly stream: net.Socket
  readonly #unsent = new Queue<Uint8Array>()
  /** Sockets are paced together, which cannot be done across the requests of a Worker. */
  readonly #pace = isWorkers ? undefined : new ReadPace(() => this.#applyFlow())
  readonly #isOwnRequest = markRequest()
  #writing = false
  #paused = false
  #flowing = true

  constructor(connect: Connect, { host, port }: Address) {
    // `onread` spares an allocation and the stream machinery on every read, but only Node's can be relied on.
    if (runtimeName === 'Node') {
      const callback = (length: number): boolean => this.#receive(readBuffer, length)
      this.stream = connect({ host, port, onread: { buffer: readBuffer, callback } })
    } else {
      this.stream = connect({ host, port }).on('data', (bytes: Buffer) => this.#receive(bytes, bytes.length))
    }
    this.stream.on('error', this.#closed)
    this.stream.on('end', () => this.#closed())
    this.stream.on('close', () => this.#closed())
  }

  get peer(): Peer | undefined {
    return peerOf(this.stream)
  }

  write(bytes: Uint8Array): void {
    // In another request, the `node:net` of Workers would take the bytes, and never answer.
    if (this.#isOwnRequest?.() === false) {
      void Promise.resolve(new Error('on Cloudflare Workers it belongs to the request that opened it')).then(
        this.#closed,
      )
      return
    }
    this.#pace?.onWrite()
    if (!this.#writing && bytes.length <= writeSliceBytes && !this.stream.writableNeedDrain) {
      this.stream.write(bytes)
      return
    }
    for (let start = 0; start < bytes.length; start += writeSliceBytes) {
      this.#unsent.push(bytes.subarray(start, start + writeSliceBytes))
    }
    if (!this.#writing) this.#writeSlice()
  }

  setPaused(paused: boolean): void {
    this.#paused = paused
    this.#applyFlow()
  }

  setIdle(idle: boolean): void {
    if (idle) this.stream.unref()
    else this.stream.ref()
  }

  end(): void {
    this.listener = noListener
    this.#pace?.stop()
    this.stream.unref()
    this.stream.end(() => this.stream.destroy())
  }

  destroy(): void {
    this.listener = noListener
    this.stream.destroy()
    this.#pace?.stop()
  }

  readonly #closed = (cause?: Error): void => {
    const { listener } = this
    this.destroy()
    listener.onClose(cause)
  }

  #applyFlow(): void {
    const flowing = !this.#paused && !this.#pace?.isHeld
    if (flowing === this.#flowing || this.stream.destroyed) return
    this.#flowing = flowing
    if (flowing) this.stream.resume()
    else this.stream.pause()
  }

  #receive(bytes: Uint8Array, length: number): true {
    this.#pace?.onRead(length)
    this.listener.onData(bytes, length)
    return true
  }

  /** Hands over one slice at a time, each when the last has left. */
  #writeSlice(): void {
    const slice = this.#unsent.shift()
    this.#writing = slice !== undefined
    if (!slice) return
    this.stream.write(slice, (error) => {
      if (error) return
      this.listener.onProgress?.()
      this.#writeSlice()
    })
  }
}
