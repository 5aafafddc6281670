// Graphs that other tools wrote. Each is turned into a dump first, so that it is checked whole before anything is stored.
import type { FileHandle } from 'node:fs/promises'
import { pipeline } from 'node:stream'
import { createGunzip } from 'node:zlib'
import { messageOf } from '@cypherwire/core/internal'
import { getBOMEncoding } from '@exodus/bytes/encoding-lite.js'
import { CsvError } from 'csv-parse'
import { badFile, type GraphSink } from '../graph.js'
import { readApocCsv } from './apoc-csv.js'
import { readApocJson } from './apoc-json.js'
import { CheckedGraph, Fault } from './checked-graph.js'
import { readGraphml } from './graphml.js'

const readers = [
  [/^</, readGraphml],
  [/^[[{]/, readApocJson],
  [/^"?_id\b/, readApocCsv],
] as const

/** Reads GraphML, or APOC's JSON or CSV, which may be gzipped. Gives its warnings. */
export async function readForeign(file: FileHandle, name: string, sink: GraphSink): Promise<string[]> {
  const graph = new CheckedGraph(sink)
  const pieces = textOf(file)
  try {
    const start = ((await pieces.next()).value ?? '').trimStart()
    const read = readers.find(([pattern]) => pattern.test(start))?.[1]
    if (!read) {
      throw new Fault(
        'this is no dump, GraphML file, or export of APOC, whose CSV starts with the heading _id. For a table, use `cypherwire import`',
      )
    }
    async function* all(): AsyncGenerator<string> {
      yield start
      for await (const piece of pieces) {
        await sink.drain()
        graph.countText(piece.length)
        yield piece
      }
    }
    await read(all(), graph, start)
    graph.checkWhole()
    return [...graph.warnings]
  } catch (error) {
    const { code } = Object(error)
    if (code === 'ERR_ENCODING_INVALID_ENCODED_DATA') {
      throw badFile(
        `${name} is no dump of Cypherwire, and not UTF-8 text. Save an export as UTF-8. A dump of neo4j-admin loads only with that tool`,
      )
    }
    const isOfFile = error instanceof Fault || error instanceof CsvError || /^Z_/.test(code)
    throw isOfFile ? badFile(`${name}: ${messageOf(error)}`, error) : error
  } finally {
    await pieces.return()
  }
}

async function* textOf(file: FileHandle): AsyncGenerator<string, void> {
  const { buffer } = await file.read(Buffer.alloc(2), 0, 2, 0)
  const stored = file.createReadStream({ start: 0, autoClose: false })
  // A failure reaches the reader through the last stream of the pipeline.
  const bytes = buffer.toString('hex') === '1f8b' ? pipeline(stored, createGunzip(), () => {}) : stored
  let decoder: TextDecoder | undefined
  for await (const chunk of bytes) {
    decoder ??= new TextDecoder(getBOMEncoding(chunk) ?? 'utf-8', { fatal: true })
    yield decoder.decode(chunk, { stream: true })
  }
  yield decoder?.decode() ?? ''
}
