import { nodeModule } from './node-module.js'

/** Up to this length, ASCII is cheaper to build here than to ask of the runtime. */
const SHORT_TEXT = 16
/** From this length, Node's transcoder makes up for its cost of starting, and is soon three times as fast. */
const LONG_TEXT = 1024
const LONGEST_NAME = 64
const NAME_SLOTS = 1024

type Decode = (bytes: Uint8Array, start: number, end: number) => string

interface NodeBuffers {
  Buffer: { prototype: { utf8Slice(this: Uint8Array, start: number, end: number): string } }
  isAscii(bytes: Uint8Array): boolean
  isUtf8(bytes: Uint8Array): boolean
  transcode(bytes: Uint8Array, from: string, to: string): { toString(encoding: string): string }
}

const { fromCharCode } = String
const names = Array.from({ length: NAME_SLOTS }, () => '')

/** Keeps a leading byte order mark, and puts U+FFFD in place of bytes that are not UTF-8. */
export const decodeUtf8: Decode = nodeDecoder() ?? webDecoder()

function webDecoder(): Decode {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true })
  return (bytes, start, end) => decoder.decode(bytes.subarray(start, end))
}

/** Other runtimes imitate these functions, so they are trusted only once they have kept a byte order mark. */
function nodeDecoder(): Decode | undefined {
  try {
    const { Buffer, isAscii, isUtf8, transcode } = nodeModule('buffer') as NodeBuffers
    const { utf8Slice } = Buffer.prototype
    const decode: Decode = (bytes, start, end) => {
      if (end - start >= LONG_TEXT) {
        const text = new Uint8Array(bytes.buffer, bytes.byteOffset + start, end - start)
        if (!isAscii(text) && isUtf8(text)) return transcode(text, 'utf8', 'utf16le').toString('utf16le')
      }
      return utf8Slice.call(bytes, start, end)
    }
    const probe = new Uint8Array(LONG_TEXT)
    probe.set([0xef, 0xbb, 0xbf])
    return decode(probe, 0, 3) === '\ufeff' && decode(probe, 0, LONG_TEXT)[0] === '\ufeff' ? decode : undefined
  } catch {
    return undefined
  }
}

/** Always a string of its own, never a slice that would keep a larger one alive. */
export function readText(bytes: Uint8Array, start: number, length: number): string {
  const end = start + length
  if (length > SHORT_TEXT || start + SHORT_TEXT > bytes.length) return decodeUtf8(bytes, start, end)
  let bits = 0
  for (let position = start; position < end; position++) bits |= bytes[position] as number
  return bits < 0x80 ? shortAscii(bytes, start, length) : decodeUtf8(bytes, start, end)
}

/** Spelled out, because a call with a fixed number of arguments costs half as much as a spread or `apply`. */
function shortAscii(bytes: Uint8Array, start: number, length: number): string {
  if (length === 0) return ''
  const a = bytes[start] as number
  const b = bytes[start + 1] as number
  const c = bytes[start + 2] as number
  const d = bytes[start + 3] as number
  const e = bytes[start + 4] as number
  const f = bytes[start + 5] as number
  const g = bytes[start + 6] as number
  const h = bytes[start + 7] as number
  if (length === 1) return fromCharCode(a)
  if (length === 2) return fromCharCode(a, b)
  if (length === 3) return fromCharCode(a, b, c)
  if (length === 4) return fromCharCode(a, b, c, d)
  if (length === 5) return fromCharCode(a, b, c, d, e)
  if (length === 6) return fromCharCode(a, b, c, d, e, f)
  if (length === 7) return fromCharCode(a, b, c, d, e, f, g)
  if (length === 8) return fromCharCode(a, b, c, d, e, f, g, h)
  const i = bytes[start + 8] as number
  const j = bytes[start + 9] as number
  const k = bytes[start + 10] as number
  const l = bytes[start + 11] as number
  const m = bytes[start + 12] as number
  const n = bytes[start + 13] as number
  const o = bytes[start + 14] as number
  const p = bytes[start + 15] as number
  if (length === 9) return fromCharCode(a, b, c, d, e, f, g, h, i)
  if (length === 10) return fromCharCode(a, b, c, d, e, f, g, h, i, j)
  if (length === 11) return fromCharCode(a, b, c, d, e, f, g, h, i, j, k)
  if (length === 12) return fromCharCode(a, b, c, d, e, f, g, h, i, j, k, l)
  if (length === 13) return fromCharCode(a, b, c, d, e, f, g, h, i, j, k, l, m)
  if (length === 14) return fromCharCode(a, b, c, d, e, f, g, h, i, j, k, l, m, n)
  if (length === 15) return fromCharCode(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
  return fromCharCode(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p)
}

/** For text that repeats (keys, labels, types, zones): the same bytes mostly give the same string, with no allocation. */
export function readName(bytes: Uint8Array, start: number, length: number): string {
  if (length > LONGEST_NAME) return decodeUtf8(bytes, start, start + length)
  let hash = length
  let bits = 0
  for (let index = 0; index < length; index++) {
    const byte = bytes[start + index] as number
    hash = (Math.imul(hash, 31) + byte) | 0
    bits |= byte
  }
  // Only in ASCII does comparing bytes with character codes prove anything.
  if (bits >= 0x80) return decodeUtf8(bytes, start, start + length)

  const slot = hash & (NAME_SLOTS - 1)
  const known = names[slot] as string
  if (known.length === length) {
    let index = 0
    while (index < length && known.charCodeAt(index) === bytes[start + index]) index++
    if (index === length) return known
  }
  const name = readText(bytes, start, length)
  names[slot] = name
  return name
}
