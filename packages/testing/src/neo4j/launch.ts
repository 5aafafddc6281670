import type { DownloadOptions } from '../local/download-cache.js'
import type { Ports } from '../local/ports.js'
import type { Settings } from './api.js'
import type { Certificates } from './certificates.js'

export const username = 'neo4j'
export const password = 'test-password'

/** What a launcher is asked to start. */
export interface Plan extends DownloadOptions {
  version: string
  plugins: readonly 'apoc'[]
  certificates: Certificates | undefined
  config: Settings
  jvmOptions: readonly string[]
  timeout: number
}

/** A server that is up. Its methods are called one at a time. */
export interface Launched {
  ports: Ports
  restart(): Promise<void>
  stop(): Promise<void>
}

// A test server lives for minutes, so the optimising compiler and a concurrent collector cost more than they give.
export const quickStartJvmOptions = ['-XX:TieredStopAtLevel=1', '-XX:ReservedCodeCacheSize=240m', '-XX:+UseSerialGC']
