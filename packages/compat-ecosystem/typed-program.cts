// Never run. The tests compile it, and the declarations of these libraries, against ours.
import { Connection } from 'cypher-query-builder'
import neo4j, { type Driver, type Integer, type Session } from 'neo4j-driver'
import type { Config } from 'neo4j-driver/types'
import type RxSession from 'neo4j-driver/types/session-rx'
import Transaction from 'neo4j-driver-core/lib/transaction'
import type { Neo4jService } from 'nest-neo4j'

const driverConfig: Config = { maxConnectionPoolSize: 5 }
const db = new Connection('bolt://localhost', neo4j.auth.basic('u', 'p'), {
  driverConstructor: neo4j.driver,
  driverConfig,
})
export const session: Session | null = db.session()
// @ts-expect-error: the library's types are ours, and not `any`
db.session()?.nothing()

export function fromNest(service: Neo4jService, driver: Driver): [Session, Integer, RxSession, boolean] {
  // @ts-expect-error: as above
  service.getReadSession().nothing()
  return [
    service.getReadSession(),
    service.int(1),
    driver.rxSession(),
    service.beginTransaction() instanceof Transaction,
  ]
}
