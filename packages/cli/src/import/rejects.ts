import { type FileHandle, open, stat } from 'node:fs/promises'
import { UsageError } from 'cypherwire'
import { CommandError, messageOf } from '../failure.js'
import type { Input } from './input.js'
import type { Source } from './source.js'
import type { Row } from './table.js'

/** The file that takes the rows that could not be loaded. */
export class Rejects {
  private constructor(
    private readonly file: FileHandle,
    private readonly source: Source,
    /** What is still to be written before the first row. */
    private opening: string,
  ) {}

  /** A load that `resumes` adds to the file, which holds what the earlier run rejected. */
  static async open(path: string, inputPath: string, { source, flags }: Input, resumes: boolean): Promise<Rejects> {
    const [existing, input] = await Promise.all([path, inputPath].map((one) => stat(one).catch(() => undefined)))
    if (existing && existing.ino === input?.ino && existing.dev === input.dev) {
      throw new UsageError('--rejects names the file that is being read')
    }
    const file = await open(path, resumes ? 'a' : 'w').catch((error) => {
      throw new CommandError(`Cannot write ${path}: ${messageOf(error)}`)
    })
    // It is always UTF-8, and the mark says so to a later import that has the same `--encoding`.
    const mark = flags.encoding === undefined ? '' : '\ufeff'
    return new Rejects(file, source, resumes && existing?.size ? '' : mark + source.rejectsHeader)
  }

  async add(rows: readonly Row[]): Promise<void> {
    if (rows.length === 0) return
    const lines = rows.map(({ line, text, fault }) => this.source.rejectedLine(text, `line ${line}: ${fault}`))
    await this.file.appendFile(this.opening + lines.join(''))
    this.opening = ''
  }

  close(): Promise<void> {
    return this.file.close()
  }
}

/** The few rows in the file may not show what the whole of the input did, so that is passed on as flags. */
export function whereRejected({ flags, table }: Input): string {
  const decided = table.decisionsAsFlags()
  const place = `They are in ${flags.rejects}`
  if (flags.infer) return `${place}. To import it, replace --infer with: ${decided || 'nothing'}`
  return decided ? `${place}. To import it, add: ${decided}` : place
}
