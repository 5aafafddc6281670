import { type Row, UsageError } from '@cypherwire/core'
import { Packr } from 'msgpackr'
import { isTextList } from './classes.js'
import { Flattener, restore, type Tree } from './tree.js'

// A snapshot is "CWSN", the format in one byte, the length of the rest in four, and MessagePack of [key lists, tree].
const magic = 0x4357534e
const format = 1
const headerLength = 9

const packr = new Packr({ useRecords: false, int64AsType: 'bigint' })

/** Turns rows, or any other value, into bytes that keep every type. The bytes own their buffer, so it can be transferred. */
export function toSnapshot(value: unknown): Uint8Array<ArrayBuffer> {
  const flattener = new Flattener()
  const tree = flattener.flatten(value)
  const body = packr.pack([flattener.keyLists, tree])

  const bytes = new Uint8Array(headerLength + body.length)
  const header = new DataView(bytes.buffer)
  header.setUint32(0, magic)
  header.setUint8(4, format)
  header.setUint32(5, body.length)
  bytes.set(body, headerLength)
  return bytes
}

/** Gives back what `toSnapshot` took. The result shares no memory with `snapshot`. */
export function fromSnapshot<T = Row[]>(snapshot: Uint8Array | ArrayBuffer): T {
  const body = bodyOf(bytesOf(snapshot))
  try {
    const [keyLists, tree] = packr.unpack(body) as [string[][], Tree]
    if (!keyLists.every(isTextList)) throw new Error('A key is not text')
    return restore(tree, keyLists) as T
  } catch (cause) {
    throw badSnapshot('The snapshot is damaged', cause)
  }
}

/** Always a new view, because msgpackr leaves a property on the one that it reads. */
function bytesOf(snapshot: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(snapshot)) return new Uint8Array(snapshot.buffer, snapshot.byteOffset, snapshot.byteLength)
  if (typeof snapshot?.byteLength === 'number') return new Uint8Array(snapshot)
  throw new UsageError('fromSnapshot() takes bytes. A snapshot that was stored or read as text is spoiled')
}

function bodyOf(bytes: Uint8Array): Uint8Array {
  if (bytes.length < headerLength) throw badSnapshot(`The snapshot is cut short: it has only ${bytes.length} bytes`)
  const header = new DataView(bytes.buffer, bytes.byteOffset, headerLength)
  if (header.getUint32(0) !== magic) throw badSnapshot('These bytes are not a Cypherwire snapshot')
  const found = header.getUint8(4)
  if (found !== format) {
    throw badSnapshot(`The snapshot has format ${found}, and this version reads format ${format}: upgrade Cypherwire`)
  }
  const expected = headerLength + header.getUint32(5)
  if (bytes.length !== expected) {
    const fault = bytes.length < expected ? 'is cut short' : 'has grown, as when it is handled as text'
    throw badSnapshot(`The snapshot ${fault}: it has ${bytes.length} bytes and should have ${expected}`)
  }
  return bytes.subarray(headerLength)
}

function badSnapshot(message: string, cause?: unknown): UsageError {
  return new UsageError(message, { code: 'Cypherwire.BadSnapshot', cause })
}
