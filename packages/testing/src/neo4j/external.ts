import { UsageError } from '@cypherwire/core'
import type { Neo4jServer } from './api.js'
import { hasApoc, type Login, readVersion, wipeDatabase } from './database.js'

/** The server that `CYPHERWIRE_TEST_URL` names. It is someone else's, so nothing here stops or changes it unasked. */
export async function externalServer(
  text: string,
  plugins: readonly 'apoc'[],
  signal: AbortSignal | undefined,
): Promise<Neo4jServer> {
  const { url, login } = parse(text)
  if (plugins.includes('apoc') && !(await hasApoc(login, signal))) {
    throw new UsageError('APOC was asked for, and the server at CYPHERWIRE_TEST_URL does not have it', {
      code: 'Cypherwire.PluginMissing',
    })
  }
  const httpUrl = httpUrlBeside(url)
  const stop = async (): Promise<void> => {}
  const server: Neo4jServer = {
    ...login,
    version: await readVersion(login, signal),
    source: 'external',
    get httpUrl() {
      if (httpUrl) return httpUrl
      throw new UsageError(`The HTTP port that goes with ${login.boltUrl} is unknown: set CYPHERWIRE_TEST_HTTP_URL`)
    },
    async restart() {
      throw new UsageError(
        'The server at CYPHERWIRE_TEST_URL cannot be restarted from here. Pass a launcher to startNeo4j to get one that can',
      )
    },
    async wipe({ force = process.env.CYPHERWIRE_TEST_WIPE === '1' } = {}) {
      if (force === true) return wipeDatabase(login)
      throw new UsageError(
        `Refusing to wipe ${login.boltUrl}, which was not started here. Pass { force: true }, or set CYPHERWIRE_TEST_WIPE=1`,
      )
    },
    stop,
    [Symbol.asyncDispose]: stop,
  }
  // Spreading or printing the server must not throw.
  return Object.defineProperty(server, 'httpUrl', { enumerable: httpUrl !== undefined })
}

function parse(text: string): { url: URL; login: Login } {
  try {
    const url = new URL(text)
    const username = decodeURIComponent(url.username) || process.env.NEO4J_USERNAME || process.env.NEO4J_USER || 'neo4j'
    const password = decodeURIComponent(url.password) || (process.env.NEO4J_PASSWORD ?? '')
    if (/^(bolt|neo4j)(\+s|\+ssc)?:$/.test(url.protocol) && url.host) {
      return { url, login: { boltUrl: `${url.protocol}//${url.host}`, username, password } }
    }
  } catch {
    // The parser's own error would show the password.
  }
  throw new UsageError(
    'CYPHERWIRE_TEST_URL must be a Bolt URL such as bolt://neo4j:password@localhost:7687, with the password percent-encoded',
  )
}

/** Beside any Bolt port but the standard one, the standard HTTP port is likely to be another server's. */
function httpUrlBeside(url: URL): string | undefined {
  if (process.env.CYPHERWIRE_TEST_HTTP_URL) return process.env.CYPHERWIRE_TEST_HTTP_URL
  if (url.port !== '' && url.port !== '7687') return undefined
  return url.protocol.includes('+') ? `https://${url.hostname}:7473` : `http://${url.hostname}:7474`
}
