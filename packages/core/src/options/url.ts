import { UsageError } from '../api/errors.js'
import { isUrl } from '../api/realms.js'

export interface ParsedUrl {
  /** Without credentials, and with the scheme's default port filled in. */
  readonly url: URL
  readonly username?: string | undefined
  readonly password?: string | undefined
}

/** Reads a URL as people paste it. No error quotes it, since it may hold a password. */
export function parseUrl(input: string | URL): ParsedUrl {
  if (typeof input !== 'string' && !isUrl(input)) throw new UsageError('The URL must be a string or a URL')
  const pasted = String(input)
    .trim()
    .replace(/^(["'])(.*)\1$/s, '$2')
  const [, writtenScheme, rest] = /^([a-z][a-z\d+.-]*):\/\/(.*)$/is.exec(pasted) ?? []
  if (writtenScheme === undefined || rest === undefined) {
    throw new UsageError('The URL must start with a scheme, as in neo4j://localhost or http://localhost:7474')
  }
  const scheme = writtenScheme.toLowerCase()

  // The last @ ends the login, so that a password may hold @, /, ? and # unescaped.
  const at = rest.lastIndexOf('@')
  if (hasTwoReadings(scheme, rest, at)) {
    throw new UsageError(
      'The URL has an @ after what may be its host, so the login could go to the wrong server. Write an @ in the ' +
        'path or the query as %40, and in a password write @ as %40, / as %2F, ? as %3F and # as %23.',
    )
  }
  const [, host, port, tail = ''] =
    /^(\[[^\]]*\]|[^:/?#]*)(?::(\d*))?([/?#].*)?$/s.exec(rest.slice(at + 1).trim()) ?? []
  if (!host)
    throw new UsageError('The URL needs a host, then at most a numeric port. An IPv6 address goes in [brackets]')
  if (port && (Number(port) < 1 || Number(port) > 65535)) throw new UsageError("The URL's port must be from 1 to 65535")

  const path = tail.replace(/^([^?#]*?)\/+(?=$|[?#])/, '$1')
  const chosenPort = port || defaultPort(scheme, host, path)
  const text = `${scheme}://${host.toLowerCase()}${chosenPort ? `:${chosenPort}` : ''}${path}`
  if (!URL.canParse(text)) throw new UsageError("The URL's host is not a valid name or address")
  const url = new URL(text)
  if (at <= 0) return { url }

  const [username = '', ...password] = rest.slice(0, at).split(':')
  return { url, username: decode(username), password: password.length > 0 ? decode(password.join(':')) : undefined }
}

/** Whether the last @ could also be part of a path or a query, behind a host that the usual reading of URLs finds. */
function hasTwoReadings(scheme: string, rest: string, at: number): boolean {
  const end = rest.search(/[/?#]/)
  if (end === -1 || end > at) return false
  const host = /(?:^|@)((?:\[[^\]]*\]|[^:@]+)(?::\d*)?)$/.exec(rest.slice(0, end))?.[1]
  if (host === undefined) return false
  const looksLikeServer = /\w\.\w|:\d|^localhost$|^\[/i.test(host)
  if (/^(bolt|neo4j)\b/.test(scheme)) {
    // Bolt URLs have no path, so there such text is a password unless it looks like a server or a routing context.
    return (looksLikeServer && rest.slice(0, end).includes('@')) || /^\/?\?\w+=/.test(rest.slice(end))
  }
  // No path has a port or an IP address behind an @.
  return looksLikeServer || !/^(localhost|[\d.]+|\[[^\]]*\]|[^/?#]*:\d+)([/?#]|$)/i.test(rest.slice(at + 1))
}

/** A base path, or a public name under https, means a proxy or Aura, and those listen on the web's own ports. */
function defaultPort(scheme: string, host: string, path: string): string | undefined {
  if (/^(bolt|neo4j)\b/.test(scheme)) return '7687'
  if (path.startsWith('/')) return undefined
  if (scheme === 'http') return '7474'
  const isDomain = /\.[a-z][^.\]]*\.?$/i.test(host)
  return scheme === 'https' && !isDomain ? '7473' : undefined
}

/** Text that is not valid percent-encoding was not encoded at all, as in the password `100%sure`. */
function decode(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}
