import { type HttpOptions, type TlsOptions, type TransportContext, UsageError } from '@cypherwire/core'
import {
  givenTlsOption,
  networkDefaults,
  runtimeName,
  type WireSettings,
  wireSettings,
} from '@cypherwire/core/internal'
import type { HeaderMap } from './client/connection.js'
import type { ReadSettings } from './json/body-reader.js'

/** The URL and the options, checked and with their defaults filled in. */
export interface Settings extends WireSettings, ReadSettings {
  readonly url: URL
  /** `host:port`. */
  readonly address: string
  /** Empty, or with a slash before it and none after. */
  readonly basePath: string
  readonly http: HttpOptions
  /** The HTTP client may send a request twice by itself, as Chromium does when a reused connection closes. */
  readonly mayResend: boolean
  readonly tls: TlsOptions
  readonly proxy: URL | undefined
  /** For every request. */
  readonly headers: HeaderMap
}

export function resolveSettings(url: URL, context: TransportContext): Settings {
  const { limits, tls = {}, http = {}, userAgent } = context.options
  const { dialect = 'neo4j' } = context.options
  if (url.protocol !== 'http:' && url.protocol !== 'https:') {
    throw new UsageError(`The HTTP transport cannot serve ${url.protocol}// URLs: use http:// or https://`)
  }
  if (url.search !== '' || url.hash !== '') throw new UsageError('An HTTP URL cannot have a query or a fragment')
  if (/\/db\/[^/]+\/(tx|query)\b/.test(url.pathname)) {
    throw new UsageError("The URL must end before /db/…. To choose a database, use the option 'database'.")
  }
  if (dialect !== 'neo4j') throw new UsageError("The HTTP APIs are Neo4j's own: for another dialect, use bolt://")
  const tlsOption = givenTlsOption(tls)
  if (tlsOption && url.protocol === 'http:') throw new UsageError(`The option '${tlsOption}' needs an https:// URL`)
  const sender = http.fetch ? 'http.fetch' : http.dispatcher && 'http.dispatcher'
  const unused = http.fetch && http.dispatcher ? 'http.dispatcher' : http.proxy ? 'http.proxy' : tlsOption
  if (sender && unused) {
    throw new UsageError(`The option '${unused}' does nothing beside '${sender}', which makes its own connections`)
  }

  return {
    url,
    address: `${url.hostname}:${portOf(url)}`,
    basePath: url.pathname.replace(/\/+$/, ''),
    http,
    mayResend: http.resends ?? runtimeName === 'a browser',
    tls,
    proxy: http.proxy === undefined ? undefined : parseProxy(http.proxy),
    headers: mergeHeaders(
      userAgent ? { 'user-agent': userAgent.toWellFormed().replace(/[^ -~]+/gu, encodeURIComponent) } : undefined,
      http.headers,
    ),
    integers: context.integers,
    maxMessageBytes: limits?.maxMessageBytes,
    maxDepth: limits?.maxDepth ?? networkDefaults.maxDepth,
    maxValues: limits?.maxValues,
    ...wireSettings(context),
  }
}

export function portOf(url: URL): number {
  return Number(url.port) || (url.protocol === 'https:' ? 443 : 80)
}

const framingHeaders = new Set(['connection', 'content-length', 'expect', 'keep-alive', 'transfer-encoding', 'upgrade'])

/** Later sets win, whatever the case of their names. */
export function mergeHeaders(...sets: readonly (HeaderMap | undefined)[]): Record<string, string> {
  const merged: Record<string, string> = {}
  for (const set of sets) {
    for (const [given, value] of Object.entries(set ?? {})) {
      const name = given.toLowerCase()
      if (framingHeaders.has(name))
        throw new UsageError(`The header '${name}' is the HTTP client's own, and cannot be set`)
      merged[name] = value
    }
  }
  return merged
}

/** The error does not quote the URL, which may hold a password. */
function parseProxy(text: string): URL {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text)
  throw new UsageError("The option 'http.proxy' must be an http:// or https:// URL")
}
