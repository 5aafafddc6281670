import type { Analysis, Finding, FindingCode, Span } from '@cypherwire/analyzer'
import type { Query } from '../source/query.js'
import { isHole, isValue, type Piece, type Place, pieceAt, placeOf, spansOf, textOf } from '../source/query-text.js'
import type { Variant } from '../source/variants.js'
import type { Analyses } from './analyses.js'
import { fixInSource } from './edits.js'
import { keyOf, type SourceFinding } from './finding.js'
import { fillHoles, type HolePosition, positionsOf, withMarksAsHoles } from './holes.js'
import { outsideTransaction, splicedValues, wholeFloats } from './warnings.js'

/** One text of a query, with a placeholder in each hole. `placeOf` and `offsetOf` map it to the source and back. */
export interface Reading {
  readonly text: string
  readonly pieces: readonly Piece[]
  readonly analysis: Analysis
  /** Whether the program sends this very text, as far as the source shows. */
  readonly isExact: boolean
}

export interface CheckedQuery extends Query {
  readonly readings: readonly Reading[]
  /** Why it could not be checked. Undefined if it was. */
  readonly unread: string | undefined
  readonly findings: readonly SourceFinding[]
}

/** What a part of a query, or a text in another language, is bound to cause. */
export const signsOfIncompleteText: ReadonlySet<FindingCode> = new Set([
  'syntax',
  'invalid-query',
  'unknown-variable',
  'too-large',
  'not-analyzed',
])
/** A name that the schema lacks is wrong whatever stands around it. */
const unknownName = /^unknown-(?:label|relationship-type|property|function|procedure)$/
/** In a pair of branches that never meet, `WHERE WHERE (…)` reads as a call of an unknown function. */
const misplacedKeyword = /^(?:WHERE|AND|OR|MATCH|MERGE|CREATE|WITH|RETURN)$/
/** The text is fine, and this call of it is not. */
const faultsOfCall: ReadonlySet<string> = new Set(['missing-parameter', 'write-in-read', 'integer-in-float'])

