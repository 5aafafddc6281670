import { counted, ProjectError, shownPath, Workspace, writeTypesFile } from '@cypherwire/project'
import { say, type Terminal } from '../terminal.js'
import type { ProjectFlags } from './flags.js'
import { notesOn } from './notes.js'
import { asText, describeTotals, totalsOf } from './report.js'

export function writeTypes(path: string | undefined, flags: ProjectFlags, terminal: Terminal): void {
  const { report, outcome } = update(new Workspace(path, flags))
  say(terminal, report + outcome)
}

export async function watchTypes(path: string | undefined, flags: ProjectFlags, terminal: Terminal): Promise<void> {
  const workspace = new Workspace(path, flags)
  let lastReport: string | undefined
  for await (const _ of workspace.changes(terminal.signal)) {
    try {
      workspace.refresh()
      const { report, outcome, written } = update(workspace)
      if (written || report !== lastReport) say(terminal, `${report}${outcome} Watching for changes.`)
      lastReport = report
    } catch (error) {
      // A file is often unreadable for a moment, while it is being edited.
      if (!(error instanceof ProjectError)) throw error
      if (error.message !== lastReport) say(terminal, `error: ${error.message}\nWatching for changes.`)
      lastReport = error.message
    }
  }
}

function update(workspace: Workspace): { report: string; outcome: string; written: boolean } {
  const files = workspace.typesFiles()
  for (const file of files) writeTypesFile(file)

  const results = workspace.check()
  const unseen = files
    .filter(({ project, path }) => !project.layout.includes(path))
    .map(
      ({ path }) =>
        `note: tsconfig.json does not include ${shownPath(path)}. Add it there, or the types have no effect.`,
    )
  const notes = [...notesOn(workspace, results, files), ...unseen]
  const states = files.map(({ path, isCurrent, typed }) => {
    const state = isCurrent ? `${shownPath(path)} is current` : `Wrote ${shownPath(path)}`
    return `${state}, with the types of ${counted(typed, 'query', 'queries')}.`
  })
  return {
    report: [...results.findings.map(asText), ...notes.map((note) => `${note}\n`)].join(''),
    outcome: [`${describeTotals(totalsOf(results))}.`, ...states].join('\n'),
    written: files.some(({ isCurrent }) => !isCurrent),
  }
}
