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
} from '@cypherwire/core'
import { CLOSE_LIST, CLOSE_MAP, COMMA, literal, MINUS, OPEN_LIST, OPEN_MAP, QUOTE } from '../../json/scanner.js'
import { malformed, ValueReader } from '../../json/value-reader.js'

const INTEGER = literal('{"Z":')
const STRING = literal('{"U":')
const REAL = literal('{"R":')
const TRUE = literal('{"?":"true"}')
const FALSE = literal('{"?":"false"}')

const uuidPattern = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/

/**
 * Reads strict Jolt, versions 1 and 2. The sparse form is shorter, but writes a NaN in a stored list just as it writes
 * the string "NaN".
 */
export class JoltValues extends ValueReader {
  read(depth: number): Value {
    const { scanner } = this
    const first = scanner.peek()
    if (first !== OPEN_MAP) return this.#untagged(first, depth)

    let value: Value
    if (scanner.match(INTEGER)) value = this.quotedInteger()
    else if (scanner.match(STRING)) value = scanner.string()
    // Integers beyond 32 bits are tagged as reals too. A float always has a point.
    else if (scanner.match(REAL)) value = this.quotedNumber(true)
    else if (scanner.match(TRUE)) return true
    else if (scanner.match(FALSE)) return false
    else value = this.#tagged(depth)
    scanner.expect(CLOSE_MAP)
    return value
  }

  /** Null, a UUID, and a stored list of numbers or booleans with its items. */
  #untagged(first: number, depth: number): Value {
    const { scanner } = this
    if (first === OPEN_LIST) return this.list(depth)
    if (first === MINUS || (first >= 0x30 && first <= 0x39)) return scanner.number(true)
    if (first !== QUOTE) return scanner.keyword()
    const text = scanner.string()
    if (text === 'NaN' || text === 'Infinity' || text === '-Infinity') return Number(text)
    return uuidPattern.test(text) ? new Uuid(text) : text
  }

  #tagged(depth: number): Value {
    const { scanner } = this
    const start = scanner.at
    scanner.expect(OPEN_MAP)
    switch (scanner.key()) {
      case '[]':
        return this.list(depth)
      case '{}':
        return this.map(depth)
      case '()':
        return this.#node(depth)
      case '->':
        return this.#relationship(depth, false)
      case '<-':
        return this.#relationship(depth, true)
      case '..':
        return this.path(depth)
      case 'T':
        return parseTemporal(scanner.string())
      case '@':
        return this.point()
      case '#':
        return fromHex(scanner.string())
      // These four come here only if something on the way has added white space.
      case 'Z':
        return this.quotedInteger()
      case 'R':
        return this.quotedNumber(true)
      case 'U':
        return scanner.string()
      case '?':
        return scanner.name() === 'true'
      default:
        return this.#lostValue(start)
    }
  }

  /** For a type that Jolt lacks, such as a vector, the server describes its Java object and leaves out the data. */
  #lostValue(start: number): Unsupported {
    const { scanner } = this
    scanner.at = start
    const { typeName } = scanner.json() as { typeName?: string | { U?: unknown } }
    scanner.at--
    const name = typeof typeName === 'object' ? typeName?.U : typeName
    if (typeof name !== 'string') throw malformed('a value')
    const advice = "The transactional endpoint does not send this type's data: use Bolt, or http: { api: 'query' }"
    return new Unsupported(name.endsWith('Vector') ? 'Vector' : name, undefined, advice)
  }

  #node(depth: number): Node {
    const { scanner } = this
    scanner.expect(OPEN_LIST)
    const id = this.#id()
    const labels = this.names()
    scanner.expect(COMMA)
    const properties = this.map(depth)
    scanner.expect(CLOSE_LIST)
    return new Node(String(id), labels, properties, numeric(id))
  }

  #relationship(depth: number, reversed: boolean): Relationship {
    const { scanner } = this
    scanner.expect(OPEN_LIST)
    const id = this.#id()
    const left = this.#id()
    const type = scanner.name()
    scanner.expect(COMMA)
    const right = this.#id()
    const properties = this.map(depth)
    scanner.expect(CLOSE_LIST)
    const start = reversed ? right : left
    const end = reversed ? left : right
    return new Relationship(
      String(id),
      type,
      String(start),
      String(end),
      properties,
      numeric(id),
      numeric(start),
      numeric(end),
    )
  }

  /** An element id in version 2, and a number in version 1. A comma always follows. */
  #id(): string | number | bigint {
    const { scanner } = this
    const id = scanner.peek() === QUOTE ? scanner.string() : scanner.integer()
    scanner.expect(COMMA)
    return id
  }
}

function numeric(id: string | number | bigint): number | bigint | undefined {
  return typeof id === 'string' ? undefined : id
}

/** All six temporal types share one tag, and differ only in shape. */
function parseTemporal(text: string): Value {
  if (text.startsWith('P')) return Duration.parse(text)
  const colon = text.indexOf(':')
  if (colon < 0) return LocalDate.parse(text)
  const hasOffset = text.includes('Z', colon) || text.includes('+', colon) || text.includes('-', colon)
  if (colon === 2) return hasOffset ? OffsetTime.parse(text) : LocalTime.parse(text)
  return hasOffset ? DateTime.parse(text) : LocalDateTime.parse(text)
}

function fromHex(text: string): Uint8Array {
  if (text.length % 2 === 1 || /[^\da-f]/i.test(text)) throw malformed('a byte array')
  const bytes = new Uint8Array(text.length / 2)
  for (let at = 0; at < bytes.length; at++) {
    bytes[at] = (digit(text.charCodeAt(2 * at)) << 4) | digit(text.charCodeAt(2 * at + 1))
  }
  return bytes
}

function digit(code: number): number {
  return (code & 0xf) + (code > 0x39 ? 9 : 0)
}
