import { networkDefaults, type Value } from '@cypherwire/core'
import { OPEN_LIST, OPEN_MAP, PADDING, QUOTE, Scanner } from './scanner.js'
import { ValueReader } from './value-reader.js'

const longInteger = /(?<![\d.])\d{16}/
const LOWER_A = 0x61

/** Like `JSON.parse`, but an integer that a `number` cannot hold is a `bigint`. */
export function parseExactly(text: string): unknown {
  const parsed = JSON.parse(text)
  if (!longInteger.test(text)) return parsed
  const scanner = new Scanner(networkDefaults.maxDepth, false)
  scanner.bytes = new TextEncoder().encode(text + '\0'.repeat(PADDING))
  scanner.view = new DataView(scanner.bytes.buffer)
  scanner.end = scanner.bytes.length - PADDING
  return new PlainValueReader(scanner).read(0)
}

class PlainValueReader extends ValueReader {
  read(depth: number): Value {
    const { scanner } = this
    const first = scanner.peek()
    if (first === OPEN_MAP) return this.map(depth)
    if (first === OPEN_LIST) return this.list(depth)
    if (first === QUOTE) return scanner.string()
    return first >= LOWER_A ? scanner.keyword() : scanner.number(true)
  }
}
