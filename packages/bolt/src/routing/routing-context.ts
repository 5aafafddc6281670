import { UsageError } from '@cypherwire/core'
import { setOwn } from '@cypherwire/core/internal'
import type { Address } from '../socket/address.js'

export type RoutingContext = Record<string, string>

/** What routers choose a table by: the address that the user dialled, and the URL's query, such as `?policy=eu`. */
export function routingContext(url: URL, address: Address): RoutingContext {
  const context: RoutingContext = { address: address.key }
  for (const [name, value] of url.searchParams) {
    if (name === 'address') throw new UsageError("The URL's routing context cannot set 'address': the driver does")
    if (Object.hasOwn(context, name)) throw new UsageError(`The URL's routing context gives '${name}' twice`)
    if (name === '' || value === '') throw new UsageError("Each part of the URL's routing context must be name=value")
    setOwn(context, name, value)
  }
  return context
}
