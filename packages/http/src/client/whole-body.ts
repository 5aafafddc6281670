import { ProtocolError } from '@cypherwire/core'
import { messageLimit } from '@cypherwire/core/internal'
import { parseExactly } from '../json/plain-values.js'
import type { Head, NextChunk } from './connection.js'

export function mediaTypeOf({ headers }: Head): string {
  return (headers['content-type'] ?? '').replace(/\s*;.*/s, '').toLowerCase()
}

/** Parsed if it is JSON, text if it is text, and bytes otherwise. */
export async function readWholeBody(head: Head, next: NextChunk, maxBytes: number | undefined): Promise<unknown> {
  const chunks: Uint8Array[] = []
  let length = 0
  for (let chunk = await next(); chunk; chunk = await next()) {
    chunks.push(chunk)
    length += chunk.length
    const limit = messageLimit(maxBytes, length)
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

const longestSkippedBody = 64 * 1024

/** Reads a body that nobody needs, to keep the connection. A long one is not worth that. */
export async function skipBody(next: NextChunk): Promise<undefined> {
  for (let skipped = 0; skipped < longestSkippedBody; ) {
    const chunk = await next().catch(() => undefined)
    if (!chunk) break
    skipped += chunk.length
  }
  return undefined
}
