import { type SourceFinding, sentenceOf, type Workspace } from '@cypherwire/project'
import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver'
import { rangeOf } from './positions.js'

export const source = 'cypherwire'

/** Editors slow down on many more. */
const maxDiagnostics = 1000

export function diagnosticOf(finding: SourceFinding): Diagnostic {
  const severity = finding.severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning
  return { range: rangeOf(finding), severity, code: finding.code, source, message: sentenceOf(finding) }
}

/** A damaged schema file is a finding in that file, which may not be open. */
export function diagnosticsIn(workspace: Workspace, path: string): Diagnostic[] {
  const diagnostics = diagnosticsOf(workspace.findingsIn(path))
  const damage = workspace.queriesIn(path).length > 0 && workspace.projectOf(path)?.schemaDamage
  if (!damage) return diagnostics
  const notice = noticeOf(`The queries of this file are checked without the schema. ${damage.message}`)
  return [{ ...notice, code: damage.finding.code }, ...diagnostics]
}

function diagnosticsOf(findings: readonly SourceFinding[]): Diagnostic[] {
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
