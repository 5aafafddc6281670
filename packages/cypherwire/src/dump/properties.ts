// A dump has one form for numbers, so that it means the same to a driver in either `integers` mode.
import { floatsOf, setOwn } from '@cypherwire/core/internal'
import { DateTime, Float, type ServerInfo, Unsupported, type Value, type ValueMap } from '../index.js'
import { refusal } from './graph.js'

/** Makes every integer of a node or relationship that the driver gave a `bigint`, and refuses what may not be exact. */
export function storedForm(server: ServerInfo): (properties: ValueMap) => ValueMap {
  // It sends a zone that has one fixed offset, such as UTC, as that offset.
  const hidesZones = server.protocol === 'http-query' && !/^Neo4j\/20(?:2[6-9]|[3-9])/.test(server.agent ?? '')

  function exact(value: Value, isFloat: boolean | undefined, key: string): Value {
    if (typeof value === 'number') return isFloat || !Number.isInteger(value) ? value : BigInt(value)
    if (typeof value !== 'object') return value
    if (Array.isArray(value)) {
      // A stored list has one type.
      const areFloats = floatsOf(value)?.has(0)
      return value.map((item) => exact(item, areFloats, key))
    }
    if (value instanceof Unsupported)
      throw refusal(`The property ${key} has a ${value.name}, which ${server.protocol} cannot carry here`)
    if (hidesZones && value instanceof DateTime && value.timeZone === undefined) {
      throw refusal(
        `The property ${key} has a datetime whose zone this server's Query API may have made an offset. Dump over Bolt`,
      )
    }
    return value
  }

  return (properties) => {
    const floats = floatsOf(properties)
    const stored: ValueMap = {}
    for (const key of Object.keys(properties))
      setOwn(stored, key, exact(properties[key] as Value, floats?.has(key), key))
    return stored
  }
}

/** Makes the floats of properties from a dump go out as floats. It changes them in place. */
export function asParameter(properties: Record<string, unknown>): Record<string, unknown> {
  for (const key of Object.keys(properties)) {
    const value = properties[key]
    if (Number.isInteger(value)) setOwn(properties, key, new Float(value as number))
    else if (Array.isArray(value) && typeof value[0] === 'number')
      setOwn(properties, key, Float64Array.from(value, Number))
  }
  return properties
}
