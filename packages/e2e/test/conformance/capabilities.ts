import type { Capabilities } from '@cypherwire/testing'
import type { Target } from '../support/servers.js'

/** The same facts as the table in docs/reference/http.md. */
export function capabilitiesOf({ wire, server }: Target): Capabilities {
  const old = server.version.startsWith('4.')
  const calendar = server.version.startsWith('20')
  const bolt = wire === 'bolt'
  const earlyQueryApi = wire === 'query' && !calendar
  const lateQueryApi = wire === 'query' && calendar
  return {
    numericIds: bolt || old,
    fixedZoneNames: !earlyQueryApi,
    byteParameters: wire !== 'transactional',
    nestedTypedParameters: wire !== 'transactional',
    vectorsAndUuids: calendar && wire !== 'transactional',
    gqlStatuses: bolt && !old,
    typeAndTimings: bolt || lateQueryApi,
    notificationFilter: (bolt && !old) || wire === 'query',
    bookmarks: bolt || !old,
    longPauses: bolt,
    showTransactions: true,
    callInTransactions: bolt || !old,
    repeatedHours: !(bolt && old),
  }
}
