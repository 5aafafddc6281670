// Never run: surface.test.ts compiles it against the official declarations, and again against ours.
import type * as namespace from 'neo4j-driver'
import neo4j, {
  type AuthTokenManager,
  type Config,
  type DateTime,
  type Driver,
  type EagerResult,
  type Integer,
  type ManagedTransaction,
  Neo4jError,
  type Node,
  type Path,
  type QueryConfig,
  type QueryResult,
  type Relationship,
  type ResultSummary,
  type Record as Row,
  type Rules,
  type RxSession,
  type ServerInfo,
  type SessionConfig,
  type Transaction,
} from 'neo4j-driver'
import { concatWith, map, mergeMap, type Observable } from 'rxjs'

type Person = Node<Integer, { name: string; born: Integer }, 'Person'>
interface Friendship {
  person: Person
  knows: Relationship<Integer, { since: DateTime }>
}

const manager: AuthTokenManager = neo4j.authTokenManagers.bearer({
  tokenProvider: async () => ({ token: neo4j.auth.bearer('token'), expiration: new Date() }),
})
const config: Config = {
  encrypted: 'ENCRYPTION_ON',
  trust: 'TRUST_ALL_CERTIFICATES',
  logging: neo4j.logging.console('warn'),
  notificationFilter: { minimumSeverityLevel: neo4j.notificationFilterMinimumSeverityLevel.OFF },
  clientCertificate: neo4j.clientCertificateProviders.rotating({ initialCertificate: { certfile: 'c', keyfile: 'k' } }),
}
const driver: Driver & neo4j.Driver & namespace.Driver = neo4j.driver('neo4j://localhost', manager, config)

export async function queries(): Promise<unknown[]> {
  const eager: EagerResult = await driver.executeQuery('', { a: 1 }, { routing: neo4j.routing.READ })
  const typed = await driver.executeQuery<EagerResult<Friendship>>({ text: '', parameters: {} })
  const names: QueryConfig<string[]> = {
    resultTransformer: neo4j.resultTransformers.mapped({
      map: (record: Row): string => record.get('name'),
      collect: (records) => records,
    }),
  }
  const rules: Rules = { name: neo4j.rule.asString({ optional: true }) }
  const hydrated = await driver.executeQuery('', null, {
    resultTransformer: neo4j.resultTransformers.hydrated<{ name: string }>(rules),
  })
  const server: ServerInfo = await driver.getServerInfo({ database: 'neo4j' })
  const born: number | undefined = typed.records[0]?.get('person').properties.born.toNumber()
  // @ts-expect-error: a typed record knows its keys
  typed.records[0]?.get('nobody')
  return [
    eager.records[0]?.get('anything').goes.here,
    eager.records.map((record) => record.toObject().name.length),
    (await driver.executeQuery('', {}, names)).join(),
    hydrated.records[0]?.name.length,
    server.protocolVersion?.getMajor(),
    born,
  ]
}

export async function sessions(options: SessionConfig): Promise<unknown[]> {
  await using session = driver.session({ ...options, defaultAccessMode: neo4j.session.WRITE })
  const work = (tx: ManagedTransaction) => tx.run<Friendship>('')
  const whole: QueryResult<Friendship> = await session.executeRead(work, { timeout: neo4j.int(1), metadata: {} })
  const promised: Promise<QueryResult> = session.run('')
  const unawaited: Transaction = session.beginTransaction()
  const tx: Transaction = await session.beginTransaction()
  for await (const record of tx.run<Friendship>('')) record.get('knows').properties.since.toStandardDate().getTime()
  tx.run('').subscribe({ onNext: (record) => record.get(0), onError: (error) => error.message })
  const summary: ResultSummary<number> = await tx.run('').summary<number>()
  const created: number = summary.counters.updates().nodesCreated + summary.resultAvailableAfter
  const hits = summary.profile ? summary.profile.dbHits : summary.gqlStatusObjects[0].position?.line
  await session.run('').catch((error) => error.code)
  return [whole, promised, unawaited, created, hits, session.lastBookmarks().join()]
}

export function describeValue(value: unknown, path: Path, row: neo4j.Record<Friendship>): unknown {
  if (neo4j.isInt(value)) return value.add(1).toBigInt()
  if (neo4j.isDate<number>(value)) return value.year + 1
  if (neo4j.isVector<Float32Array>(value)) return value.asTypedArray()[0]
  if (value instanceof neo4j.types.Node) return value.properties.name
  if (value instanceof Neo4jError) return value.code === neo4j.error.SESSION_EXPIRED && value.cause?.message
  const now: DateTime<number> = neo4j.types.DateTime.fromStandardDate(new Date())
  return [now, new neo4j.Point(neo4j.int(1), 2, 3).srid.low, path.segments[0]?.relationship.type, row.keys]
}

export function reactive(session: RxSession = driver.rxSession()): Observable<string> {
  const names = (tx: neo4j.RxTransaction) => tx.run('').records()
  return session.executeRead(names).pipe(
    map((record): string => record.get('name')),
    concatWith(session.beginTransaction().pipe(mergeMap((tx) => tx.commit())), session.close()),
  )
}
