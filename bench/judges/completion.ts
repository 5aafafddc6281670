// Cuts queries before each token, as if they were being typed, and sees whether completion offers what came next.
import type { Schema } from '@cypherwire/analyzer'
import { complete, namesInQuery } from '@cypherwire/analyzer/internal'
import { tokenize } from '@cypherwire/core/internal'
import { share } from './judge.js'

/** Each cut reads the whole text before it, so one very long query would take longer than all the others. */
const maxLength = 2000

export class CompletionJudge {
  readonly thrown: string[] = []
  readonly missed: string[] = []
  #tooLong = 0
  #cuts = 0
  #names = 0
  #offered = 0
  /** Those that the schema lacks, as when a query makes a new label. Nothing could offer them. */
  #newNames = 0

  readonly add = (text: string, schema: Schema): void => {
    if (text.length > maxLength) {
      this.#tooLong++
      return
    }
    const elements = [...schema.nodes, ...schema.relationships]
    const known = new Set([
      ...elements.flatMap((element) => ('label' in element ? [element.label, ...element.implies] : element.type)),
      ...elements.flatMap(({ properties }) => properties.map(({ name }) => name)),
    ])
    const names = new Map(namesInQuery(text, schema).map(({ start, name }) => [start, name]))
    for (const { kind, start } of tokenize(text)) {
      if (kind === 'space') continue
      this.#cuts++
      try {
        const offers = complete(text.slice(0, start), start, { schema })
        const next = names.get(start)
        if (next === undefined) continue
        this.#names++
        if (offers.some(({ name, kind }) => name === next && kind !== 'keyword' && kind !== 'function')) this.#offered++
        else if (known.has(next)) this.missed.push(`${text.slice(0, start)}¦${next}`)
        else this.#newNames++
      } catch (error) {
        this.thrown.push(`${text.slice(0, start)}\n  ${error}`)
      }
    }
  }

  figures(): [string, string][] {
    return [
      [`Queries of over ${maxLength} characters, which were not cut`, String(this.#tooLong)],
      ['Cuts', String(this.#cuts)],
      ['Cuts at which completion threw', String(this.thrown.length)],
      ['Next names that were offered', share(this.#offered, this.#names)],
      ['The same, of those that the schema has', share(this.#offered, this.#names - this.#newNames)],
    ]
  }
}
