import { boltTransport } from '@cypherwire/bolt'
import {
  type Auth,
  type ConnectOptions,
  createDriver,
  type Driver,
  type TransportFactory,
  UsageError,
} from '@cypherwire/core'
import { isUrl, suggestion } from '@cypherwire/core/internal'
import { httpTransport } from '@cypherwire/http'

const boltSchemes = ['bolt', 'bolt+s', 'bolt+ssc', 'neo4j', 'neo4j+s', 'neo4j+ssc']
const httpSchemes = ['http', 'https']

/** Picks Bolt or HTTP by the URL's scheme. Wrap it to make a transport that adds to them. */
export const defaultTransport: TransportFactory = (url, context) => {
  const scheme = url.protocol.slice(0, -1)
  if (boltSchemes.includes(scheme)) return boltTransport(url, context)
  if (httpSchemes.includes(scheme)) return httpTransport(url, context)
  const hint =
    scheme === 'bolt+routing' ? "Did you mean 'neo4j'?" : suggestion(scheme, [...boltSchemes, ...httpSchemes])
  throw new UsageError(`Unknown URL scheme '${scheme}'. ${hint}`)
}

/**
 * Gives a driver at once, with no I/O. Without a URL it reads `NEO4J_URI`, `NEO4J_USERNAME` (or `NEO4J_USER`),
 * `NEO4J_PASSWORD` and `NEO4J_DATABASE`.
 */
export function connect(url?: string | URL, options?: ConnectOptions): Driver
export function connect(options: ConnectOptions): Driver
export function connect(first?: string | URL | ConnectOptions, second?: ConnectOptions): Driver {
  const optionsFirst = typeof first === 'object' && first !== null && !isUrl(first)
  const given = (optionsFirst ? first : second) ?? {}
  if (typeof given !== 'object') throw new UsageError('The options of connect() must be an object')
  const options = { ...given, transport: given.transport ?? defaultTransport }
  if (first !== undefined && !optionsFirst) return createDriver(first, options)

  const url = environment('NEO4J_URI')
  if (url === undefined) throw new UsageError('connect() needs a URL, or NEO4J_URI in the environment')
  const database = options.database ?? environment('NEO4J_DATABASE')?.trim()
  return createDriver(url, { ...options, database }, loginFromEnvironment())
}

function loginFromEnvironment(): Auth | undefined {
  const password = environment('NEO4J_PASSWORD')
  const username = environment('NEO4J_USERNAME') ?? environment('NEO4J_USER') ?? 'neo4j'
  return password === undefined ? undefined : { username, password }
}

function environment(name: string): string | undefined {
  return globalThis.process?.env?.[name] || undefined
}
