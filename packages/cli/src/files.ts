import { createReadStream } from 'node:fs'
import { addAbortSignal, pipeline, type Readable } from 'node:stream'
import { createGunzip } from 'node:zlib'
import { UsageError } from 'cypherwire'
import { CommandError, messageOf } from './failure.js'
import type { Terminal } from './terminal.js'

const binaryFormats = [
  ['504b0304', 'a zip file or an Excel workbook: save it as CSV'],
  ['d0cf11e0', 'an old Excel workbook: save it as CSV'],
  ['28b52ffd', 'compressed with zstd: unpack it first'],
  ['fd377a58', 'compressed with xz: unpack it first'],
] as const

/**
 * A file's text, or stdin's for `-`, in pieces. It may be gzipped. A byte order mark decides the encoding; else
 * `encoding`, else UTF-8.
 */
export async function* textOf(path: string, terminal: Terminal, encoding = 'utf-8'): AsyncGenerator<string> {
  if (path === '-' && terminal.stdin.readableEnded)
    throw new UsageError('stdin cannot give both the password and the input')
  const stream = addAbortSignal(terminal.signal, path === '-' ? terminal.stdin : createReadStream(path))
  let decoder: TextDecoder | undefined
  try {
    for await (const chunk of unpacked(stream)) {
      decoder ??= decoderFor(path, chunk, encoding)
      const text = decoder.decode(chunk, { stream: true })
      // Latin text in UTF-16 has a NUL beside each letter.
      if (/\0[^\0]\0[^\0]\0/.test(text.slice(0, 100))) {
        throw new CommandError(`${path} looks like UTF-16 with no byte order mark: add --encoding utf-16le or utf-16be`)
      }
      yield text
    }
    yield decoder?.decode() ?? ''
  } catch (error) {
    terminal.signal.throwIfAborted()
    if (error instanceof CommandError || error instanceof UsageError) throw error
    if ((error as NodeJS.ErrnoException).code !== 'ERR_ENCODING_INVALID_ENCODED_DATA') {
      throw new CommandError(`Cannot read ${path}: ${messageOf(error)}`)
    }
    throw new CommandError(
      `${path} is not valid ${decoder?.encoding}. Name its encoding, as in --encoding windows-1252`,
    )
  }
}

export async function readText(path: string, terminal: Terminal, encoding?: string): Promise<string> {
  let text = ''
  for await (const piece of textOf(path, terminal, encoding)) text += piece
  if (text.includes('\0')) {
    const line = text.slice(0, text.indexOf('\0')).split(/\r\n?|\n/).length
    throw new CommandError(`${path}:${line}: there is a NUL character`)
  }
  return text
}

async function* unpacked(stream: Readable): AsyncGenerator<Buffer> {
  const chunks: AsyncIterableIterator<Buffer> = stream[Symbol.asyncIterator]()
  const first = await chunks.next()
  if (first.done) return
  async function* all(): AsyncGenerator<Buffer> {
    yield first.value
    yield* chunks
  }
  // A failure reaches the reader through the last stream of the pipeline.
  yield* first.value.toString('hex', 0, 2) === '1f8b'
    ? pipeline(all, createGunzip({ chunkSize: 65_536 }), () => {})
    : all()
}

function decoderFor(path: string, start: Buffer, encoding: string): TextDecoder {
  const mark = start.toString('hex', 0, 4)
  const binary = binaryFormats.find(([magic]) => mark.startsWith(magic))
  if (binary) throw new CommandError(`${path} is ${binary[1]}`)
  const marked = Object.entries({ fffe: 'utf-16le', feff: 'utf-16be', efbbbf: 'utf-8' }).find(([bytes]) =>
    mark.startsWith(bytes),
  )
  try {
    return new TextDecoder(marked?.[1] ?? encoding, { fatal: true })
  } catch {
    throw new UsageError(`Unknown encoding '${encoding}'`)
  }
}
