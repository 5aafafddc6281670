import { ProtocolError } from '@cypherwire/core'
import type { Head } from '../client/connection.js'
import { parseExactly } from './plain-values.js'

export function mediaTypeOf({ headers }: Head): string {
  return (headers['content-type'] ?? '').replace(/\s*;.*/s, '').toLowerCase()
}

/** Parsed if it is JSON, text if it is text, and bytes otherwise. */
export async function readWholeBody(
  head: Head,
  next: () => Promise<Uint8Array | undefined>,
  limit: number,
): Promise<unknown> {
  const chunks: Uint8Array[] = []
  let length = 0
  for (let chunk = await next(); chunk; chunk = await next()) {
    chunks.push(chunk)
    length += chunk.length
    if (length > limit) throw new ProtocolError(`The reply is over its limit of ${limit} bytes`)
  }
  const bytes = new Uint8Array(length)
  length = 0
  for (const chunk of chunks) {
    bytes.set(chunk, length)
    length += chunk.length
  }

  const type = mediaTypeOf(head)
  const isJson = /[/+]json$/.test(type)
  if (!isJson && !/^text\/|[/+]xml$/.test(type)) return bytes
  const text = new TextDecoder().decode(bytes)
  try {
    return isJson ? parseExactly(text) : text
  } catch {
    // The status and the text tell the caller more than a parser's complaint would.
    return text
  }
}
