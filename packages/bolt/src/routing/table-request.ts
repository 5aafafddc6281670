import type { TxOptions, ValueMap } from '@cypherwire/core'
import type { Answer, Request } from '../connection/connection.js'
import { fetchFields, refuseOptions, type Speaker, Tag, transactionExtra } from '../protocol/messages.js'
import { asMap, asTexts } from '../protocol/metadata.js'
import type { RoutingContext } from './routing-context.js'

/** The requests that ask a router for its table, in the form that its version of Bolt has. */
export function tableRequests(context: RoutingContext, options: TxOptions, router: Speaker): Request[] {
  const { database, bookmarks, impersonate } = options
  const { capabilities } = router
  refuseOptions(options, router)
  if (capabilities.impersonation) return [[Tag.route, context, bookmarks, { db: database, imp_user: impersonate }]]
  if (capabilities.route) return [[Tag.route, context, bookmarks, database ?? null]]

  const run: Request = capabilities.databases
    ? [
        Tag.run,
        'CALL dbms.routing.getRoutingTable($context, $database)',
        { context, database: database ?? null },
        transactionExtra({ mode: 'read', bookmarks }, 'system', router),
      ]
    : [Tag.run, 'CALL dbms.cluster.routing.getRoutingTable($context)', { context }, { mode: 'r' }]
  return [run, [Tag.pull, ...fetchFields(-1, capabilities)]]
}

/** The table in the answers to those requests, if there is one. A procedure's one row has the same fields as ROUTE. */
export function tableIn([first, pulled]: readonly Answer[]): ValueMap | undefined {
  if (!pulled) return asMap(first?.metadata.rt)
  const [row] = pulled.rows
  return row && Object.fromEntries(asTexts(first?.metadata.fields).map((name, index) => [name, row[index] ?? null]))
}
