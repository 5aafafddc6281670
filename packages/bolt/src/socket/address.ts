import { UsageError } from '@cypherwire/core'

export interface Address {
  /** A name or an IP address, without brackets. */
  readonly host: string
  readonly port: number
  /** `host:port`, with an IPv6 address in brackets. */
  readonly key: string
  /** The name to expect in the server's certificate, if it is not `host`. */
  readonly servername?: string | undefined
}

const defaultPort = 7687

/** Reads `host`, `host:port`, `[v6]`, `[v6]:port` or a bare IPv6 address. */
export function parseAddress(text: string): Address {
  const match = /^\[([^\]\s]+)\](?::(\d+))?$/.exec(text) ?? /^([^\s:/[\]]+)(?::(\d+))?$/.exec(text)
  const host = match?.[1] ?? /^[\da-f]*:[\da-f]*:[\da-f:.]*$/i.exec(text)?.[0]
  const port = Number(match?.[2] ?? defaultPort)
  if (host === undefined || port < 1 || port > 65_535) {
    // It may be a whole URL, with a password.
    throw new UsageError(`'${text.replace(/^.*@/s, '…@')}' is not a server's address: write host:port`)
  }
  return { host, port, key: host.includes(':') ? `[${host}]:${port}` : `${host}:${port}` }
}
