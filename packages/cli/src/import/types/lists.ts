import { readValue } from '../../exact-json.js'
import { attempt, type Reading, Unreadable } from './reading.js'

const advice = 'Write it like a;b or ["a", "b"], or name another --list-delimiter'
const bracketedItem = /\s*(?:"((?:[^"\\]|\\.)*)"\s*|'((?:[^'\\]|\\.)*)'\s*|([^\s,"'[\]{}][^,"'[\]{}]*))(?:,|$)/gsy
const escapes: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' }

/** The items of a list as JSON, Python, NumPy or PostgreSQL writes it, or of text with a delimiter. */
export function splitList(text: string, reading: Reading, ofText: boolean): unknown[] | Unreadable {
  const { listDelimiter, hasExactItems } = reading.spelling
  const delimiter = listDelimiter ?? ';'
  const isExact = hasExactItems && ofText
  // The maps are the points of a list that neo4j-admin would read.
  const inner = /^\[(.*)\]$|^\{([^:]*)\}$/s.exec(text)?.slice(1).join('').trim()
  if (
    inner === undefined ||
    (isExact && !/^\[\s*["'\]]/.test(text)) ||
    (/^[^"']*[\]}]/.test(inner) && text.includes(delimiter))
  ) {
    const other = listDelimiter === undefined && !text.includes(delimiter) && /[|,]/.exec(text)?.[0]
    if (other && !ofText && !text.startsWith('{')) return new Unreadable(advice)
    if (other && ofText)
      reading.remarks.add(`is split at ';'. To split it at '${other}', add --list-delimiter '${other}'`)
    const items = text.split(delimiter)
    if (isExact) return items
    const hasGap = !ofText && items.slice(0, -1).some((item) => item.trim() === '')
    return hasGap ? new Unreadable('An item is empty') : items.flatMap((item) => item.trim() || [])
  }
  const json = /["{]/.test(inner) && attempt(() => readValue(text), advice)
  if (Array.isArray(json)) return json
  if (!ofText && !/[,"']/.test(inner)) return inner.split(/\s+/).filter(Boolean)
  const items = [...inner.matchAll(bracketedItem)]
  if (items.reduce((length, [whole]) => length + whole.length, 0) < inner.length) return new Unreadable(advice)
  return items.map(([, double, single, bare]) => {
    if (bare === undefined) return unescaped(double ?? (single as string))
    return /^(null|none|nan)$/i.test(bare.trim()) ? null : bare.trim()
  })
}

function unescaped(text: string): string {
  return text.replace(/\\(x[\da-f]{2}|u[\da-f]{4}|.)/gs, (_, code: string) =>
    code.length > 1 ? String.fromCharCode(Number.parseInt(code.slice(1), 16)) : (escapes[code] ?? code),
  )
}
