import { Cancellation, type TxOptions } from '@cypherwire/core'
import type { Address } from '../../../bolt/src/address.js'
import type { Directory } from '../../../bolt/src/routing/directory.js'
import { message } from '../channel.js'
import type { Conversation, Handlers } from '../conversation.js'
import { BackendError } from '../registry.js'
import type { OnDriver } from './drivers.js'

interface OnTable extends OnDriver {
  database: string | null
  bookmarks?: string[] | null
}

/** The only requests that go behind the public API, which does not show routing tables. */
export const routingHandlers: Handlers = {
  GetRoutingTable(data: OnTable, conversation) {
    const table = directoryOf(data, conversation).latest(optionsOf(data))
    const keys = (addresses: readonly Address[] = []): string[] => addresses.map(({ key }) => key)
    return message('RoutingTable', {
      database: table?.database,
      ttl: table?.ttl,
      routers: keys(table?.routers),
      readers: keys(table?.readers),
      writers: keys(table?.writers),
    })
  },

  async ForcedRoutingTableUpdate(data: OnTable, conversation) {
    await directoryOf(data, conversation).refresh(optionsOf(data), new Cancellation())
    return message('Driver', { id: data.driverId })
  },
}

function directoryOf({ driverId }: OnDriver, { drivers }: Conversation): Directory {
  const { source } = drivers.get(driverId).transport as { source?: { directory?: Directory } }
  if (!source?.directory) throw new BackendError('This driver does not route')
  return source.directory
}

function optionsOf({ database, bookmarks }: OnTable): TxOptions {
  return { mode: 'read', database: database ?? undefined, bookmarks: bookmarks ?? [] }
}
