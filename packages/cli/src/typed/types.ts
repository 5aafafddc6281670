import { existsSync, statSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import {
  counted,
  FolderWatcher,
  Inspection,
  loadSettings,
  notesOn,
  ProjectError,
  programFile,
  readIfPresent,
  replaceFile,
  type Settings,
  sameDeclarations,
  shownPath,
  typesFileMark,
  typesFileName,
} from '@cypherwire/project'
import { CommandError, messageOf } from '../failure.js'
import { say, type Terminal } from '../terminal.js'
import type { ProjectFlags } from './flags.js'
import { asText, describeTotals, sortedFindings, totalsOf } from './report.js'

export function writeTypes(path: string | undefined, flags: ProjectFlags, terminal: Terminal): void {
  const settings = loadSettings(path, flags)
  const { report, outcome } = update(new Inspection(settings), settings)
  say(terminal, report + outcome)
}

export async function watchTypes(path: string | undefined, flags: ProjectFlags, terminal: Terminal): Promise<void> {
  let settings = loadSettings(path, flags)
  let inspection: Inspection | undefined
  let lastReport: string | undefined
  const watcher = new FolderWatcher((changed) => matters(changed, settings, inspection))
  try {
    do {
      try {
        settings = loadSettings(settings.root, flags)
        inspection = new Inspection(settings, inspection)
        const { report, outcome, written } = update(inspection, settings)
        if (written || report !== lastReport) say(terminal, `${report}${outcome} Watching for changes.`)
        lastReport = report
      } catch (error) {
        // A file is often unreadable for a moment, while it is being edited.
        if (!(error instanceof ProjectError || error instanceof CommandError)) throw error
        if (messageOf(error) !== lastReport) say(terminal, `error: ${messageOf(error)}\nWatching for changes.`)
        lastReport = messageOf(error)
      }
      watcher.follow([settings.root, dirname(settings.schemaPath), ...(inspection?.listing.folders ?? [])])
    } while (await watcher.nextChange(terminal.signal))
  } finally {
    watcher.close()
  }
}

/** Logs, caches and editors' backups change often, and cannot change the types. */
function matters(path: string, settings: Settings, inspection: Inspection | undefined): boolean {
  const isSetting = /^(?:package\.json|[jt]sconfig.*\.json|\.gitignore)$/.test(basename(path))
  if (programFile.test(path) || isSetting || path === settings.schemaPath) return true
  if (path === inspection?.typesPath) return !existsSync(path)
  return inspection?.listing.folders.includes(path) || !!statSync(path, { throwIfNoEntry: false })?.isDirectory()
}

/** Writes the types file unless it is current, since a write makes editors and compilers start over. */
function update(inspection: Inspection, settings: Settings): { report: string; outcome: string; written: boolean } {
  const { typesPath } = inspection
  const { text, typed } = inspection.declarations()
  const present = readIfPresent(typesPath)
  if (present?.trim() && basename(typesPath) !== typesFileName && !present.includes(typesFileMark)) {
    throw new CommandError(`${shownPath(typesPath)} was not written by this command, and is left as it is`)
  }
  const written = present === undefined || !sameDeclarations(present, text)
  if (written) replaceFile(typesPath, text)

  const notes = notesOn(inspection, settings)
  if (!inspection.typesAreIncluded) {
    notes.push(
      `note: tsconfig.json does not include ${shownPath(typesPath)}. Add it there, or the types have no effect.`,
    )
  }
  const findings = sortedFindings(inspection.findings)
  const report = [...findings.map(asText), ...notes.map((note) => `${note}\n`)].join('')
  const state = written ? `Wrote ${shownPath(typesPath)}` : `${shownPath(typesPath)} is current`
  const totals = describeTotals(totalsOf(findings, inspection.uses))
  return { report, written, outcome: `${totals}.\n${state}, with the types of ${counted(typed, 'query', 'queries')}.` }
}
