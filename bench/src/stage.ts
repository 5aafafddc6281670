import { type Neo4jServer, startProxy } from '@cypherwire/testing'
import { connect } from 'cypherwire'
import { database } from './clients/client.js'
import type { Contest } from './contest.js'
import type { Endpoint } from './job.js'
import { DELAY } from './sections.js'
import { startReplay } from './wire/replay.js'
import { LABEL, STORED_NODES, storePeople, workloads } from './workloads.js'

const STORED_AT_ONCE = 10_000

/** Sets up what a contest talks to, for as long as `use` runs. */
export async function onRoute<T>(
  server: Neo4jServer,
  contest: Contest,
  use: (endpoint: Endpoint) => Promise<T>,
): Promise<T> {
  const { route, workload, size } = contest
  const direct = directEndpoint(server)
  if (route === 'server') return use(direct)
  if (route === 'tls') return use({ ...direct, url: direct.url.replace('bolt:', 'bolt+ssc:') })
  if (route === 'transactional' || route === 'query') return use({ ...direct, url: server.httpUrl, api: route })
  const between =
    route === 'delayed'
      ? await startProxy(direct.url, { latency: DELAY })
      : await startReplay(direct, workloads[workload].statements(size))
  return use({ ...direct, url: between.url }).finally(() => between.close())
}

/** Stores the benchmark's graph for as long as `use` runs. It touches no node without the benchmark's label. */
export async function withGraph<T>(server: Neo4jServer, use: () => Promise<T>): Promise<T> {
  const { url, username, password } = directEndpoint(server)
  const db = connect(url, { auth: { username, password }, database })
  const remove = async (): Promise<void> => {
    if (server.source === 'external') await db.run(`MATCH (p:${LABEL}) CALL { WITH p DETACH DELETE p } IN TRANSACTIONS`)
  }
  try {
    await remove()
    for (let first = 1; first <= STORED_NODES; first += STORED_AT_ONCE) {
      await db.write(storePeople, { first, last: first + STORED_AT_ONCE - 1 })
    }
    return await use()
  } finally {
    await remove().finally(() => db.close())
  }
}

function directEndpoint({ boltUrl, username, password }: Neo4jServer): Endpoint {
  if (boltUrl.includes('+')) throw new Error('The floor and the replay need a server that takes Bolt without TLS')
  return { url: boltUrl.replace(/^neo4j:/, 'bolt:'), username, password }
}
