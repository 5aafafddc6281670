import type { Transport } from 'cypherwire'
import type { RoutingTables } from '../../../bolt/src/routing/routing-tables.js'

/** Absent for a driver that does not route. */
export function routingTablesOf(transport: Transport): RoutingTables | undefined {
  return (transport as { source?: { tables?: RoutingTables } }).source?.tables
}
