import { LineError } from '../source.js'

export interface JsonRecord {
  readonly line: number
  readonly text: string
}

const commentOrFence = /^(\/\/|```)/

/**
 * Finds the top-level values of text that comes in pieces: one on each line, indented ones, or the items of an array.
 * It does not check them, and a broken line ends where the next row begins.
 */
export class JsonSplitter {
  #line = 1
  #previous = '\n'
  #arrayLine: number | undefined
  #open: { line: number; text: string; isObject: boolean } | undefined
  #depth = 0
  #inString = false
  #escaped = false

  split(piece: string, isLast: boolean): JsonRecord[] {
    const records: JsonRecord[] = []
    let start = 0
    const close = (end: number): void => {
      const text = `${this.#open?.text}${piece.slice(start, end)}`.trimEnd()
      if (this.#open && !commentOrFence.test(text)) records.push({ line: this.#open.line, text })
      this.#open = undefined
      this.#depth = 0
      this.#inString = false
      this.#escaped = false
    }
    for (let at = 0; at < piece.length; at++) {
      const character = piece[at] as string
      const endsLine = character === '\n' || character === '\r'
      const startsLine = this.#previous === '\n' || this.#previous === '\r'
      if (endsLine && !(character === '\n' && this.#previous === '\r')) this.#line++
      this.#previous = character
      if (this.#open && this.#endsBefore(character, endsLine, startsLine)) close(at)
      if (!this.#open) {
        if (!this.#begins(character)) continue
        this.#open = { line: this.#line, text: '', isObject: character === '{' }
        start = at
      }
      this.#step(character, endsLine)
      if (this.#open.isObject && this.#depth === 0) close(at + 1)
    }
    if (isLast) close(piece.length)
    else if (this.#open) this.#open.text += piece.slice(start)
    if (isLast && this.#arrayLine !== undefined) {
      throw new LineError(this.#arrayLine, 'the array that opens here never closes: the file may have been cut off')
    }
    return records
  }

  #endsBefore(character: string, endsLine: boolean, startsLine: boolean): boolean {
    const inArray = this.#arrayLine !== undefined
    if (this.#open?.isObject) return !inArray && startsLine && character === '{'
    if (!inArray) return endsLine
    return this.#depth <= 0 && (endsLine || (!this.#inString && (character === ',' || character === ']')))
  }

  /** For a character between values. */
  #begins(character: string): boolean {
    if (character === '[' && this.#arrayLine === undefined) this.#arrayLine = this.#line
    else if (character === ']' && this.#arrayLine !== undefined) this.#arrayLine = undefined
    else return character !== ',' && character.trim() !== ''
    return false
  }

  #step(character: string, endsLine: boolean): void {
    if (this.#escaped) this.#escaped = false
    else if (this.#inString) {
      this.#escaped = character === '\\'
      this.#inString = character !== '"' && !endsLine
    } else if (character === '"') this.#inString = true
    else if (character === '{' || character === '[') this.#depth++
    else if (character === '}' || character === ']') this.#depth--
  }
}
