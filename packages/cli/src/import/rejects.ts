import { type FileHandle, open, stat } from 'node:fs/promises'
import { UsageError } from 'cypherwire'
import { CommandError, messageOf } from '../failure.js'
import { oneLine } from '../output/cell.js'
import type { Input } from './input.js'
import type { Row } from './table.js'

/** The file that takes the rows that could not be loaded. */
export class Rejects {
  /** Under `--once`, a run also adds what other runs have rejected, unless the file has it. These are its lines. */
  readonly #lines = new Set<string>()
  #bytesRead = 0

  private constructor(
    private readonly file: FileHandle,
    private readonly input: Input,
  ) {}

  /** Rows are added to what the file has, unless it is emptied first. */
  static async open(input: Input): Promise<Rejects | undefined> {
    const path = input.flags.rejects
    if (path === undefined) return undefined
    const [existing, read] = await Promise.all([path, input.path].map((one) => stat(one).catch(() => undefined)))
    if (existing && existing.ino === read?.ino && existing.dev === read.dev) {
      throw new UsageError('--rejects names the file that is being read')
    }
    const file = await open(path, existing?.isFile() === false ? 'a' : 'a+').catch((error) => {
      throw new CommandError(`Cannot write ${path}: ${messageOf(error)}`)
    })
    return new Rejects(file, input)
  }

  async empty(): Promise<void> {
    if ((await this.file.stat()).isFile()) await this.file.truncate()
  }

  async add(rows: readonly Row[]): Promise<void> {
    if (rows.length === 0) return
    const { source, flags } = this.input
    const written = await this.#readOn()
    const records = rows
      .map(({ line, text, fault }) => source.rejectedLine(text, `line ${line}: ${fault}`))
      .filter((record) => !this.#lines.has(record.slice(0, record.indexOf('\n'))))
    // It is always UTF-8, and the mark says so to a later import that has the same `--encoding`.
    const header = (flags.encoding === undefined ? '' : '\ufeff') + source.rejectsHeader
    const opening = this.#bytesRead === 0 ? header : /[^\n]/.test(written.slice(-1)) ? '\n' : ''
    await this.file.appendFile(opening + records.join(''))
    this.#bytesRead ||= Buffer.byteLength(opening)
  }

  /** Gives what any run has written since the last call. */
  async #readOn(): Promise<string> {
    const buffer = Buffer.alloc(Math.max(0, (await this.file.stat()).size - this.#bytesRead))
    if (buffer.length === 0) return ''
    this.#bytesRead += (await this.file.read({ buffer, position: this.#bytesRead })).bytesRead
    const text = buffer.toString()
    if (this.input.flags.once !== undefined) for (const line of text.split('\n')) this.#lines.add(line)
    return text
  }

  close(): Promise<void> {
    return this.file.close()
  }
}

/** The few rows in the file may not show what the whole of the input did, so that is passed on as flags. */
export function whereRejected({ flags, table }: Input): string {
  const decided = oneLine(table.decisionsAsFlags())
  const place = `They are in ${flags.rejects}`
  if (flags.infer) return `${place}. To import it, replace --infer with: ${decided || 'nothing'}`
  return decided ? `${place}. To import it, add: ${decided}` : place
}
