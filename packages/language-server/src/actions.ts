// Quick fixes.
import { fixOf, nameForTag, type SourceFix, sortedFindings, type Workspace } from '@cypherwire/project'
import { type CodeAction, CodeActionKind, type TextEdit } from 'vscode-languageserver'
import { diagnosticOf } from './diagnostics.js'
import { rangeOf, uriOf } from './positions.js'

export function actionsIn(workspace: Workspace, path: string, start: number, end: number): CodeAction[] {
  // Where the types demand a float, the compiler reports a number and `check` does not. The fix is the same.
  const ofFloats = workspace
    .queriesIn(path)
    .flatMap(({ findings }) => findings.filter(({ code, file }) => code === 'integer-in-float' && file.path === path))
  const findings = sortedFindings([...workspace.findingsIn(path), ...ofFloats]).filter(
    (finding) => finding.start <= end && start <= finding.end,
  )
  const ofFindings = findings.flatMap((finding) => {
    const fix = fixOf(finding)
    return fix ? { ...actionOf(fix), diagnostics: [diagnosticOf(finding)] } : []
  })
  const naming = nameForTag(workspace, path, start)
  return [...ofFindings, ...(naming ? [actionOf(naming)] : [])]
}

function actionOf({ title, isCertain, edits }: SourceFix): CodeAction {
  const changes: Record<string, TextEdit[]> = {}
  for (const edit of edits) {
    const uri = uriOf(edit.file)
    changes[uri] = [...(changes[uri] ?? []), { range: rangeOf(edit), newText: edit.text }]
  }
  return { title, kind: CodeActionKind.QuickFix, isPreferred: isCertain, edit: { changes } }
}
