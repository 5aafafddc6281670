import { Vector } from '@cypherwire/core'
import { malformed } from './decode-errors.js'
import { hex, Marker } from './markers.js'

const elementTypes = {
  INT8: { marker: Marker.int8, array: Int8Array },
  INT16: { marker: Marker.int16, array: Int16Array },
  INT32: { marker: Marker.int32, array: Int32Array },
  INT64: { marker: Marker.int64, array: BigInt64Array },
  FLOAT32: { marker: 0xc6, array: Float32Array },
  FLOAT64: { marker: Marker.float, array: Float64Array },
} as const

const arrayByMarker = new Map(Object.values(elementTypes).map(({ marker, array }) => [marker as number, array]))
const littleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1

/** The two fields of a Vector structure: its element marker, and its elements in big-endian order. */
export function vectorFields({ type, values }: Vector): [Uint8Array, Uint8Array] {
  const data = new Uint8Array(values.buffer, values.byteOffset, values.byteLength)
  return [Uint8Array.of(elementTypes[type].marker), swapByteOrder(data, values.BYTES_PER_ELEMENT)]
}

export function vectorFromFields(marker: Uint8Array, data: Uint8Array): Vector {
  const array = marker.length === 1 ? arrayByMarker.get(marker[0] as number) : undefined
  if (array === undefined) throw malformed(`a Vector has the unknown element type ${hex(marker[0] ?? 0)}`)
  if (data.length % array.BYTES_PER_ELEMENT !== 0) throw malformed('a Vector ends inside an element')
  return new Vector(new array(swapByteOrder(data, array.BYTES_PER_ELEMENT).buffer))
}

/** A copy, turned from the wire's order to this machine's or back. It moves integers, so that every NaN stays as it is. */
function swapByteOrder(source: Uint8Array, width: number): Uint8Array<ArrayBuffer> {
  const copy = source.slice()
  if (width === 1 || !littleEndian) return copy
  const view = new DataView(copy.buffer)
  const length = copy.length
  if (width === 2) {
    for (let at = 0; at < length; at += 2) view.setInt16(at, view.getInt16(at), true)
  } else if (width === 4) {
    for (let at = 0; at < length; at += 4) view.setInt32(at, view.getInt32(at), true)
  } else {
    for (let at = 0; at < length; at += 8) {
      const high = view.getInt32(at)
      view.setInt32(at, view.getInt32(at + 4), true)
      view.setInt32(at + 4, high, true)
    }
  }
  return copy
}
