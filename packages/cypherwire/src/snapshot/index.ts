/// <reference path="./msgpackr.d.ts" />
import { type Row, UsageError } from '@cypherwire/core'
// Its other entries look for a native addon, or give Jest's jsdom environment an ES module.
import { Packr } from 'msgpackr/index-no-eval'
import { isTextList } from './classes.js'
import { crc32 } from './crc32.js'
import { Flattener, restore, type Tree } from './tree.js'

// A snapshot is "CWSN", the format in one byte, the length of the rest in four, MessagePack of [key lists, tree], and
// the CRC-32 of all that in four. Format 1 has no CRC.
const magic = 0x4357534e
const format = 2
const headerLength = 9
const checksumLength = 4

const packr = new Packr({ useRecords: false, int64AsType: 'bigint', copyBuffers: true })

/** Turns rows, or any other value, into bytes that keep every type. The bytes own their buffer, so it can be transferred. */
export function toSnapshot(value: unknown): Uint8Array<ArrayBuffer> {
  const flattener = new Flattener()
  const tree = flattener.flatten(value)
  const body = packr.pack([flattener.keyLists, tree])

  const end = headerLength + body.length
  const bytes = new Uint8Array(end + checksumLength)
  const view = new DataView(bytes.buffer)
  view.setUint32(0, magic)
  view.setUint8(4, format)
  view.setUint32(5, body.length + checksumLength)
  bytes.set(body, headerLength)
  view.setUint32(end, crc32(bytes.subarray(0, end)))
  return bytes
}

/** Gives back what `toSnapshot` took. The result shares no memory with `snapshot`. */
export function fromSnapshot<T = Row[]>(snapshot: Uint8Array | ArrayBuffer): T {
  const body = bodyOf(bytesOf(snapshot))
  try {
    const [keyLists, tree] = packr.unpack(keepingByteOrderMarks(body)) as [string[][], Tree]
    if (!keyLists.every(isTextList)) throw new Error('A key is not text')
    return restore(tree, keyLists) as T
  } catch (cause) {
    throw badSnapshot('The snapshot is damaged', cause)
  }
}

/**
 * msgpackr hands a `subarray` of each long string to a `TextDecoder`, which drops a leading U+FEFF. So such a string is
 * given one more. With `copyBuffers`, msgpackr takes a `subarray` of nothing else.
 */
function keepingByteOrderMarks(body: Uint8Array): Uint8Array {
  const subarray = (start: number, end: number): Uint8Array => {
    const text = Uint8Array.prototype.subarray.call(body, start, end)
    if (text[0] !== 0xef || text[1] !== 0xbb || text[2] !== 0xbf) return text
    const doubled = new Uint8Array(3 + text.length)
    doubled.set(text.subarray(0, 3))
    doubled.set(text, 3)
    return doubled
  }
  return Object.assign(body, { subarray })
}

/** Always a new view, because msgpackr leaves a property on the one that it reads. */
function bytesOf(snapshot: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(snapshot)) return new Uint8Array(snapshot.buffer, snapshot.byteOffset, snapshot.byteLength)
  if (typeof snapshot?.byteLength === 'number') return new Uint8Array(snapshot)
  throw new UsageError('fromSnapshot() takes bytes. A snapshot that was stored or read as text is spoiled')
}

function bodyOf(bytes: Uint8Array): Uint8Array {
  if (bytes.length < headerLength) throw badSnapshot(`The snapshot is cut short: it has only ${bytes.length} bytes`)
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  if (view.getUint32(0) !== magic) throw badSnapshot('These bytes are not a Cypherwire snapshot')
  const found = view.getUint8(4)
  if (found < 1 || found > format) {
    throw badSnapshot(
      `The snapshot has format ${found}, and this version reads formats 1 to ${format}: upgrade Cypherwire`,
    )
  }
  const expected = headerLength + view.getUint32(5)
  if (bytes.length !== expected) {
    const fault = bytes.length < expected ? 'is cut short' : 'has grown, as when it is handled as text'
    throw badSnapshot(`The snapshot ${fault}: it has ${bytes.length} bytes and should have ${expected}`)
  }
  if (found === 1) return bytes.subarray(headerLength)
  const end = bytes.length - checksumLength
  if (view.getUint32(end) !== crc32(bytes.subarray(0, end))) {
    throw badSnapshot('The snapshot is damaged: its checksum does not match')
  }
  return bytes.subarray(headerLength, end)
}

function badSnapshot(message: string, cause?: unknown): UsageError {
  return new UsageError(message, { code: 'Cypherwire.BadSnapshot', cause })
}
