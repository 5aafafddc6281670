import { wrongType } from '../values/checks.js'

const boltScheme = /^(bolt|neo4j)(\+s|\+ssc)?$/

/** The scheme in lower case, and the rest. Bolt has no paths, so one left over from an HTTP address is dropped. */
export function splitUrl(url: unknown): [scheme: string, rest: string] {
  if (typeof url !== 'string' && !(url instanceof String)) throw wrongType('The URL', 'a string', url)
  const [, written, rest = ''] = /^\s*([\w+.-]+)(:\/\/.*)$/s.exec(String(url)) ?? []
  if (!written) throw new Error('The URL must start with a scheme, as in neo4j://localhost')
  const scheme = written.toLowerCase()
  if (scheme === 'http' || scheme === 'https') return [scheme, rest]
  if (!boltScheme.test(scheme)) throw new Error(`Unknown scheme: ${scheme}`)

  // A password may hold any character, so the path is looked for only after the last @.
  const hostStart = Math.max(rest.lastIndexOf('@') + 1, '://'.length)
  const [, host = '', query = ''] = /^([^/?#]*)[^?#]*(\?[^#]+)?/.exec(rest.slice(hostStart)) ?? []
  if (query && scheme.startsWith('bolt')) throw new Error('Only a neo4j:// URL takes parameters, which are for routing')
  return [scheme, rest.slice(0, hostStart) + host + query]
}
