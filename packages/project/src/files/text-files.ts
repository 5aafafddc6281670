// A project has many small files, which synchronous calls read several times faster.
import { randomUUID } from 'node:crypto'
import {
  chmodSync,
  chownSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname, isAbsolute, relative, sep } from 'node:path'
import { legacyHookDecode } from '@exodus/bytes/encoding-lite.js'
import { TextDocument } from 'vscode-languageserver-textdocument'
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
    return legacyHookDecode(readFileSync(path))
  } catch (error) {
    if (isAbsent(error)) return undefined
    throw new ProjectError(`Cannot read ${shownPath(path)}: ${messageOf(error)}`)
  }
}

/**
 * In one step, so that neither an editor nor a crash sees half a file. A link, the mode and the owner are kept. The
 * libraries for this hook Ctrl-C, and would end a command before it has stopped its statement.
 */
export function replaceFile(path: string, text: string): void {
  let draft: string | undefined
  try {
    const present = statSync(path, { throwIfNoEntry: false })
    const target = present ? realpathSync(path) : path
    mkdirSync(dirname(target), { recursive: true })
    draft = `${target}.${randomUUID()}.tmp`
    writeFileSync(draft, text, { flush: true })
    // Only root can give a file away, as it must in a container that has the user's project mounted.
    if (present && process.getuid?.() === 0) chownSync(draft, present.uid, present.gid)
    if (present) chmodSync(draft, present.mode)
    renameSync(draft, target)
  } catch (error) {
    if (draft) rmSync(draft, { force: true })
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
  readonly #document: TextDocument

  constructor({ path, text }: TextFile) {
    this.#document = TextDocument.create(path, '', 0, text)
  }

  startOf(line: number): number {
    return this.#document.offsetAt({ line: line - 1, character: 0 })
  }

  textOf(line: number): string {
    return this.#document
      .getText()
      .slice(this.startOf(line), this.startOf(line + 1))
      .replace(/\r?\n$|\r$/, '')
  }

  positionOf(offset: number): { line: number; column: number } {
    const { line, character } = this.#document.positionAt(offset)
    return { line: line + 1, column: character + 1 }
  }
}

const linesByFile = new WeakMap<TextFile, Lines>()

export function linesOf(file: TextFile): Lines {
  if (!linesByFile.has(file)) linesByFile.set(file, new Lines(file))
  return linesByFile.get(file) as Lines
}
