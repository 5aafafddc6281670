import { UsageError } from '@cypherwire/core'
import { givenTlsOption, runtimeName } from '@cypherwire/core/internal'
import type { Dispatcher } from 'undici'
import type { Settings } from '../settings.js'
import type { Dial } from './connection.js'
import { externalDialer, fetchDialer } from './external-client.js'
import { globalTimersAreReal } from './real-timers.js'
import { dialer as webDialer } from './web.js'

/** What needs Node's network modules or undici is loaded with the first connection, so that importing stays cheap. */
export function dialer(settings: Settings): Dial {
  const { url, http } = settings
  if (runtimeName !== 'Node') return webDialer(settings)
  if (http.fetch) return fetchDialer(url.origin, http.fetch)
  const dial = http.dispatcher ? dispatcherDialer(url.origin, http.dispatcher as Dispatcher) : socketDialer(settings)
  return http.gzip ? async (...given) => (await import('./gzip.js')).withGzip(await dial(...given)) : dial
}

let undiciConnection: Promise<typeof import('./undici-connection.js')> | undefined

/** The test of the timers is handed over, since by the time that undici is loaded the timers may be fakes. */
function socketDialer(settings: Settings): Dial {
  return async (...given) => {
    // Kept, since a bundle's module that failed to load is empty at the second try.
    undiciConnection ??= import('./undici-connection.js')
    return undiciConnection.then(
      ({ openConnection }) => openConnection(settings, globalTimersAreReal, ...given),
      (cause) => dialerWithoutUndici(settings, cause)(...given),
    )
  }
}

/** undici is CommonJS, and in an ES module from esbuild it cannot `require` Node's own modules. */
function dialerWithoutUndici({ url, http, tls }: Settings, cause: unknown): Dial {
  const option = http.proxy ? 'http.proxy' : givenTlsOption(tls)
  if (!option) return fetchDialer(url.origin, undefined)
  throw new UsageError(
    `The option '${option}' needs undici, which could not be loaded. With esbuild, use --format=cjs or --external:undici.`,
    { cause },
  )
}

function dispatcherDialer(origin: string, dispatcher: Dispatcher): Dial {
  if (typeof dispatcher.request !== 'function') {
    throw new UsageError("The option 'http.dispatcher' must be an undici dispatcher, such as an Agent")
  }
  return externalDialer(async (request, signal) => {
    const reply = await dispatcher.request({ ...request, origin, signal, headersTimeout: 0, bodyTimeout: 0 })
    // A failure reaches the caller through the iterator, but may come before the first read.
    const chunks = reply.body.on('error', () => {})[Symbol.asyncIterator]()
    const headers = Object.entries(reply.headers).map(([name, value]) => [name, [value].flat().join(', ')])
    return { status: reply.statusCode, headers: Object.fromEntries(headers), next: () => chunks.next() }
  })
}
