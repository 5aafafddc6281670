import type { Duplex, Readable } from 'node:stream'
import { UsageError } from '@cypherwire/core'

/** Not a static import, so that browsers can load the web stream and the writers from the same entry point. */
export function nodeStreams(): { Readable: typeof Readable; Duplex: typeof Duplex } {
  const streams = globalThis.process?.getBuiltinModule?.('node:stream')
  if (!streams) throw new UsageError('This runtime has no Node streams: use toReadableStream()')
  return streams
}
