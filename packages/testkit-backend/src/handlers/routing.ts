import type { TxOptions } from '@cypherwire/core'
import { Cancellation } from '@cypherwire/core/internal'
import type { RoutingTables } from '../../../bolt/src/routing/routing-tables.js'
import type { Address } from '../../../bolt/src/socket/address.js'
import { message } from '../channel.js'
import type { Conversation, Handlers } from '../conversation.js'
import { BackendError } from '../registry.js'
import type { OnDriver } from './drivers.js'
import { routingTablesOf } from './tables.js'

interface OnTable extends OnDriver {
  database: string | null
  bookmarks?: string[] | null
}

/** The only requests that go behind the public API, which does not show routing tables. */
export const routingHandlers: Handlers = {
  GetRoutingTable(data: OnTable, conversation) {
    const table = tablesOf(data, conversation).latest(optionsOf(data))
    const keys = (addresses: readonly Address[] = []): string[] => addresses.map(({ key }) => key)
    return message('RoutingTable', {
      // Before Bolt 4.4 a router does not repeat the name.
      database: table?.database ?? data.database,
      ttl: table?.ttl,
      routers: keys(table?.routers),
      readers: keys(table?.readers),
      writers: keys(table?.writers),
    })
  },

  async ForcedRoutingTableUpdate(data: OnTable, conversation) {
    await tablesOf(data, conversation).refresh(optionsOf(data), new Cancellation())
    return message('Driver', { id: data.driverId })
  },
}

function tablesOf({ driverId }: OnDriver, { drivers }: Conversation): RoutingTables {
  const tables = routingTablesOf(drivers.get(driverId).transport)
  if (!tables) throw new BackendError('This driver does not route')
  return tables
}

function optionsOf({ database, bookmarks }: OnTable): TxOptions {
  return { mode: 'read', database: database ?? undefined, bookmarks: bookmarks ?? [] }
}
