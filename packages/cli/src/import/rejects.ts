import { type FileHandle, open, stat } from 'node:fs/promises'
import { UsageError } from 'cypherwire'
import { CommandError, messageOf } from '../failure.js'
import type { Source } from './source.js'
import type { Row } from './table.js'

/** The file that takes the rows that could not be loaded. */
export class Rejects {
  private constructor(
    private readonly file: FileHandle,
    private readonly source: Source,
    private isEmpty: boolean,
  ) {}

  /** A load that `resumes` adds to the file, which holds what the earlier run rejected. */
  static async open(path: string, inputPath: string, source: Source, resumes: boolean): Promise<Rejects> {
    const [existing, input] = await Promise.all([path, inputPath].map((one) => stat(one).catch(() => undefined)))
    if (existing && existing.ino === input?.ino && existing.dev === input.dev) {
      throw new UsageError('--rejects names the file that is being read')
    }
    const file = await open(path, resumes ? 'a' : 'w').catch((error) => {
      throw new CommandError(`Cannot write ${path}: ${messageOf(error)}`)
    })
    return new Rejects(file, source, !resumes || !existing?.size)
  }

  async add(rows: readonly Row[]): Promise<void> {
    if (rows.length === 0) return
    const lines = rows.map(({ line, text, fault }) => this.source.rejectedLine(text, `line ${line}: ${fault}`))
    await this.file.appendFile((this.isEmpty ? this.source.rejectsHeader : '') + lines.join(''))
    this.isEmpty = false
  }

  close(): Promise<void> {
    return this.file.close()
  }
}
