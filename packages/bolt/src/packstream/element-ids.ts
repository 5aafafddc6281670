import { readText } from '@cypherwire/core/internal'
import { KnownText } from './known-text.js'

const COLON = 0x3a
const LONGEST_ID = 80

/** Neo4j's element ids start with 4 for nodes and 5 for relationships, so the lowest bit keeps the two apart. */
const prefixes: (KnownText | undefined)[] = [undefined, undefined]

/** Element ids look like `4:<database>:17`, so all but the end is mostly the same as in the one before. */
export function readElementId(bytes: Uint8Array, view: DataView, start: number, length: number): string {
  if (length === 0 || length > LONGEST_ID) return readText(bytes, start, length)
  const end = start + length
  const slot = (bytes[start] as number) & 1
  let prefix = prefixes[slot]
  if (prefix === undefined || !prefix.isAt(view, start, end)) {
    let split = end
    while (split > start && bytes[split - 1] !== COLON) split--
    if (split - start < 16) return readText(bytes, start, length)
    prefix = new KnownText(readText(bytes, start, split - start), view, start, split)
    prefixes[slot] = prefix
  }
  return prefix.text + readText(bytes, start + prefix.size, length - prefix.size)
}