/** After these, a `${…}` is an operand, whose form does not matter to the rest of the query. */
const beforeOperand =
  /(?:[=<>+*/%~]|\w\(|[{,]\s*[\w`]+\s*:|\b(?:IN|CONTAINS|(?:STARTS|ENDS)\s+WITH|UNWIND|SKIP|LIMIT))\s*$/i

interface Checked extends Reading {
  readonly variant: Variant
  readonly positions: ReadonlyMap<number, HolePosition>
  /** Its findings, other than those about a placeholder. */
  readonly found: readonly (SourceFinding & { readonly inText: Finding })[]
}

/** Undefined for a text that proves to be no Cypher. A finding is kept only if no fragment or hole can explain it. */
export function checkQuery(query: Query, analyses: Analyses): CheckedQuery | undefined {
  const readings = query.variants
    .filter(({ pieces }) => pieces.some((piece) => !isHole(piece) && piece.text.trim() !== ''))
    .map((variant) => read(query, variant, analyses))
  if (!query.isCypher && !readings.some((reading) => provesCypher(query, reading))) return undefined

  const keys = readings.map(({ found }) => new Set(found.map(keyOf)))
  const isInAll = (finding: SourceFinding): boolean =>
    readings.length === query.variants.length && keys.every((known) => known.has(keyOf(finding)))
  const certain = readings.flatMap((reading) =>
    reading.found
      .filter((finding) => {
        const marked = reading.text.slice(finding.inText.start, finding.inText.end)
        if (unknownName.test(finding.code) && !misplacedKeyword.test(marked)) return true
        if (!isReachable(reading.variant) && !isInAll(finding)) return false
        if (signsOfIncompleteText.has(finding.inText.code)) return isProven(query, reading, finding.inText)
        return faultsOfCall.has(finding.code) || hasAllClauses(reading, finding.inText)
      })
      .map(({ inText: _, ...finding }) => finding),
  )
  const warnings = readings.flatMap((reading) => [
    ...splicedValues(reading.pieces, reading.positions, query.call),
    ...wholeFloats(query, reading.pieces, reading.analysis),
  ])
  const findings = [...certain, ...warnings, ...outsideTransaction(query)].map((finding) => atCall(finding, query))
  const isRead = readings.some(parses) || certain.some(({ code }) => code === 'syntax' || code === 'too-large')
  return {
    ...query,
    readings: readings.map(({ text, pieces, analysis, isExact }) => ({ text, pieces, analysis, isExact })),
    unread: isRead ? undefined : whyUnread(readings[0]),
    findings,
  }
}

/** A text that the program may still change is also tried with a hole for each `{name}`. */
function read(query: Query, variant: Variant, analyses: Analyses): Checked {
  const isFinal = query.isWhole && !variant.isApproximate && !variant.pieces.some(isHole)
  const marked = isFinal ? variant.pieces : withMarksAsHoles(variant.pieces)
  const readWith = (pieces: readonly Piece[]): Checked => readPieces(query, variant, pieces, analyses)
  const plain = readWith(variant.pieces)
  const isSuspect = !parses(plain) || plain.found.some(({ inText }) => plain.text[inText.start] === '{')
  const withHoles = isSuspect && marked.length > variant.pieces.length ? readWith(marked) : plain
  return parses(withHoles) ? withHoles : plain
}

function readPieces({ readOnly, call }: Query, variant: Variant, given: readonly Piece[], analyses: Analyses): Checked {
  const hasHoles = given.some(isHole)
  const positions = hasHoles ? positionsOf(given) : new Map<number, HolePosition>()
  const pieces = hasHoles ? fillHoles(given, positions, analyses.of) : given
  const text = textOf(pieces)
  const names = call?.parameters?.names
  const sent = names && [...names, ...pieces.filter(isValue).map((_, index) => `p${index}`)]
  const { findings } = analyses.ofCall(text, readOnly, sent)
  const holes: Span[] = hasHoles ? spansOf(pieces).filter(({ piece }) => isHole(piece)) : []
  const found = findings
    .filter(({ start, end }) => !holes.some((hole) => hole.start <= end && start <= hole.end))
    .map((inText) => ({ ...inText, ...placeOf(pieces, inText), fix: fixInSource(pieces, inText.fix), inText }))
  return {
    variant,
    positions,
    pieces,
    text,
    analysis: analyses.of(text),
    isExact: !hasHoles && !variant.isApproximate,
    found,
  }
}

const parses = ({ analysis }: Reading): boolean =>
  !analysis.findings.some(({ code }) => code === 'syntax' || code === 'too-large')

/** A text that might be SQL or prose must parse, and a loose one must also be free of errors. */
function provesCypher({ isWhole }: Query, reading: Checked): boolean {
  const { found, positions } = reading
  const doubts = found.filter(({ inText }) =>
    signsOfIncompleteText.has(inText.code) ? positions.size === 0 : !isWhole,
  )
  return parses(reading) && !doubts.some(({ severity }) => severity === 'error')
}

/** Two conditions may depend on each other, so that some pairs of their branches never meet. */
function isReachable({ decisions, hasOptionalParts }: Variant): boolean {
  const [first, second] = decisions.values()
  return !first || (!second && first.choice.isFree && !hasOptionalParts)
}

/** Whether a syntax or scope error is that of a text which reaches a driver as it is. */
function isProven({ isWhole, isCypher }: Query, { pieces, text, isExact }: Checked, finding: Finding): boolean {
  if (!isWhole || !isCypher || !isExact) return false
  // A `${…}` that was taken for a value would explain it by being a fragment.
  if (finding.code === 'syntax' && pieceAt(pieces, finding.start).piece.kind === 'valueOrFragment') return false
  return spansOf(pieces).every(
    ({ piece, start }) =>
      piece.kind !== 'valueOrFragment' || beforeOperand.test(text.slice(Math.max(0, start - 200), start)),
  )
}

/** A finding about types or labels may be undone by a clause that is not seen, and a missing property by any. */
function hasAllClauses({ positions, isExact, found }: Checked, { code }: Finding): boolean {
  if (code === 'missing-property') return isExact && !found.some(({ inText }) => signsOfIncompleteText.has(inText.code))
  return [...positions.values()].every((position) => position !== 'clause' && position !== 'other')
}

/** Several calls may share a constant, so what is wrong with one of them is shown there. */
function atCall(finding: SourceFinding, { call }: Query): SourceFinding {
  const isInside = ({ file, start, end }: Place): boolean =>
    finding.file === file && start <= finding.start && finding.end <= end
  return call && faultsOfCall.has(finding.code) && !isInside(call.place)
    ? { ...finding, ...call.textArgument }
    : finding
}

function whyUnread(reading: Checked | undefined): string {
  if (!reading) return 'Its text is only known when the program runs.'
  const error = reading.analysis.findings.find(({ severity }) => severity === 'error')
  if (!reading.isExact) return 'Too much of its text is only known when the program runs.'
  return `It is a fragment, or has a mistake: ${error?.message}`
}
