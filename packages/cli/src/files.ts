import { createReadStream } from 'node:fs'
import { addAbortSignal, pipeline, type Readable } from 'node:stream'
import { createGunzip } from 'node:zlib'
import { getBOMEncoding } from '@exodus/bytes/encoding-lite.js'
import { UsageError } from 'cypherwire'
import { CommandError, messageOf } from './failure.js'
import type { Terminal } from './terminal.js'

/** How files start that people take for ones that we can read. */
const signatures = [
  [/^504b0304/, 'a zip file or an Excel workbook'],
  [/^5041523115/, 'Parquet'],
  [/^d0cf11e0/, 'an Excel workbook in the old format, or with a password'],
  [/^53514c69746520666f726d6174203300/, 'an SQLite database'],
  [/^425a683.314159/, 'compressed with bzip2'],
  [/^28b52ffd/, 'compressed with zstd'],
  [/^fd377a58/, 'compressed with xz'],
  [/^377abcaf/, 'a 7z archive'],
  [/^255044462d/, 'a PDF'],
] as const

export const nulAdvice = 'If it is UTF-16 with no byte order mark, add --encoding utf-16le or utf-16be'

/** A folder, or a file of another kind. */
export class NotText extends CommandError {}

/**
 * A file's text, or stdin's for `-`, in pieces. It may be gzipped. A byte order mark decides the encoding; else
 * `encoding`, else UTF-8.
 */
export async function* textOf(path: string, terminal: Terminal, encoding = 'utf-8'): AsyncGenerator<string> {
  if (path === '-' && terminal.stdin.readableEnded)
    throw new UsageError('stdin cannot give both the password and the input')
  const stream = addAbortSignal(terminal.signal, path === '-' ? terminal.stdin : createReadStream(path))
  let decoder: TextDecoder | undefined
  let bytes: Buffer | undefined
  let line = 1
  try {
    for await (bytes of unpacked(stream)) {
      decoder ??= decoderFor(path, bytes, encoding)
      const text = decoder.decode(bytes, { stream: true })
      line += lineBreaksIn(text)
      yield text
    }
    bytes = undefined
    yield decoder?.decode() ?? ''
  } catch (error) {
    terminal.signal.throwIfAborted()
    if (error instanceof CommandError || error instanceof UsageError) throw error
    const { code } = error as NodeJS.ErrnoException
    if (code === 'EISDIR') throw new NotText(`${path} is a folder. Name a file in it`)
    if (code !== 'ERR_ENCODING_INVALID_ENCODED_DATA') throw new CommandError(`Cannot read ${path}: ${messageOf(error)}`)
    const text = new TextDecoder(decoder?.encoding).decode(bytes)
    if (text.includes('\0')) throw new NotText(`${path} is not text. ${nulAdvice}`)
    // The bytes may start in the middle of a valid character.
    line += lineBreaksIn(text.slice(0, text.search(/[^\ufffd]\ufffd/) + 1))
    throw new CommandError(
      `${path}:${line}: this line is not valid ${decoder?.encoding}. If the whole file has another encoding, name it, ` +
        'as in --encoding windows-1252 or shift_jis. If only this line has, mend it',
    )
  }
}

export async function readText(path: string, terminal: Terminal, encoding?: string): Promise<string> {
  let text = ''
  for await (const piece of textOf(path, terminal, encoding)) text += piece
  if (text.includes('\0')) {
    const line = text.slice(0, text.indexOf('\0')).split(/\r\n?|\n/).length
    throw new CommandError(`${path}:${line}: there is a NUL character. ${nulAdvice}`)
  }
  return text
}

export function lineBreaksIn(text: string): number {
  const lineEnd = text.includes('\n') || text.indexOf('\r') === text.length - 1 ? '\n' : '\r'
  let count = 0
  for (let at = text.indexOf(lineEnd); at !== -1; at = text.indexOf(lineEnd, at + 1)) count++
  return count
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

function decoderFor(path: string, bytes: Buffer, encoding: string): TextDecoder {
  const start = bytes.toString('hex', 0, 16)
  const kind = signatures.find(([signature]) => signature.test(start))?.[1]
  if (kind) throw new NotText(`${path} is ${kind}, and not text`)
  try {
    return new TextDecoder(getBOMEncoding(bytes) ?? encoding, { fatal: true })
  } catch {
    throw new UsageError(`Unknown encoding '${encoding}'`)
  }
}
