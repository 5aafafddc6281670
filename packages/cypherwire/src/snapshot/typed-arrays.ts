const arrayTypes = { Int8Array, Int16Array, Int32Array, BigInt64Array, Float32Array, Float64Array, Uint8Array }
const isBigEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 0

export type ArrayName = keyof typeof arrayTypes

export function isArrayName(name: unknown): name is ArrayName {
  return typeof name === 'string' && Object.hasOwn(arrayTypes, name)
}

/** The elements in little-endian order. */
export function bytesOfArray(name: ArrayName, array: ArrayBufferView): Uint8Array {
  const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength)
  return isBigEndian ? swapBytes(name, bytes.slice()) : bytes
}

export function arrayOfBytes(name: ArrayName, bytes: Uint8Array): ArrayBufferView {
  const copy = new Uint8Array(bytes)
  if (isBigEndian) swapBytes(name, copy)
  return new arrayTypes[name](copy.buffer)
}

function swapBytes(name: ArrayName, bytes: Uint8Array): Uint8Array {
  const size = arrayTypes[name].BYTES_PER_ELEMENT
  for (let at = 0; at < bytes.length; at += size) bytes.subarray(at, at + size).reverse()
  return bytes
}
