import { parseExactJson } from '../arguments.js'
import { messageOf } from '../failure.js'
import { LineError, type SourceRow } from './source.js'

export async function* readNdjson(text: AsyncIterable<string>): AsyncGenerator<SourceRow> {
  let line = 0
  for await (const content of linesOf(text)) {
    line++
    if (content.trim() !== '') yield { fields: objectOn(line, content), line }
  }
}

async function* linesOf(text: AsyncIterable<string>): AsyncGenerator<string> {
  let open = ''
  for await (const piece of text) {
    const [first = '', ...others] = piece.split('\n')
    open += first
    for (const next of others) {
      yield open
      open = next
    }
  }
  yield open
}

function objectOn(line: number, content: string): Record<string, unknown> {
  if (!/^\s*\{.*\},?\s*$/s.test(content)) {
    throw new LineError(
      line,
      "each line must be one whole JSON object. To convert an array or indented JSON, use jq -c '.[]' or jq -c .",
    )
  }
  try {
    return parseExactJson(content) as Record<string, unknown>
  } catch (error) {
    throw new LineError(line, `not valid JSON: ${messageOf(error)}`)
  }
}
