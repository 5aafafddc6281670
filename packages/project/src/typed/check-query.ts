import type { Analysis, Finding, FindingCode } from '@cypherwire/analyzer'
import type { Query } from '../source/query.js'
import { isKnown, type Piece, pieceAt, placeOf, textOf } from '../source/query-text.js'
import type { Analyses } from './analyses.js'
import type { SourceFinding } from './finding.js'

export interface Verdict {
  /** `unknown` if its text is not known, and `other` if it proves to be no whole Cypher query. */
  readonly status: 'checked' | 'unknown' | 'other'
  readonly findings: readonly SourceFinding[]
}

/** What a part of a query, or a text in another language, is bound to cause. */
const signsOfIncompleteText: ReadonlySet<FindingCode> = new Set(['syntax', 'invalid-query', 'unknown-variable'])

/** After these, a `${…}` is an operand, whose form does not matter to the rest of the query. */
const beforeOperand = /(?:[=<>+*/%~]|[{,]\s*[\w`]+\s*:|\b(?:IN|CONTAINS|(?:STARTS|ENDS)\s+WITH|UNWIND|SKIP|LIMIT))\s*$/i

/** `numbersAreFloats` is for `integers: 'bigint'`, under which no `number` is sent as an integer. */
export function checkQuery(query: Query, analyses: Analyses, numbersAreFloats: boolean): Verdict {
  const { pieces, isCypher } = query
  if (!isKnown(pieces)) {
    return isCypher ? { status: 'unknown', findings: splicedValues(pieces) } : { status: 'other', findings: [] }
  }
  const analysis = analyses.ofCall(textOf(pieces), query.readOnly, query.parameters?.names)
  const suspect = analysis.findings.filter(({ code }) => signsOfIncompleteText.has(code))
  if (suspect.length > 0 && !isCypher) return { status: 'other', findings: [] }
  if (suspect.some((finding) => mayComeFromFragment(finding, pieces))) return { status: 'unknown', findings: [] }

  const findings = analysis.findings.map((finding): SourceFinding => ({ ...finding, ...spanIn(pieces, finding) }))
  return { status: 'checked', findings: [...findings, ...(numbersAreFloats ? [] : wholeFloats(query, analysis))] }
}

function spanIn(pieces: readonly Piece[], span: Pick<Finding, 'start' | 'end'>) {
  const { file, start, end } = placeOf(pieces, span)
  return { file, start, end }
}

/** Whether a `${…}` that was taken for a value would explain the finding by being a fragment. */
function mayComeFromFragment(finding: Finding, pieces: readonly Piece[]): boolean {
  if (finding.code === 'syntax' && pieceAt(pieces, finding.start).piece.kind === 'valueOrFragment') return true
  return pieces.some(
    ({ kind }, index) => kind === 'valueOrFragment' && !beforeOperand.test(textOf(pieces.slice(0, index)).slice(-200)),
  )
}

function splicedValues(pieces: readonly Piece[]): SourceFinding[] {
  const message =
    'A value is spliced into the query text, where it can be read as Cypher. Pass it as a parameter, or use the cypher tag.'
  return pieces
    .filter(({ kind }) => kind === 'spliced')
    .map(({ file, start, end }) => ({ file, start, end, code: 'spliced-value', severity: 'warning', message }))
}

function wholeFloats({ pieces, parameters: sent }: Query, { parameters = [] }: Analysis): SourceFinding[] {
  if (!sent) return []
  return parameters.flatMap(({ name, floatWrites }) =>
    floatWrites
      .filter(({ path }) => !sent.isFloat(name, path))
      .map((write) => ({
        ...spanIn(pieces, write),
        code: 'integer-in-float',
        severity: 'warning',
        message: `A whole number would be stored as an integer in the float property ${JSON.stringify(write.property)}. Use toFloat() here, or float() on the value.`,
      })),
  )
}
