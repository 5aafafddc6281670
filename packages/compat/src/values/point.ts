import { mark } from '../marker.js'
import { checkNumeric, wrongType } from './checks.js'
import type { Integer, NumberOrInteger } from './integer.js'

/** A point in two or three dimensions, in the coordinate system that `srid` names. */
export class Point<T extends NumberOrInteger = Integer> {
  readonly srid: T
  readonly x: number
  readonly y: number
  readonly z: number | undefined

  constructor(srid: T, x: number, y: number, z?: number) {
    this.srid = checkNumeric(srid, 'srid')
    this.x = checkCoordinate(x, 'x')
    this.y = checkCoordinate(y, 'y')
    this.z = z === undefined || z === null ? z : checkCoordinate(z, 'z')
    Object.freeze(this)
  }

  toString(): string {
    const z = typeof this.z === 'number' && !Number.isNaN(this.z) ? `, z=${numberText(this.z)}` : ''
    return `Point{srid=${numberText(this.srid)}, x=${numberText(this.x)}, y=${numberText(this.y)}${z}}`
  }
}

/** Whether a value is a `Point`. */
export const isPoint = mark(Point, 'Point') as <T extends NumberOrInteger = Integer>(
  value: unknown,
) => value is Point<T>

function checkCoordinate(value: number, name: string): number {
  if (typeof value !== 'number') throw wrongType(name, 'a number', value)
  return value
}

function numberText(value: NumberOrInteger): string {
  return Number.isInteger(value) ? `${value}.0` : `${value}`
}
