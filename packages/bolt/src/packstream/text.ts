import { decodeUtf8 } from './platform.js'

/** Up to this length, a loop over ASCII is cheaper than a call into the runtime. */
const SHORT_TEXT = 24
const LONGEST_NAME = 64
const NAME_SLOTS = 1024

const codesByLength = Array.from({ length: SHORT_TEXT + 1 }, (_, length) => Array.from({ length }, () => 0))
const names = Array.from({ length: NAME_SLOTS }, () => '')

/** Always a string of its own, never a slice that would keep a larger one alive. */
export function readText(bytes: Uint8Array, start: number, length: number): string {
  if (length > SHORT_TEXT) return decodeUtf8(bytes, start, start + length)
  const codes = codesByLength[length] as number[]
  let bits = 0
  for (let index = 0; index < length; index++) {
    const byte = bytes[start + index] as number
    codes[index] = byte
    bits |= byte
  }
  return bits < 0x80 ? String.fromCharCode.apply(null, codes) : decodeUtf8(bytes, start, start + length)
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
