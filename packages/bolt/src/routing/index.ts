import type { ConnectionSource } from '../connection/source.js'
import type { Settings } from '../settings.js'
import { RoutedSource } from './routed-source.js'
import { routingContext } from './routing-context.js'

/** The connections of a `neo4j://` URL. It does no I/O. */
export function routedSource(url: URL, settings: Settings): ConnectionSource {
  return new RoutedSource(settings, routingContext(url, settings.address))
}
