import { brand } from '../api/brand.js'
import { UsageError } from '../api/errors.js'
import { inRange } from './integer.js'
import { fieldsToJson, type JsonObject } from './json.js'

/** Cypher's `POINT`. In WGS 84 (`srid` 4326, or 4979 with a height), `x` is the longitude and `y` the latitude. */
export class Point {
  readonly srid: number
  readonly x: number
  readonly y: number
  declare readonly z?: number

  constructor(srid: number | bigint, x: number, y: number, z?: number) {
    if (typeof x !== 'number' || typeof y !== 'number' || (z !== undefined && typeof z !== 'number')) {
      throw new UsageError('The coordinates of a Point must be numbers')
    }
    this.srid = inRange('srid', srid, 0, 2 ** 31 - 1)
    this.x = x
    this.y = y
    if (z !== undefined) this.z = z
  }

  /** Extended well-known text, such as `SRID=7203;POINT(1 2)`. */
  toString(): string {
    const shape = this.z === undefined ? `POINT(${this.x} ${this.y})` : `POINT Z (${this.x} ${this.y} ${this.z})`
    return `SRID=${this.srid};${shape}`
  }

  toJSON(): JsonObject {
    return fieldsToJson(this)
  }
}

brand(Point, 'Point')
