import { isBytes } from '../api/realms.js'
import { count, group, milliseconds, option, text } from './check.js'
import { defaultTimes } from './timing.js'

/** How many connections are kept, and for how long. */
export interface PoolOptions {
  /** Connections to each server. Default 100. */
  maxSize?: number | undefined
  /** The longest wait for a connection, or for a turn in a session, in milliseconds. Default 60,000. */
  acquireTimeout?: number | undefined
  /** A connection older than this many milliseconds is closed, once it is idle. Default one hour. */
  maxLifetime?: number | undefined
  /** A connection idle for longer than this many milliseconds must answer a check before it is used. Default 1,000. */
  livenessCheckAfter?: number | undefined
}

/** PEM text, or its bytes. */
export type Pem = string | Uint8Array

/** The driver's own certificate and key, for mutual TLS. */
export interface ClientCertificate {
  cert: Pem
  key: Pem
  passphrase?: string | undefined
}

/** Whom to trust and which certificate to show, on an encrypted connection. */
export interface TlsOptions {
  /** The authorities to trust, in place of the system's. */
  ca?: Pem | readonly Pem[] | undefined
  /** A function is asked before each new connection, so that the certificate can rotate. */
  clientCertificate?: ClientCertificate | (() => ClientCertificate | Promise<ClientCertificate>) | undefined
  /** The name to expect in the server's certificate, if it is not the URL's host. */
  servername?: string | undefined
}

/** Bounds on a reply, so that a faulty server cannot use up the process's memory. */
export interface Limits {
  /** The largest single row or other message, in bytes. By default a quarter of the heap, up to 256 MiB. */
  maxMessageBytes?: number | undefined
  /** The deepest nesting of lists and maps in a reply. Default 512. */
  maxDepth?: number | undefined
  /**
   * The most values in one row, with each list, map or other object counted as 8 more. By default one for every 64
   * bytes that the heap may hold, so that a row fails with a `ProtocolError` before it can end the process.
   */
  maxValues?: number | undefined
}

/** The options that Bolt and HTTP share. */
export interface NetworkOptions {
  pool?: PoolOptions | undefined
  tls?: TlsOptions | undefined
  limits?: Limits | undefined
  /** The longest wait to connect and log in, in milliseconds. Default 10,000. */
  connectTimeout?: number | undefined
  /**
   * After this many milliseconds without a byte while a reply is owed, the server must answer a second connection, or
   * the work fails. That finds a frozen server, but can also end work on one that is only paused or busy. Unset, the
   * driver gives up only when the network itself is gone.
   */
  silenceTimeout?: number | undefined
}

/** The value of each network option that is left out. */
export const networkDefaults = {
  maxSize: 100,
  acquireTimeout: defaultTimes.acquireTimeout,
  maxLifetime: defaultTimes.maxLifetime,
  livenessCheckAfter: defaultTimes.livenessCheckAfter,
  connectTimeout: defaultTimes.connectTimeout,
  silenceTimeout: defaultTimes.silenceTimeout,
  maxDepth: 512,
} as const

const isPem = (value: unknown): boolean => typeof value === 'string' || isBytes(value)

export const networkShape = {
  pool: group({
    maxSize: count,
    acquireTimeout: milliseconds,
    maxLifetime: milliseconds,
    livenessCheckAfter: milliseconds,
  }),
  tls: group({
    ca: option('PEM text, its bytes, or an array of those', (value) => [value].flat().every(isPem)),
    clientCertificate: option(
      '{ cert, key, passphrase? }, or a function that gives that',
      (value) =>
        typeof value === 'function' ||
        (isPem((value as ClientCertificate)?.cert) && isPem((value as ClientCertificate).key)),
    ),
    servername: text,
  }),
  limits: group({ maxMessageBytes: count, maxDepth: count, maxValues: count }),
  connectTimeout: milliseconds,
  silenceTimeout: milliseconds,
}
