/** A string beside the bytes that stood for it, so that their next appearance is recognised four at a time. */
export class KnownText {
  readonly text: string
  readonly size: number
  /** The last word overlaps the one before it where `size` is no multiple of four. Under four, these are bytes. */
  readonly #words: number[] = []

  constructor(text: string, view: DataView, start: number, end: number) {
    this.text = text
    this.size = end - start
    if (this.size < 4) for (let at = start; at < end; at++) this.#words.push(view.getUint8(at))
    else for (let at = start; at < end; at += 4) this.#words.push(view.getInt32(Math.min(at, end - 4), true))
  }

  /** Whether the same bytes stand at `start`, and before `limit`. */
  isAt(view: DataView, start: number, limit: number): boolean {
    const size = this.size
    if (size > limit - start) return false
    const words = this.#words
    if (size < 4) {
      for (let index = 0; index < size; index++) if (view.getUint8(start + index) !== words[index]) return false
      return true
    }
    const last = words.length - 1
    for (let index = 0; index < last; index++) if (view.getInt32(start + index * 4, true) !== words[index]) return false
    return view.getInt32(start + size - 4, true) === words[last]
  }
}
