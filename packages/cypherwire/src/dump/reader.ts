import { createHash } from 'node:crypto'
import type { FileHandle } from 'node:fs/promises'
import { promisify } from 'node:util'
import { inflateRaw } from 'node:zlib'
import { fromSnapshot } from '../snapshot/index.js'
import { checksumLength, format, frameHeaderLength, frameKinds, headerLength, magic, type Summary } from './format.js'
import { badFile, type GraphNode, type GraphRelationship } from './graph.js'

/** A dump that has been found whole. Its parts can be read any number of times. */
export interface Dump extends Summary {
  readonly checksum: string
  nodeBatches(): AsyncGenerator<GraphNode[]>
  relationshipBatches(): AsyncGenerator<GraphRelationship[]>
}

const chunkLength = 1 << 20
/** A frame holds 4 MB, and one node or relationship more. */
const largestFrame = 1 << 30

/** A file that is cut within its first bytes counts too, so that it is called cut. */
export async function isDump(file: FileHandle): Promise<boolean> {
  return magic.startsWith((await readAt(file, 0, magic.length)).toString('latin1'))
}

/** Reads the whole file once, to check it. */
export async function openDump(file: FileHandle, name: string, signal: AbortSignal | undefined): Promise<Dump> {
  const damaged = (cause?: unknown): Error => badFile(`${name} is cut short or damaged. Nothing was restored`, cause)
  const end = (await file.stat()).size - checksumLength
  if (end < headerLength) throw damaged()
  const found = (await readAt(file, 0, headerLength)).readUInt8(magic.length)
  if (found > format)
    throw badFile(`${name} has format ${found}, and this version reads format ${format}: upgrade Cypherwire`)

  const hash = createHash('sha256')
  for (let at = 0; at < end; at += chunkLength) {
    signal?.throwIfAborted()
    hash.update(await readAt(file, at, Math.min(chunkLength, end - at)))
  }
  const checksum = hash.digest()
  if (!checksum.equals(await readAt(file, end, checksumLength))) throw damaged()

  async function* frames<Content>(kind: number): AsyncGenerator<Content> {
    for (let at = headerLength; at < end; ) {
      const header = await readAt(file, at, frameHeaderLength)
      const start = at + frameHeaderLength
      at = start + header.readUInt32BE(1)
      if (at > end) throw damaged()
      if (header[0] !== kind) continue
      const body = await readAt(file, start, at - start)
      yield fromSnapshot<Content>(
        await promisify(inflateRaw)(body, { maxOutputLength: largestFrame, chunkSize: chunkLength }),
      )
    }
  }
  const { value: summary } = await frames<Summary>(frameKinds.summary).next()
  if (!summary) throw damaged()
  return {
    ...summary,
    checksum: checksum.toString('hex'),
    nodeBatches: () => frames(frameKinds.nodes),
    relationshipBatches: () => frames(frameKinds.relationships),
  }
}

async function readAt(file: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, position)
  return buffer.subarray(0, bytesRead)
}
