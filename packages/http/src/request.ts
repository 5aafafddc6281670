import {
  Cancellation,
  cancelled,
  type HttpRequest,
  type HttpResponse,
  serverError,
  stringify,
  UsageError,
} from '@cypherwire/core'
import { Caller } from './caller.js'
import type { Outgoing } from './client/connection.js'
import type { Network } from './network.js'
import { readWholeBody } from './read/whole-body.js'
import { mergeHeaders, type Settings } from './settings.js'

/** Calls a server extension. Any status is an answer, and only a 401 that renews the login is tried again. */
export async function sendRequest(network: Network, given: HttpRequest): Promise<HttpResponse> {
  const { settings, pool } = network
  const request = toOutgoing(given, settings)
  const cancellation = new Cancellation()
  const control = { waits: cancellation, flight: cancellation }
  const cancel = (): void => cancellation.cancel(cancelled('unknown'))
  if (given.signal?.aborted) cancel()
  given.signal?.addEventListener('abort', cancel)
  try {
    const lease = await pool.acquire(`${request.method} ${request.path.replace(/\?.*/s, '')}`, cancellation)
    try {
      for (let isFirst = true; ; isFirst = false) {
        const caller = new Caller(settings, undefined, undefined)
        await caller.logIn(cancellation)
        const outgoing = { ...request, headers: caller.headers(request.headers) }
        const response = await network.exchange(lease, outgoing, control, async (head, next) => ({
          status: head.status,
          headers: { ...head.headers },
          body: await readWholeBody(head, next, settings.maxMessageBytes),
        }))
        if (response.status !== 401 || !isFirst) return response
        const refusal = serverError({ code: 'Neo.ClientError.Security.Unauthorized', message: 'The login was refused' })
        await caller.refused(refusal, cancellation)
        if (!refusal.retryable) return response
      }
    } finally {
      pool.release(lease)
    }
  } finally {
    given.signal?.removeEventListener('abort', cancel)
  }
}

function toOutgoing({ method: givenMethod, path, body, headers }: HttpRequest, { url, basePath }: Settings): Outgoing {
  const method = givenMethod?.toUpperCase() ?? (body === undefined ? 'GET' : 'POST')
  if (!/^[A-Z]+$/.test(method) || method === 'CONNECT')
    throw new UsageError('The method of request() must be one such as GET or POST')
  if (body !== undefined && (method === 'GET' || method === 'HEAD'))
    throw new UsageError(`A ${method} request cannot have a body`)
  const isAbsolute = /^([a-z][a-z\d+.-]*:)?[/\\]{2}/i.test(path)
  const target = new URL(`${url.origin}${basePath}/${path.replace(/^\//, '')}`)
  if (isAbsolute || !target.pathname.startsWith(`${basePath}/`)) {
    throw new UsageError('The path of request() must stay below the URL given to connect()')
  }
  const [content, type] =
    typeof body === 'string'
      ? [body, 'text/plain; charset=utf-8']
      : body instanceof Uint8Array
        ? [body, 'application/octet-stream']
        : body === undefined
          ? []
          : [stringify(body), 'application/json']
  const defaults = { accept: 'application/json, */*;q=0.5', ...(type && { 'content-type': type }) }
  return { method, path: target.pathname + target.search, headers: mergeHeaders(defaults, headers), body: content }
}
