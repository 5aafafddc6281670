import type { Value } from '@cypherwire/core'
import { networkDefaults } from '@cypherwire/core/internal'
import { OPEN_LIST, OPEN_MAP, QUOTE, scannerOver } from './scanner.js'
import { ValueReader } from './value-reader.js'

const longInteger = /(?<![\d.])\d{16}/
const LOWER_A = 0x61

/** Like `JSON.parse`, but an integer that a `number` cannot hold is a `bigint`. */
export function parseExactly(text: string): unknown {
  const parsed = JSON.parse(text)
  if (!longInteger.test(text)) return parsed
  return new PlainValueReader(scannerOver(text, networkDefaults.maxDepth)).read(0)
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
