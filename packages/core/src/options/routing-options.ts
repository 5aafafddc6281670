import { callback, group, texts } from './check.js'

/** The options for `neo4j://` URLs, which route across a cluster. */
export interface RoutingOptions {
  /** More seed routers beside the URL's, each as `host:port`. */
  routers?: readonly string[] | undefined
  /** Turns a seed router's `host:port` into the addresses to try. */
  resolver?: ((address: string) => readonly string[] | Promise<readonly string[]>) | undefined
}

export const routingSchema = group({ routers: texts, resolver: callback })
