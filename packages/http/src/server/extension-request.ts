import { type HttpRequest, type HttpResponse, serverError, stringify, UsageError } from '@cypherwire/core'
import { Cancellation, cancelled, isBytes } from '@cypherwire/core/internal'
import type { Outgoing } from '../client/connection.js'
import { describe } from '../client/failures.js'
import { endedBy, type HttpClient, type HttpLease } from '../client/http-client.js'
import { readWholeBody } from '../client/whole-body.js'
import { mergeHeaders, type Settings } from '../settings.js'
import { Identity } from './identity.js'

/** Calls a server extension. Any status is an answer, and only a 401 that renews the login is tried again. */
export async function sendRequest(client: HttpClient, given: HttpRequest): Promise<HttpResponse> {
  const { settings } = client
  const request = toOutgoing(given, settings)
  const cancellation = new Cancellation()
  const aborted = new Cancellation({ signal: given.signal })
  aborted.subscribe(() => cancellation.cancel(cancelled('unknown')))
  let lease: HttpLease | undefined
  try {
    lease = await client.lease(describe(request), cancellation)
    for (let isFirst = true; ; isFirst = false) {
      const identity = new Identity(settings, undefined, undefined)
      await identity.logIn(cancellation)
      const outgoing = { ...request, headers: identity.headers(request.headers) }
      const response = await client.exchange(lease, outgoing, endedBy(cancellation), async (head, next) => ({
        status: head.status,
        headers: { ...head.headers },
        body: await readWholeBody(head, next, settings.maxMessageBytes),
      }))
      if (response.status !== 401 || !isFirst) return response
      const refusal = serverError({ code: 'Neo.ClientError.Security.Unauthorized', message: 'The login was refused' })
      if (!(await identity.refused(refusal, cancellation)).retryable) return response
    }
  } finally {
    lease?.pool.release(lease.slot)
    aborted.release()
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
      : isBytes(body)
        ? [body, 'application/octet-stream']
        : body === undefined
          ? []
          : [stringify(body), 'application/json']
  const defaults = { accept: 'application/json, */*;q=0.5', ...(type && { 'content-type': type }) }
  return { method, path: target.pathname + target.search, headers: mergeHeaders(defaults, headers), body: content }
}
