import {
  DateTime,
  Duration,
  Float,
  LocalDate,
  LocalDateTime,
  LocalTime,
  OffsetTime,
  Point,
  UsageError,
  Uuid,
  Vector,
  type WireMap,
  type WireValue,
} from '@cypherwire/core'
import { isPlainObject, toBase64 } from '@cypherwire/core/internal'
import { floatText } from '../../json/text.js'

/** Writes the Query API's typed JSON, and notes the newer types that it has met, which decide the media type. */
export class TypedWriter {
  readonly newerTypes = new Set<'Vector' | 'Uuid'>()

  /** The members of a JSON object, without its braces. */
  members(map: WireMap): string {
    let json = ''
    for (const key of Object.keys(map)) {
      json += `${json === '' ? '' : ','}${JSON.stringify(key)}:${this.#write(map[key] as WireValue)}`
    }
    return json
  }

  #write(value: WireValue): string {
    switch (typeof value) {
      case 'string':
        return `{"$type":"String","_value":${JSON.stringify(value)}}`
      case 'number':
        return Number.isSafeInteger(value) && !Object.is(value, -0)
          ? `{"$type":"Integer","_value":"${value}"}`
          : writeFloat(value)
      case 'bigint':
        return `{"$type":"Integer","_value":"${value}"}`
      case 'boolean':
        return value ? '{"$type":"Boolean","_value":true}' : '{"$type":"Boolean","_value":false}'
    }
    if (value === null) return '{"$type":"Null","_value":null}'
    if (Array.isArray(value)) return typed('List', `[${value.map((item) => this.#write(item)).join()}]`)
    if (isPlainObject(value)) return typed('Map', `{${this.members(value)}}`)
    return this.#writeInstance(value)
  }

  #writeInstance(value: object): string {
    if (value instanceof Float) return writeFloat(value.value)
    if (value instanceof Float64Array) return typed('List', `[${Array.from(value, writeFloat).join()}]`)
    if (value instanceof Uint8Array) return typed('Base64', `"${toBase64(value)}"`)
    if (value instanceof DateTime) return typedText(value.timeZone ? 'ZonedDateTime' : 'OffsetDateTime', value)
    if (value instanceof LocalDate) return typedText('Date', value)
    if (value instanceof LocalDateTime) return typedText('LocalDateTime', value)
    if (value instanceof LocalTime) return typedText('LocalTime', value)
    if (value instanceof OffsetTime) return typedText('Time', value)
    if (value instanceof Duration) return typedText('Duration', value)
    if (value instanceof Point) {
      const { srid, x, y, z } = value
      const coordinates = (z === undefined ? [x, y] : [x, y, z]).map(floatText).join(' ')
      return typed('Point', `"SRID=${srid};POINT ${z === undefined ? '' : 'Z '}(${coordinates})"`)
    }
    if (value instanceof Uuid) {
      this.newerTypes.add('Uuid')
      return typedText('UUID', value)
    }
    if (!(value instanceof Vector))
      throw new UsageError('The Query API cannot carry this type of parameter', { outcome: 'not-run' })
    this.newerTypes.add('Vector')
    const toText = value.type.startsWith('FLOAT') ? floatText : String
    const coordinates = Array.from(value.values as Iterable<number>, (item) => toText(item))
    return typed('Vector', JSON.stringify({ coordinatesType: value.type, coordinates }))
  }
}

/** Neo4j 5.26 needs the type to come first. */
function typed(type: string, json: string): string {
  return `{"$type":"${type}","_value":${json}}`
}

function typedText(type: string, value: object): string {
  return typed(type, JSON.stringify(String(value)))
}

function writeFloat(value: number): string {
  return `{"$type":"Float","_value":"${floatText(value)}"}`
}
