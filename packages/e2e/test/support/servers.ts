import { randomUUID } from 'node:crypto'
import { type ConnectOptions, connect, type Driver } from 'cypherwire'
import { onTestFinished } from 'vitest'

export interface Server {
  version: string
  boltUrl: string
  httpUrl: string
  username: string
  password: string
}

/** One way to reach one server. */
export interface Target {
  name: string
  server: Server
  wire: 'bolt' | 'transactional' | 'query'
  url: string
  options: ConnectOptions
}

/** The servers that all test files share. The global set-up starts them, unless the variable already lists some. */
export const servers: Server[] = JSON.parse(process.env.CYPHERWIRE_E2E_SERVERS ?? '[]')
if (!servers[0]) throw new Error('CYPHERWIRE_E2E_SERVERS lists no server: run these tests through `npm test`')
export const primary: Server = servers[0]

export function targetOf(server: Server, wire: Target['wire']): Target {
  const auth = { username: server.username, password: server.password }
  const name = `${wire} on ${server.version}`
  if (wire === 'bolt') return { name, server, wire, url: server.boltUrl, options: { auth } }
  return { name, server, wire, url: server.httpUrl, options: { auth, http: { api: wire } } }
}

export const targets: Target[] = servers.flatMap((server) =>
  (['bolt', 'transactional', 'query'] as const)
    .filter((wire) => wire !== 'query' || !server.version.startsWith('4.'))
    .map((wire) => targetOf(server, wire)),
)
export const primaryTargets: Target[] = targets.filter((target) => target.server === primary)
export const boltTargets: Target[] = targets.filter((target) => target.wire === 'bolt')

/**
 * For costly cases that depend little on the target. `npm run test:servers` runs them on all of `wanted`, and
 * `npm test` on those whose names start like one of `usual`, or on the first if no such server was given.
 */
export function sample(wanted: readonly Target[], ...usual: `${Target['wire']} on ${number}`[]): Target[] {
  if (process.env.CYPHERWIRE_E2E_MATRIX) return [...wanted]
  const chosen = wanted.filter(({ name }) => usual.some((start) => name.startsWith(start)))
  return chosen.length > 0 ? chosen : wanted.slice(0, 1)
}

/**
 * When a constraint is made, Neo4j 4.4 fails every write that is open, in other test files too. So a file that makes one
 * there is listed in vitest.config.ts and takes its targets through this. It then meets 4.4 in a second run, alone.
 */
export function forConstraints(wanted: readonly Target[]): Target[] {
  const isAlone = process.env.CYPHERWIRE_E2E_ALONE !== undefined
  return wanted.filter(({ server }) => server.version.startsWith('4.') === isAlone)
}

/** A driver that is closed when the running test ends. */
export function open(target: Target, options: ConnectOptions = {}): Driver {
  const db = connect(target.url, { ...target.options, ...options })
  onTestFinished(() => db.close())
  return db
}

/** Test files run side by side on one database, so each test keeps to a label of its own. */
export function uniqueLabel(): string {
  return `T${randomUUID().replaceAll('-', '')}`
}

/** The variables that `connect()` and `startNeo4j()` read, for a program that is to use this server. */
export function environmentOf({ boltUrl, httpUrl, username, password }: Server): Record<string, string> {
  return {
    NEO4J_URI: boltUrl,
    NEO4J_USERNAME: username,
    NEO4J_PASSWORD: password,
    CYPHERWIRE_TEST_URL: boltUrl,
    CYPHERWIRE_TEST_HTTP_URL: httpUrl,
  }
}
