import { inspect, isDeepStrictEqual } from 'node:util'
import type { ValueMap } from '@cypherwire/core'
import type { Script, ScriptLine, ScriptRequest } from './script.js'
import { decodeMap, type ScriptMap } from './script-values.js'

/** A request as a line sees it. */
export interface Request {
  name: ScriptRequest
  text?: string
  parameters?: ValueMap
  extra?: ValueMap
  auth?: ValueMap
}

interface Entry {
  readonly line: ScriptLine
  readonly place: string
  left: number
}

/** How far a script has got. */
export class Progress {
  readonly #ordered: boolean
  readonly #auto: readonly ScriptRequest[]
  #entries: Entry[]

  constructor({ lines, ordered = true, auto = ['LOGON', 'ROUTE'] }: Script) {
    this.#ordered = ordered
    this.#auto = auto
    this.#entries = lines.map((line, index) => ({
      line,
      place: `lines[${index}]`,
      left: line.times === 'any' ? Number.POSITIVE_INFINITY : (line.times ?? 1),
    }))
  }

  /** The line that takes the request, `undefined` for an automatic answer, or what is wrong with the request. */
  take(request: Request): ScriptLine | undefined | { problem: string } {
    const firstDue = this.#entries.findIndex(isDue)
    const candidates = this.#ordered && firstDue !== -1 ? this.#entries.slice(0, firstDue + 1) : this.#entries
    const entry = candidates.find(({ line }) => difference(line, request) === undefined)
    if (entry) {
      entry.left--
      const rest = this.#ordered ? this.#entries.slice(this.#entries.indexOf(entry)) : this.#entries
      this.#entries = rest.filter(({ left }) => left > 0)
      return entry.line
    }

    const nearest = candidates.findLast(({ line }) => line.expect === request.name)
    if (!nearest && this.#auto.includes(request.name)) return undefined
    const next = nearest ?? (this.#ordered ? candidates.at(-1) : undefined)
    const reason = next ? `${next.place} expects ${difference(next.line, request)}` : 'no line is left for it'
    return { problem: `Unexpected ${describe(request.name, request.text)}: ${reason}` }
  }

  unused(): string[] {
    return this.#entries.filter(isDue).map(({ line, place, left }) => {
      const wanted = describe(line.expect, line.expect === 'RUN' ? (line.text ?? line.pattern) : undefined)
      return `Unused ${place}: ${wanted}${line.times ? `, ${left} of ${line.times} times` : ''}`
    })
  }
}

function isDue({ line }: Entry): boolean {
  return line.times !== 'any'
}

/** What the line expects and the request lacks. It names keys and not values, which could be secrets. */
function difference(line: ScriptLine, request: Request): string | undefined {
  if (line.expect !== request.name) return line.expect
  if (line.expect === 'RUN') {
    const { text = '', parameters = {} } = request
    if (line.text !== undefined && squeeze(line.text) !== squeeze(text)) return `the text ${quote(line.text)}`
    if (line.pattern !== undefined && !new RegExp(line.pattern).test(text)) return `a match of /${line.pattern}/`
    if (line.parameters) {
      const wanted = decodeMap(line.parameters)
      const key = Object.keys({ ...wanted, ...parameters }).find(
        (key) => !isDeepStrictEqual(wanted[key], parameters[key]),
      )
      if (key !== undefined) return `${Object.hasOwn(wanted, key) ? 'another value of the' : 'no'} parameter $${key}`
    }
  }
  if ('auth' in line) return missingKey('auth', line.auth, request.auth)
  return 'extra' in line ? missingKey('extra', line.extra, request.extra) : undefined
}

function missingKey(field: string, wanted: ScriptMap | undefined, given: ValueMap = {}): string | undefined {
  const [key] =
    Object.entries(decodeMap(wanted)).find(([key, value]) => !isDeepStrictEqual(value, given[key] ?? null)) ?? []
  return key === undefined ? undefined : `another value of ${field}.${key}`
}

const squeeze = (text: string): string => text.trim().replace(/\s+/g, ' ')
const quote = (text: string): string => inspect(squeeze(text), { maxStringLength: 200, breakLength: Infinity })
const describe = (name: string, text?: string): string => (text === undefined ? name : `${name} ${quote(text)}`)
