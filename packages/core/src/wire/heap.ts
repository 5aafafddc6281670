// The limits on memory that follow the heap. Each lets a small size pass unasked, since loading `node:v8` takes time.
import { nodeModule } from './node-module.js'
import { runtimeName } from './runtime.js'

const mebibyte = 2 ** 20
const surelySafeBytes = mebibyte
const largestMessage = 256 * mebibyte
/** V8's limit includes the young generation, which nothing can stay in. */
const largestYoungGeneration = 192 * mebibyte
const assumedLimit = runtimeName === 'Cloudflare Workers' ? 128 * mebibyte : 4096 * mebibyte

interface V8 {
  getHeapStatistics(): { heap_size_limit: number; used_heap_size: number }
}

/** In bytes. `capacity` is what long-lived objects can take. Where the runtime does not say, `used` is 0. */
export function measureHeap(): { limit: number; capacity: number; used: number } {
  // Bun and Workers imitate the module, with figures that are no limit.
  const v8 = runtimeName === 'Node' || runtimeName === 'Deno' ? nodeModule<V8>('v8') : undefined
  const { heap_size_limit: limit = assumedLimit, used_heap_size: used = 0 } = v8?.getHeapStatistics() ?? {}
  return { limit, capacity: limit - Math.min(largestYoungGeneration, limit / 2), used }
}

/**
 * Whether a buffer of rows that took `bytes` on the wire must stop growing. It may take a quarter of the heap, and less
 * as the heap fills. That bounds many buffers together, and rows that are far larger in memory than on the wire.
 */
export function isBufferFull(bytes: number): boolean {
  if (bytes < surelySafeBytes) return false
  const { capacity, used } = measureHeap()
  return bytes >= Math.max(capacity / 128, Math.min(capacity / 4, capacity * 0.75 - used))
}

let defaultMessageLimit: number | undefined

/** The limit that a message of `bytes` is held to: the user's, or else a quarter of the heap, up to 256 MiB. */
export function messageLimit(given: number | undefined, bytes: number): number {
  if (given !== undefined) return given
  if (bytes <= surelySafeBytes) return surelySafeBytes
  defaultMessageLimit ??= Math.min(largestMessage, Math.floor(measureHeap().capacity / 4))
  return defaultMessageLimit
}
