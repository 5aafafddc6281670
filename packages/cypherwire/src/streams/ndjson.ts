import { stringify } from '@cypherwire/core'
import type { Rows } from './rows.js'
import { TextChunks } from './text-chunks.js'

/** One line of JSON for each row, with every integer exact. Works as the source or as a step of a `pipeline`. */
export function toNdjson(rows: Rows): AsyncIterable<string> {
  return new TextChunks(rows, { line: (row) => `${stringify(row)}\n` })
}
