import { stat } from 'node:fs/promises'
import { textOf } from '../files.js'
import { oneLine } from '../output/cell.js'
import { say, type Terminal } from '../terminal.js'
import type { ImportFlags } from './flags.js'
import { openBinary, openText } from './formats/open.js'
import { LineError, type Source, type SourceRecord } from './source.js'
import { type Row, Table } from './table.js'

/** How much of a pipe may wait in memory for a row that settles how a column is read. */
const mostHeld = { rows: 100_000, characters: 32_000_000 }

/** The file of an import. One that can be read again is surveyed whole first; a pipe is judged as it comes. */
export class Input {
  readonly table: Table

  private constructor(
    readonly path: string,
    /** As it was first opened. */
    readonly source: Source,
    readonly isFile: boolean,
    private readonly reader: Reader,
    readonly flags: ImportFlags,
  ) {
    this.table = new Table(source, flags)
  }

  static async open(path: string, flags: ImportFlags, terminal: Terminal): Promise<Input> {
    const isFile = path !== '-' && (await stat(path).catch(() => undefined))?.isFile() === true
    const reader = new Reader(path, flags, terminal)
    try {
      return new Input(
        path,
        (isFile && (await reader.openBinary())) || (await reader.openText()),
        isFile,
        reader,
        flags,
      )
    } catch (error) {
      reader.close()
      throw error
    }
  }

  /** For a file: decides how each column is read and, without `--rejects`, throws at the first faulty row. */
  async survey(): Promise<void> {
    const { table, flags } = this
    for await (const records of this.source.chunks) {
      this.reader.signal.throwIfAborted()
      // No later row can mend a record that has no shape.
      const index =
        flags.rejects === undefined
          ? records.findIndex(({ fault }, at) => fault && table.rows + at >= (flags.skip ?? 0))
          : -1
      const broken = records[index]
      if (broken?.fault) throw new LineError(broken.line, broken.fault)
      table.observe(records)
    }
    this.reader.note(...table.decide(), ...table.findings())
    // What was a fault while a column was in doubt may be none now, and an inferred type can leave a key empty.
    if (flags.rejects !== undefined || !(table.hasFaults || (flags.infer && flags.key))) return
    let position = 0
    for await (const rows of this.rows()) {
      for (const { fault, line } of rows) {
        if (position++ >= (flags.skip ?? 0) && fault) throw new LineError(line, fault)
      }
    }
  }

  /** Every row from the first, in chunks. For a pipe it can be called once. */
  async *rows(): AsyncGenerator<Row[]> {
    const { table } = this
    const read = (records: readonly SourceRecord[]): Row[] => {
      this.reader.signal.throwIfAborted()
      return records.map((record) => table.read(record))
    }
    if (this.isFile) {
      const isText = table.format === 'csv' || table.format === 'json'
      for await (const records of (isText ? await this.reader.openText() : this.source).chunks) yield read(records)
      return
    }
    const held: (readonly SourceRecord[])[] = []
    let released = 0
    let characters = 0
    for await (const records of this.source.chunks) {
      table.observe(records)
      held.push(records)
      for (const { text } of records) characters += text.length
      if (table.isInDoubt && table.rows - released < mostHeld.rows && characters < mostHeld.characters) continue
      if (table.isInDoubt)
        this.reader.note(`A pipe is judged by ${table.rows} rows. Name a file to have all rows count`)
      this.reader.note(...table.decide())
      released = table.rows
      characters = 0
      for (const chunk of held.splice(0)) yield read(chunk)
    }
    this.reader.note(...table.decide(), ...table.findings())
    for (const chunk of held) yield read(chunk)
  }

  close(): void {
    this.reader.close()
  }
}

/** Opens the file as often as it is needed, and says each thing about it once. */
class Reader {
  readonly #said = new Set<string>()
  readonly #closed = new AbortController()
  readonly signal = this.#closed.signal
  readonly #onInterrupt = (): void => this.#closed.abort(this.terminal.signal.reason)

  constructor(
    private readonly path: string,
    private readonly flags: ImportFlags,
    private readonly terminal: Terminal,
  ) {
    terminal.signal.throwIfAborted()
    terminal.signal.addEventListener('abort', this.#onInterrupt)
  }

  openBinary(): Promise<Source | undefined> {
    return openBinary(this.path, this.flags, (message) => this.note(message))
  }

  openText(): Promise<Source> {
    const text = textOf(this.path, { ...this.terminal, signal: this.signal }, this.flags.encoding)
    return openText(this.path, text, this.flags, (message) => this.note(message))
  }

  note(...messages: string[]): void {
    for (const message of messages) {
      if (!this.#said.has(message)) say(this.terminal, oneLine(message))
      this.#said.add(message)
    }
  }

  /** Also ends a read that is waiting for a pipe. */
  close(): void {
    this.terminal.signal.removeEventListener('abort', this.#onInterrupt)
    this.#closed.abort()
  }
}
