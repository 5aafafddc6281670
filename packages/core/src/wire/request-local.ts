import { runtimeName } from './runtime.js'

declare const WebSocketPair: new () => { 0: WebSocket }

/** A request that has dropped out of the list loses only its idle connections. */
const mostRequests = 8

/**
 * On Cloudflare Workers a socket, a timer or a wait belongs to the request that made it, and stops for good when that
 * request ends. So there each request gets a value of its own. Anywhere else there is one value for all.
 */
export function requestLocal<T>(create: () => T): () => T {
  const first = create()
  if (runtimeName !== 'Cloudflare Workers') return () => first

  const unclaimed = [first]
  let recent: { readonly isCurrent: () => boolean; readonly value: T }[] = []
  return () => {
    let entry = recent.find(({ isCurrent }) => isCurrent())
    if (!entry) {
      const isCurrent = markRequest()
      // The module is still loading.
      if (!isCurrent) return create()
      entry = { isCurrent, value: unclaimed.pop() ?? create() }
    }
    if (entry !== recent[0]) recent = [entry, ...recent.filter((other) => other !== entry)].slice(0, mostRequests)
    return entry.value
  }
}

/**
 * On Cloudflare Workers, during a request, gives a function that tells whether it is called in that same request. The
 * runtime has no name for a request, but it refuses the use of another's I/O objects, and this one costs nothing.
 */
export function markRequest(): (() => boolean) | undefined {
  if (runtimeName !== 'Cloudflare Workers') return undefined
  const socket = unlessRefused(() => new WebSocketPair()[0])
  return socket && (() => unlessRefused(() => socket.readyState) !== undefined)
}

function unlessRefused<T>(use: () => T): T | undefined {
  try {
    return use()
  } catch {
    return undefined
  }
}
