import { counted, linesOf, type Results, type SourceFinding, sentenceOf, shownPath } from '@cypherwire/project'
import stringWidth from 'string-width'
import { printable } from '../output/cell.js'
import type { Terminal } from '../terminal.js'

export interface Totals {
  readonly checked: number
  /** Queries that could not be read. */
  readonly unknown: number
  readonly errors: number
  readonly warnings: number
}

export type ReportFormat = 'text' | 'json' | 'github'

/** The most of a long line that is shown on each side of a finding. */
const contextLength = 80

export function totalsOf({ queries, findings }: Results): Totals {
  const errors = findings.filter(({ severity }) => severity === 'error').length
  const unknown = queries.filter(({ unread }) => unread).length
  return { checked: queries.length - unknown, unknown, errors, warnings: findings.length - errors }
}

export function describeTotals({ checked, unknown, errors, warnings }: Totals): string {
  const skipped =
    unknown > 0
      ? `, and ${counted(unknown, 'query', 'queries')} left alone whose text is not known (check --list-unknown)`
      : ''
  const found = `${counted(errors, 'error')} and ${counted(warnings, 'warning')}`
  return `${found} in ${counted(checked, 'query', 'queries')}${skipped}`
}

export function formatReport(
  format: ReportFormat,
  findings: readonly SourceFinding[],
  totals: Totals,
  env: Terminal['env'],
): string {
  if (format === 'text') return findings.map(asText).join('')
  if (format === 'github') return findings.map((finding) => asAnnotation(finding, env.GITHUB_WORKSPACE)).join('')
  return `${JSON.stringify({ version: 1, ...totals, findings: findings.map(asRecord) }, null, 2)}\n`
}

function asRecord({ file, start, end, severity, code, message, nearest }: SourceFinding) {
  const { line, column } = linesOf(file).positionOf(start)
  const { line: endLine, column: endColumn } = linesOf(file).positionOf(end)
  return { file: shownPath(file.path), line, column, endLine, endColumn, severity, code, message, nearest }
}

export const oneLine = (text: string): string => printable(text).replaceAll('\n', '\\n')

export function asText(finding: SourceFinding): string {
  const { file, line, column, endLine, endColumn, severity, code } = asRecord(finding)
  const heading = `${oneLine(`${file}:${line}:${column}: ${severity}: ${sentenceOf(finding)}`)} [${code}]\n`
  if (finding.code === 'stale-types' || finding.file.text === '') return `${heading}\n`

  const source = linesOf(finding.file).textOf(line).replaceAll('\t', ' ')
  const from = column - 1
  const to = Math.min(endLine === line ? endColumn - 1 : source.length, from + contextLength)
  const before = oneLine(from > contextLength ? `…${source.slice(from - contextLength, from)}` : source.slice(0, from))
  const marked = oneLine(source.slice(from, to))
  const after = oneLine(source.slice(to, to + contextLength)) + (source.length > to + contextLength ? '…' : '')
  const gutter = ' '.repeat(String(line).length)
  const underline = ' '.repeat(stringWidth(before)) + '^'.repeat(Math.max(1, stringWidth(marked)))
  return `${heading}  ${line} | ${before}${marked}${after}\n  ${gutter} | ${underline}\n\n`
}

/** A workflow command of GitHub Actions, whose paths start at the checkout. */
function asAnnotation(finding: SourceFinding, workspace: string | undefined): string {
  const { line, column, endLine, endColumn, severity, code } = asRecord(finding)
  const file = shownPath(finding.file.path, workspace || undefined)
  const columns = line === endLine ? `,col=${column},endColumn=${endColumn}` : ''
  const escaped = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent)
  const place = `file=${escaped(file, /[%\r\n:,]/g)},line=${line},endLine=${endLine}${columns}`
  return `::${severity} ${place},title=${code}::${escaped(oneLine(sentenceOf(finding)), /%/g)}\n`
}
