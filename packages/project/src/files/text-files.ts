// A project has many small files, which synchronous calls read several times faster.
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, isAbsolute, relative, sep } from 'node:path'
import { messageOf, ProjectError } from '../errors.js'

export interface TextFile {
  readonly path: string
  readonly text: string
}

export function isAbsent(error: unknown): boolean {
  return ['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')
}

/** Reads as the TypeScript compiler does: UTF-16 after its byte order mark, and otherwise UTF-8. */
export function readIfPresent(path: string): string | undefined {
  try {
    const bytes = readFileSync(path)
    const mark = bytes.toString('hex', 0, 2)
    return new TextDecoder(mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8').decode(bytes)
  } catch (error) {
    if (isAbsent(error)) return undefined
    throw new ProjectError(`Cannot read ${shownPath(path)}: ${messageOf(error)}`)
  }
}

/** In one step, so that neither an editor nor a crash sees half a file. */
export function replaceFile(path: string, text: string): void {
  const draft = `${path}.${process.pid}.tmp`
  try {
    mkdirSync(dirname(path), { recursive: true })
    try {
      writeFileSync(draft, text)
      renameSync(draft, path)
    } finally {
      rmSync(draft, { force: true })
    }
  } catch (error) {
    throw new ProjectError(`Cannot write ${shownPath(path)}: ${messageOf(error)}`)
  }
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way.split(sep)[0] !== '..' && !isAbsolute(way)
}

/** With forward slashes, and from `base` if it is inside that. */
export function shownPath(path: string, base = process.cwd()): string {
  return (isInside(base, path) ? relative(base, path) || '.' : path).replaceAll(sep, '/')
}

/** Finds lines by their offsets. Lines and columns count from 1. */
export class Lines {
  readonly #text: string
  readonly #starts = [0]

  constructor(text: string) {
    this.#text = text
    for (const { index, 0: lineBreak } of text.matchAll(/\r\n?|\n/g)) this.#starts.push(index + lineBreak.length)
  }

  startOf(line: number): number {
    return this.#starts[line - 1] ?? this.#text.length
  }

  textOf(line: number): string {
    return this.#text.slice(this.startOf(line), this.startOf(line + 1)).replace(/[\r\n]+$/, '')
  }

  positionOf(offset: number): { line: number; column: number } {
    let [low, high] = [1, this.#starts.length]
    while (low < high) {
      const middle = Math.ceil((low + high) / 2)
      if (this.startOf(middle) <= offset) low = middle
      else high = middle - 1
    }
    return { line: low, column: offset - this.startOf(low) + 1 }
  }
}

const linesByFile = new WeakMap<TextFile, Lines>()

export function linesOf(file: TextFile): Lines {
  if (!linesByFile.has(file)) linesByFile.set(file, new Lines(file.text))
  return linesByFile.get(file) as Lines
}
