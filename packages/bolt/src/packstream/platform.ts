/** The parts of Node's `Buffer` that beat the web's equivalents. `utf8Write` takes any `Uint8Array` as `this`. */
interface NativeBuffer {
  allocUnsafe(size: number): Uint8Array
  allocUnsafeSlow(size: number): Uint8Array
  prototype: {
    utf8Write(this: Uint8Array, text: string, start: number, room: number): number
  }
}

/** Polyfills and other runtimes have a `Buffer` too, so it is trusted only once it has done the job. */
function findNativeBuffer(): NativeBuffer | undefined {
  try {
    const candidate = (globalThis as unknown as { Buffer: NativeBuffer }).Buffer
    return candidate.prototype.utf8Write.call(new Uint8Array(4), 'ä', 1, 3) === 2 ? candidate : undefined
  } catch {
    return undefined
  }
}

const native = findNativeBuffer()
const utf8Write = native?.prototype.utf8Write
const textEncoder = new TextEncoder()

export const noBytes: Uint8Array = allocate(0)
export const noView: DataView = viewOf(noBytes)

/** Working memory, which may hold anything until it is written. */
export function allocate(size: number): Uint8Array {
  return native ? native.allocUnsafeSlow(size) : new Uint8Array(size)
}

/** A copy for a socket. On Node a small one comes from the shared pool, which saves an allocation outside the heap. */
export function copyForSocket(bytes: Uint8Array, length: number): Uint8Array {
  const copy = native ? native.allocUnsafe(length) : new Uint8Array(length)
  copy.set(rangeOf(bytes, 0, length))
  return copy
}

/** Like `subarray`, but always a plain `Uint8Array`, which is also quicker to make than a `Buffer`. */
export function rangeOf(bytes: Uint8Array, start: number, end: number): Uint8Array {
  return new Uint8Array(bytes.buffer, bytes.byteOffset + start, end - start)
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
}

/** Gives the number of bytes written. There must be room for three for each UTF-16 unit. */
export function encodeUtf8(text: string, bytes: Uint8Array, start: number): number {
  return utf8Write
    ? utf8Write.call(bytes, text, start, text.length * 3)
    : textEncoder.encodeInto(text, bytes.subarray(start)).written
}
