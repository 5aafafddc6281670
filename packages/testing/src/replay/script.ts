import { createHash } from 'node:crypto'
import { inspect } from 'node:util'
import { maskPasswords } from '@cypherwire/core/internal'
import { UsageError } from 'cypherwire'
import { diffLines } from 'diff'
import type { Conversation, Recording, Step } from './recording.js'
import type { Request, Target } from './request.js'

/** Where a live conversation stands in the recording. */
export interface Place {
  /** A digest of all that it has asked so far; empty at first. */
  history: string
  /** The recorded conversation that answered last. */
  conversation?: Conversation
}

interface Entry {
  readonly step: Step
  readonly conversation: Conversation
  readonly history: string
  readonly description: string
  used: boolean
}

const maxListed = 10
const contextLines = 6
const inspectOptions = { depth: null, maxArrayLength: null, maxStringLength: null, sorted: true, compact: false }

/**
 * Finds the recorded answer to a request. Concurrent callers may come in another order than when they were recorded, so
 * a step is found by what was asked, together with what its transaction asked before. Each step answers once.
 */
export class Script {
  readonly mismatches: UsageError[] = []
  readonly #entries: Entry[] = []
  readonly #unusedByDigest = new Map<string, Entry[]>()
  readonly #path: string
  readonly #ignored: ReadonlySet<string>

  constructor(recording: Recording, path: string, ignoredParameters: readonly string[]) {
    this.#path = path
    this.#ignored = new Set(ignoredParameters)
    for (const conversation of recording.conversations) {
      let history = ''
      for (const step of conversation.steps) {
        const description = this.#describe(conversation.target, step.request)
        const entry = { step, conversation, history, description, used: false }
        history = digest(history, description)
        this.#entries.push(entry)
        if (!this.#unusedByDigest.get(history)?.push(entry)) this.#unusedByDigest.set(history, [entry])
      }
    }
  }

  /** Moves `place` on. Gives an error, and remembers it, if the recording has no answer. */
  take(place: Place, target: Target, request: Request): Step | UsageError {
    const description = this.#describe(target, request)
    const history = digest(place.history, description)
    const candidates = this.#unusedByDigest.get(history) ?? []
    const preferred = place.conversation
      ? candidates.findIndex((entry) => entry.conversation === place.conversation)
      : 0
    const [entry] = candidates.splice(Math.max(0, preferred), 1)
    if (!entry) return this.mismatch(this.#explain(place.history, description))

    entry.used = true
    place.history = history
    place.conversation = entry.conversation
    return entry.step
  }

  mismatch(detail: string): UsageError {
    const error = new UsageError(`The run departs from ${this.#path}. ${detail}`, { code: 'Cypherwire.ReplayMismatch' })
    this.mismatches.push(error)
    return error
  }

  assertDone(): void {
    if (this.mismatches[0]) throw this.mismatches[0]
    const unused = this.#entries.filter((entry) => !entry.used)
    if (unused.length === 0) return
    const listed = unused.slice(0, maxListed).map((entry) => shorten(entry.description, '  '))
    const message = `The run left out ${unused.length} of the calls in ${this.#path}:\n\n${listed.join('\n')}`
    throw new UsageError(message, { code: 'Cypherwire.ReplayMismatch' })
  }

  #explain(history: string, description: string): string {
    const possible = this.#entries.filter((entry) => entry.history === history)
    const repeats = possible.filter((entry) => entry.description === description).length
    if (repeats > 0)
      return `This call comes more often than the ${repeats} that it has:\n\n${shorten(description, '  ')}`

    const unused = possible.filter((entry) => !entry.used)
    const nearest = nearestTo(description, unused.length > 0 ? unused : possible)
    if (!nearest) return `It has no further call here, but got:\n\n${shorten(description, '+ ')}`
    return `The nearest recorded call (-) and this one (+):\n\n${difference(nearest.description, description)}`
  }

  /** Both what is compared and what is shown, so that no mismatch can be invisible. */
  #describe({ scope, mode, database, impersonate }: Target, request: Request): string {
    const where = [scope, mode, database && `database ${database}`, impersonate && `as ${impersonate}`]
    const lines = [`[${where.filter(Boolean).join(', ')}]`]
    if (request.type === 'statement') {
      // A checkout may change the line ends inside a template literal, and older recordings mask less.
      lines.push(maskPasswords(request.text).replaceAll('\r\n', '\n'))
      for (const name of Object.keys(request.parameters).sort()) {
        lines.push(
          `$${name} = ${this.#ignored.has(name) ? '(ignored)' : inspect(request.parameters[name], inspectOptions)}`,
        )
      }
      if (request.commit && scope === 'transaction') lines.push('(commit)')
    } else {
      lines.push(request.type === 'http' ? `${request.method} ${request.path} ${request.body}` : `(${request.type})`)
    }
    return `${lines.join('\n')}\n`
  }
}

function digest(history: string, description: string): string {
  return createHash('sha256').update(history).update(description).digest('base64')
}

/** The entry that has the largest share of words in common; of equals, the earliest. */
function nearestTo(description: string, entries: readonly Entry[]): Entry | undefined {
  const words = new Set(description.split(/\W+/))
  let best: { entry: Entry; share: number } | undefined
  for (const entry of entries) {
    const others = new Set(entry.description.split(/\W+/))
    const common = [...others].filter((word) => words.has(word)).length
    const share = common / (words.size + others.size - common)
    if (!best || share > best.share) best = { entry, share }
  }
  return best?.entry
}

function difference(recorded: string, actual: string): string {
  const changes = diffLines(recorded, actual, { maxEditLength: 1000 })
  if (!changes) return shorten(recorded, '- ') + shorten(actual, '+ ')
  return changes.map(({ value, added, removed }) => shorten(value, added ? '+ ' : removed ? '- ' : '  ')).join('')
}

function shorten(text: string, prefix: string): string {
  const lines = text.replace(/\n$/, '').split('\n')
  const skipped = lines.length - 2 * contextLines
  if (skipped > 1) lines.splice(contextLines, skipped, `… ${skipped} more lines`)
  return lines.map((line) => `${prefix}${line}\n`).join('')
}
