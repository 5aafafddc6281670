import { callback, count, flag, group, headers, object, oneOf, text } from './check.js'

/** The options for `http://` and `https://` URLs. */
export interface HttpOptions {
  /** `auto` takes the Query API where it has explicit transactions, else the transactional endpoint. */
  api?: 'auto' | 'transactional' | 'query' | undefined
  headers?: Readonly<Record<string, string>> | undefined
  /** The URL of an outbound proxy. */
  proxy?: string | undefined
  /** An undici dispatcher of your own, which the driver never closes. */
  dispatcher?: object | undefined
  fetch?: typeof fetch | undefined
  /** Ask for gzipped replies. */
  gzip?: boolean | undefined
  /**
   * Whether a write transaction on the Query API of Neo4j 5.26 is opened by a request of its own. That costs a round
   * trip, and lets the driver free its locks when the first reply is lost. By default, only after a lost connection.
   */
  openFirst?: boolean | undefined
  /** The most writing statements at the server at once. Keep it well under the server's HTTP threads. Default 4. */
  maxConcurrentWrites?: number | undefined
  /** Whether the HTTP client may send a request again by itself. By default true in a browser, and false elsewhere. */
  resends?: boolean | undefined
}

export const httpSchema = group({
  api: oneOf('auto', 'transactional', 'query'),
  headers,
  proxy: text,
  dispatcher: object,
  fetch: callback,
  gzip: flag,
  openFirst: flag,
  maxConcurrentWrites: count,
  resends: flag,
})
