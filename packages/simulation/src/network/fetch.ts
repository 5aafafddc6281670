import type { World } from '../world.js'
import type { Network } from './network.js'

/** As much of `fetch` as the driver uses, with a new connection for each request. */
export function memoryFetch(world: World, network: Network): typeof fetch {
  const send = async (url: string, init: RequestInit, mayResend = world.scenario.resends): Promise<object> => {
    const { method, headers, body, signal } = init
    signal?.throwIfAborted()
    const socket = network.connect().setKeepAlive(true, 60_000)
    let received = ''
    let failure: unknown
    let wake = (): void => {}
    const fail = (error: unknown): void => {
      failure ??= error
      socket.destroy()
      wake()
    }
    const lines = Object.entries({ ...headers, 'content-length': String(body ?? '').length }).map((pair) =>
      pair.join(': '),
    )
    const head = [`${method} ${url.slice(url.indexOf('/', 'http://'.length))} HTTP/1.1`, ...lines].join('\r\n')
    socket.on('connect', () => socket.write(`${head}\r\n\r\n${body ?? ''}`))
    socket.on('readable', () => wake())
    socket.on('error', (cause) => fail(new TypeError('fetch failed', { cause })))
    socket.on('end', () => fail(new TypeError('terminated', { cause: new Error('other side closed') })))
    signal?.addEventListener('abort', () => fail(signal.reason))

    /** Takes the text up to the next `separator`. */
    const take = async (separator: string): Promise<string> => {
      while (!received.includes(separator)) {
        if (failure) throw failure
        const bytes: Buffer | null = socket.read()
        if (bytes) received += bytes.toString('latin1')
        else await new Promise<void>((resolve) => (wake = resolve))
      }
      const text = received.slice(0, received.indexOf(separator))
      received = received.slice(text.length + separator.length)
      return text
    }
    // The model server sends every body in chunks, with no carriage return in them.
    const read = async () => {
      await take('\r\n')
      const chunk = await take('\r\n')
      if (chunk === '') socket.destroy()
      return chunk === '' ? { done: true } : { done: false, value: Buffer.from(chunk, 'latin1') }
    }
    const replyHead = await take('\r\n\r\n').catch((error) => {
      if (!mayResend || signal?.aborted || socket.bytesWritten === 0 || socket.bytesRead > 0) throw error
    })
    // Chance alone seldom ends a connection with no byte of the reply, so some replies are lost here.
    const isLost = mayResend && world.random.chance(String(body).includes('CREATE (:Work') ? 0.5 : 0.05)
    if (isLost) socket.link.cut('reset')
    if (isLost || replyHead === undefined) {
      socket.destroy()
      world.seen.add('a request is resent')
      return send(url, init, false)
    }
    const [statusLine = '', ...fields] = replyHead.split('\r\n')
    return {
      status: Number(statusLine.split(' ')[1]),
      headers: new Map(fields.map((field) => field.split(': ') as [string, string])),
      body: { getReader: () => ({ read, cancel: async () => void socket.destroy() }) },
    }
  }
  return send as unknown as typeof fetch
}
