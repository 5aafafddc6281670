import type { DialectChoice } from '../api/dialect.js'
import type { NotificationFilter } from './call-options.js'
import type { HttpOptions } from './http-options.js'
import type { NetworkOptions } from './network-options.js'
import type { RoutingOptions } from './routing-options.js'

/** The options that a transport acts on. The groups `routing` and `http` apply only under their own URL schemes. */
export interface TransportOptions extends NetworkOptions {
  routing?: RoutingOptions | undefined
  http?: HttpOptions | undefined
  userAgent?: string | undefined
  notifications?: NotificationFilter | undefined
  /** Overrides detection by the server's name: a built-in dialect, or a record of your own. */
  dialect?: DialectChoice | undefined
}
