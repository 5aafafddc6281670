import { connect } from 'cypherwire'
import { type Neo4jServer, startNeo4j } from '../../../testing/src/neo4j/index.js'

/** The server that every test needs, and which has APOC. */
export const primaryVersion = '5.26.30'
export const versions = [primaryVersion, '2026.08.1', '4.4.44']

type Teardown = (() => Promise<unknown>) | undefined

// The primary spends minutes planning queries, which repays the optimising compiler. Less inlining makes that cheaper.
const optimising = [
  '-XX:TieredStopAtLevel=4',
  '-XX:MaxInlineLevel=6',
  '-XX:FreqInlineSize=100',
  '-XX:InlineSmallCode=800',
]

export default function setup(): Promise<Teardown> {
  return process.env.CYPHERWIRE_TEST_URL ? startShared([primaryVersion]) : startShared(versions, optimising)
}

/** Starts the servers that all test files share, unless CYPHERWIRE_E2E_SERVERS already lists some. */
export async function startShared(wanted: string[], primaryJvmOptions: string[] = []): Promise<Teardown> {
  if (process.env.CYPHERWIRE_E2E_SERVERS) return undefined

  if (process.env.CYPHERWIRE_TEST_URL && process.env.CYPHERWIRE_TEST_WIPE !== '1') {
    throw new Error('These tests wipe the server at CYPHERWIRE_TEST_URL. Unset that, or set CYPHERWIRE_TEST_WIPE=1')
  }
  const starts = await Promise.allSettled(
    wanted.map((version) =>
      startNeo4j({
        version,
        config: configFor(version),
        plugins: pluginsFor(version),
        jvmOptions: version === primaryVersion ? primaryJvmOptions : [],
      }),
    ),
  )
  const servers = starts.filter((start) => start.status === 'fulfilled').map((start) => start.value)
  const stopAll = (): Promise<unknown> => Promise.all(servers.map((server) => server.stop()))

  const skipped: Record<string, string> = {}
  for (const [index, start] of starts.entries()) {
    if (start.status === 'fulfilled') continue
    if (index === 0 || start.reason?.code !== 'Cypherwire.JavaMissing') {
      await stopAll()
      throw start.reason
    }
    skipped[wanted[index] as string] = start.reason.message
    console.warn(`Skipping a server: ${start.reason.message}`)
  }
  await Promise.all(servers.filter(({ version }) => version.startsWith('4.')).map(prepareOnce))
  process.env.CYPHERWIRE_E2E_SERVERS = JSON.stringify(servers.map(describe))
  process.env.CYPHERWIRE_E2E_SKIPPED = JSON.stringify(skipped)
  return stopAll
}

/** The others show what works without APOC. */
function pluginsFor(version: string): 'apoc'[] {
  return version === primaryVersion ? ['apoc'] : []
}

/** With one HTTP thread for each core, a few tests that wait on locks would hold up all the others. */
function configFor(version: string): Record<string, number> {
  // Any setting would pass over the server that this variable names.
  if (process.env.CYPHERWIRE_TEST_URL) return {}
  return { [`${version.startsWith('4.') ? 'dbms' : 'server'}.threads.worker_count`]: 40 }
}

/** The first `once` makes a constraint, which on Neo4j 4.4 would fail the open writes of other tests. */
async function prepareOnce({ boltUrl, username, password }: Neo4jServer): Promise<void> {
  const db = connect(boltUrl, { auth: { username, password } })
  await db.write('RETURN 1', {}, { once: true }).finally(() => db.close())
}

function describe({ version, boltUrl, httpUrl, username, password }: Neo4jServer): object {
  return { version, boltUrl, httpUrl, username, password }
}
