import type { Span } from '@cypherwire/analyzer'
import { quoteName } from '@cypherwire/analyzer/internal'
import type { Problem, Refusal } from './api.js'

/** A problem whose place is still a span of the query. */
export interface Objection extends Pick<Problem, 'code' | 'message'> {
  readonly hint?: string | undefined
  readonly span?: Span | undefined
}

// A refusal goes into a prompt, so it is bounded too.
const mostProblems = 5
const mostNames = 40
const longestExcerpt = 80
const longestSentence = 1500

/** `offset` is where the query starts in `text`. */
export function refusal(objections: readonly Objection[], text = '', offset = 0): Refusal {
  const distinct = new Map(objections.map((it) => [`${it.span?.start} ${it.message}`, it]))
  const problems = [...distinct.values()].slice(0, mostProblems).map(({ code, message, hint, span }): Problem => {
    const problem = {
      code,
      message: shortened(message, longestSentence),
      ...(hint && { hint: shortened(hint, longestSentence) }),
    }
    if (!span) return problem
    const lines = text.slice(0, offset + span.start).split(/\r\n?|\n/)
    const excerpt = shortened(text.slice(offset + span.start, offset + span.end), longestExcerpt)
    return { ...problem, at: { line: lines.length, column: (lines.at(-1) as string).length + 1, text: excerpt } }
  })
  return { ok: false, problems }
}

/** Never ends inside a surrogate pair. */
export function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : text
}

/** A sentence such as "The labels are: A, B." */
export function choices(plural: string, names: Iterable<string>): string {
  const all = [...new Set(names)].sort()
  if (all.length === 0) return `There are no ${plural}.`
  const more = all.length > mostNames ? `, and ${all.length - mostNames} more` : ''
  return `The ${plural} are: ${all.slice(0, mostNames).map(quoteName).join(', ')}${more}.`
}

export const figure = (number: number): string => Math.round(number).toLocaleString('en')
