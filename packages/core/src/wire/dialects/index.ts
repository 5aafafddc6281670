import type { DialectChoice, DialectName, ServerDialect } from '../../api/dialect.js'
import type { ServerFailure } from '../../api/server-failure.js'
import type { ServerInfo } from '../../api/summary.js'
import { arcadedb } from './arcadedb.js'
import { memgraph } from './memgraph.js'
import { neo4j, neo4jVersions } from './neo4j.js'
import { neptune } from './neptune.js'
import { unknown } from './unknown.js'

/** The built-in dialects, to start your own from: `{ ...dialects.memgraph, name: 'mine' }`. */
export const dialects: Readonly<Record<DialectName, ServerDialect>> = { neo4j, memgraph, arcadedb, neptune, unknown }

// Neo4j is last, since the others may go by its name.
const builtIn = [memgraph, arcadedb, neptune, ...neo4jVersions]

// Registered, so that one copy of this package can read what another has attached.
const attached = Symbol.for('cypherwire.dialect')

/** The dialect of a server that has just given its name. A choice of `neo4j` still goes by the server's version. */
export function chooseDialect(server: { agent: string; host: string }, choice?: DialectChoice): ServerDialect {
  if (typeof choice === 'object') {
    return { ...unknown, ...Object.fromEntries(Object.entries(choice).filter(([, value]) => value !== undefined)) }
  }
  const fits = (dialect: ServerDialect): boolean =>
    (choice ?? dialect.name) === dialect.name && dialect.recognises(server)
  return builtIn.find(fits) ?? dialects[choice ?? 'unknown']
}

/** For transports: completes what is known of a server, so that `dialectOf` finds this very record. */
export function withDialect(server: Omit<ServerInfo, 'dialect'>, dialect: ServerDialect): ServerInfo {
  const info = { ...server, dialect: dialect.family, dialectName: dialect.name }
  return Object.freeze(Object.defineProperty(info, attached, { value: dialect }))
}

/** The dialect of a server from `verify()` or a summary. */
export function dialectOf(server: ServerInfo): ServerDialect {
  // A recording, or a transport of the user's, gives only names.
  const { agent = '', dialect, dialectName = dialect } = server
  const name = Object.hasOwn(dialects, dialectName) ? (dialectName as DialectName) : 'unknown'
  return Reflect.get(server, attached) ?? chooseDialect({ agent, host: '' }, name)
}

/** Gives the dialect of a server, with the user's procedures added. Where a transport names no server, `choice` decides. */
export function dialectLookup(
  choice: DialectChoice | undefined,
  procedures: readonly string[],
): (server: ServerInfo | undefined) => ServerDialect {
  const assumed = chooseDialect({ agent: '', host: '' }, choice ?? 'neo4j')
  return (server) => {
    const dialect = server ? dialectOf(server) : assumed
    if (procedures.length === 0) return dialect
    return { ...dialect, transactionalProcedures: [...dialect.transactionalProcedures, ...procedures] }
  }
}

/** The dialect that can read a failure. A server that was taken for Neo4j, or for none, may be known by its code. */
export function dialectOfFailure({ code = '' }: ServerFailure, assumed: ServerDialect = neo4j): ServerDialect {
  if (assumed !== unknown && !neo4jVersions.includes(assumed)) return assumed
  return builtIn.find(({ codePrefix }) => codePrefix && code.startsWith(codePrefix)) ?? assumed
}
