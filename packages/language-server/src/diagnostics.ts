import { type SourceFinding, sentenceOf } from '@cypherwire/project'
import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver'
import { rangeOf } from './positions.js'

export const source = 'cypherwire'

/** Editors slow down on many more. */
const maxDiagnostics = 1000

export function diagnosticOf(finding: SourceFinding): Diagnostic {
  const severity = finding.severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning
  return { range: rangeOf(finding), severity, code: finding.code, source, message: sentenceOf(finding) }
}

export function diagnosticsOf(findings: readonly SourceFinding[]): Diagnostic[] {
  const shown = findings.slice(0, maxDiagnostics).map(diagnosticOf)
  const next = findings[maxDiagnostics]
  if (!next) return shown
  const message = `${findings.length - maxDiagnostics} more findings follow from here. \`cypherwire check\` lists them all.`
  return [...shown, { ...diagnosticOf(next), code: 'too-large', message }]
}

/** For a file that is not served at all. */
export function noticeOf(message: string): Diagnostic {
  const start = { line: 0, character: 0 }
  return {
    range: { start, end: start },
    severity: DiagnosticSeverity.Warning,
    code: 'unreadable-file',
    source,
    message,
  }
}
