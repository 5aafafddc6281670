import {
  DateTime,
  Duration,
  LocalDate,
  LocalDateTime,
  LocalTime,
  Node,
  OffsetTime,
  Relationship,
  Unsupported,
  Uuid,
  type Value,
  type ValueMap,
  Vector,
} from '@cypherwire/core'
import { CLOSE_MAP, COMMA, literal, OPEN_MAP } from '../../json/scanner.js'
import { malformed, toFloat, ValueReader } from '../../json/value-reader.js'

const TYPE = literal('{"$type":')
const VALUE = literal(',"_value":')
const INTEGER = literal('"Integer","_value":')
const STRING = literal('"String","_value":')
const FLOAT = literal('"Float","_value":')
const BOOLEAN = literal('"Boolean","_value":')

/** Reads the Query API's typed JSON, in which every value is `{"$type":…,"_value":…}`. */
export class TypedValues extends ValueReader {
  read(depth: number): Value {
    const { scanner } = this
    if (!scanner.match(TYPE)) this.#spacedKey(OPEN_MAP, '$type')

    let value: Value
    if (scanner.match(INTEGER)) value = this.quotedInteger()
    else if (scanner.match(STRING)) value = scanner.string()
    else if (scanner.match(FLOAT)) value = this.quotedNumber(false)
    else if (scanner.match(BOOLEAN)) value = scanner.keyword()
    else {
      const type = scanner.name()
      if (!scanner.match(VALUE)) this.#spacedKey(COMMA, '_value')
      value = this.#valueOf(type, depth)
    }
    scanner.expect(CLOSE_MAP)
    return value
  }

  /** The slow way, for white space and for a key that the chunk cuts short. */
  #spacedKey(before: number, key: string): void {
    this.scanner.expect(before)
    if (this.scanner.key() !== key) throw malformed('a typed value')
  }

  #valueOf(type: string, depth: number): Value {
    const { scanner } = this
    switch (type) {
      case 'Null':
      case 'Boolean':
        return scanner.keyword()
      case 'List':
        return this.list(depth)
      case 'Map':
        return this.map(depth)
      case 'Node':
      case 'Relationship':
        return this.#entity(type === 'Node', depth)
      case 'Path':
        return this.path(depth)
      case 'ZonedDateTime':
      case 'OffsetDateTime':
        return DateTime.parse(scanner.string())
      case 'LocalDateTime':
        return LocalDateTime.parse(scanner.string())
      case 'Date':
        return LocalDate.parse(scanner.string())
      case 'Time':
        return OffsetTime.parse(scanner.string())
      case 'LocalTime':
        return LocalTime.parse(scanner.string())
      case 'Duration':
        return Duration.parse(scanner.string())
      case 'Point':
        return this.point()
      case 'Base64':
        return fromBase64(scanner.string())
      case 'Vector':
        return toVector(scanner.json())
      case 'UUID':
        return new Uuid(scanner.string())
      case 'Integer':
        return this.quotedInteger()
      case 'Float':
        return this.quotedNumber(false)
      case 'String':
        return scanner.string()
      default: {
        const detail = scanner.json()
        return new Unsupported(type, undefined, typeof detail === 'string' ? detail : undefined)
      }
    }
  }

  #entity(isNode: boolean, depth: number): Node | Relationship {
    const { scanner } = this
    let id: string | undefined
    let labels: string[] | undefined
    let properties: ValueMap | undefined
    // A deleted relationship has none of these three.
    let type = ''
    let start = ''
    let end = ''
    scanner.expect(OPEN_MAP)
    do {
      const key = scanner.key()
      if (key === '_element_id') id = scanner.string()
      else if (key === '_labels') labels = this.names()
      else if (key === '_properties') properties = this.map(depth)
      else if (key === '_type') type = scanner.name()
      else if (key === '_start_node_element_id') start = scanner.string()
      else if (key === '_end_node_element_id') end = scanner.string()
      else scanner.json()
    } while (scanner.more(CLOSE_MAP))
    if (id === undefined) throw malformed('a node or relationship')
    return isNode
      ? new Node(id, labels ?? [], properties ?? {})
      : new Relationship(id, type, start, end, properties ?? {})
  }
}

function fromBase64(text: string): Uint8Array {
  const binary = atob(text)
  const bytes = new Uint8Array(binary.length)
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at)
  return bytes
}

function toVector(json: unknown): Vector {
  const { coordinatesType, coordinates } = json as { coordinatesType: unknown; coordinates: string[] }
  if (!Array.isArray(coordinates)) throw malformed('a vector')
  switch (coordinatesType) {
    case 'FLOAT32':
      return new Vector(Float32Array.from(coordinates, toFloat))
    case 'FLOAT64':
      return new Vector(Float64Array.from(coordinates, toFloat))
    case 'INT8':
      return new Vector(Int8Array.from(coordinates, toFloat))
    case 'INT16':
      return new Vector(Int16Array.from(coordinates, toFloat))
    case 'INT32':
      return new Vector(Int32Array.from(coordinates, toFloat))
    case 'INT64':
      return new Vector(BigInt64Array.from(coordinates, BigInt))
    default:
      throw malformed('a vector')
  }
}
