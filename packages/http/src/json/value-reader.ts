import { Node, Path, Point, ProtocolError, Relationship, type Value, type ValueMap } from '@cypherwire/core'
import { markFloats, markList, noFloats, setOwn } from '@cypherwire/core/internal'
import { CLOSE_LIST, CLOSE_MAP, OPEN_LIST, OPEN_MAP, QUOTE, type Scanner } from './scanner.js'

const pointPattern = /^SRID=(\d+);\s*POINT\s*(?:Z\s*)?\(([^\s()]+) ([^\s()]+)(?: ([^\s()]+))?\)$/

/** What Jolt and the Query API's typed JSON write alike. */
export abstract class ValueReader {
  protected readonly scanner: Scanner

  constructor(scanner: Scanner) {
    this.scanner = scanner
  }

  abstract read(depth: number): Value

  protected list(depth: number): Value[] {
    const { scanner } = this
    const inner = scanner.deeper(depth)
    scanner.counter.addObject(0)
    const list: Value[] = []
    scanner.expect(OPEN_LIST)
    if (scanner.take(CLOSE_LIST)) return list
    let floatCount = 0
    do {
      scanner.counter.addValues(1)
      const item = this.read(inner)
      if (scanner.isFloat(item)) floatCount++
      list.push(item)
    } while (scanner.more(CLOSE_LIST))
    return markList(list, floatCount)
  }

  protected map(depth: number): ValueMap {
    const { scanner } = this
    const inner = scanner.deeper(depth)
    scanner.counter.addObject(0)
    const map: ValueMap = {}
    scanner.expect(OPEN_MAP)
    if (scanner.take(CLOSE_MAP)) return map
    let floats = noFloats
    do {
      scanner.counter.addValues(1)
      const key = scanner.key()
      const value = this.read(inner)
      if (scanner.isFloat(value)) floats = floats.with(key)
      setOwn(map, key, value)
    } while (scanner.more(CLOSE_MAP))
    return markFloats(map, floats)
  }

  protected names(): string[] {
    const { scanner } = this
    scanner.expect(OPEN_LIST)
    if (scanner.take(CLOSE_LIST)) return []
    const names = [scanner.name()]
    while (scanner.more(CLOSE_LIST)) names.push(scanner.name())
    return names
  }

  protected quotedInteger(): number | bigint {
    this.scanner.expect(QUOTE)
    const value = this.scanner.integer()
    this.scanner.expect(QUOTE)
    return value
  }

  protected quotedNumber(mayBeInteger: boolean): number | bigint {
    this.scanner.expect(QUOTE)
    const value = this.scanner.number(mayBeInteger)
    this.scanner.expect(QUOTE)
    return value
  }

  protected point(): Point {
    const [, srid, x, y, z] = pointPattern.exec(this.scanner.string()) ?? []
    if (x === undefined || y === undefined) throw malformed('a point')
    return new Point(Number(srid), toFloat(x), toFloat(y), z === undefined ? undefined : toFloat(z))
  }

  /** Nodes and relationships by turns. */
  protected path(depth: number): Path {
    const steps = this.list(depth)
    const nodes = steps.filter((_, index) => index % 2 === 0)
    const relationships = steps.filter((_, index) => index % 2 === 1)
    if (
      nodes.length > relationships.length &&
      nodes.every((node) => node instanceof Node) &&
      relationships.every((relationship) => relationship instanceof Relationship)
    ) {
      return new Path(nodes, relationships)
    }
    throw malformed('a path')
  }
}

export function toFloat(text: string): number {
  const value = Number(text)
  if (Number.isNaN(value) ? text !== 'NaN' : text === '') throw malformed('a float')
  return value
}

export function malformed(what: string): ProtocolError {
  return new ProtocolError(`The reply is malformed: it has ${what} that cannot be read`)
}
