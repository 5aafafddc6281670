import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import {
  DamagedSchema,
  Inspection,
  isInside,
  loadSettings,
  missingSchema,
  notesOn,
  readIfPresent,
  type Settings,
  type SourceFinding,
  sameDeclarations,
  shownPath,
} from '@cypherwire/project'
import { UsageError } from 'cypherwire'
import { CommandError } from '../failure.js'
import type { LiveFlags } from '../schema/flags.js'
import { readDatabase } from '../schema/live.js'
import { mismatches } from '../schema/mismatches.js'
import { printUnlessClosed, say, type Terminal } from '../terminal.js'
import type { ProjectFlags } from './flags.js'
import { describeTotals, formatReport, type ReportFormat, sortedFindings, totalsOf } from './report.js'

export interface CheckFlags extends ProjectFlags, LiveFlags {
  format: ReportFormat
  live?: true
}

interface Results {
  readonly findings: readonly SourceFinding[]
  readonly uses: Inspection['uses']
}

export async function check(paths: readonly string[], flags: CheckFlags, terminal: Terminal): Promise<void> {
  const settings = loadSettings(paths[0], flags)
  for (const path of paths) {
    if (!existsSync(path)) throw new UsageError(`There is no file or folder ${path}`)
    if (!isInside(settings.root, resolve(path))) {
      throw new UsageError(`${path} is outside the project in ${shownPath(settings.root)}: check it by itself`)
    }
  }
  const results = await gather(settings, paths, flags, terminal).catch((error): Results => {
    if (error instanceof DamagedSchema) return { findings: [error.finding], uses: [] }
    throw error
  })
  const findings = sortedFindings(results.findings)
  const totals = totalsOf(findings, results.uses)
  await printUnlessClosed(terminal, formatReport(flags.format, findings, totals, terminal.env))
  if (totals.errors > 0) throw new CommandError(`${describeTotals(totals)}.`)
  say(terminal, `${describeTotals(totals)}.`)
}

async function gather(
  settings: Settings,
  paths: readonly string[],
  flags: CheckFlags,
  terminal: Terminal,
): Promise<Results> {
  const inspection = new Inspection(settings)
  inspection.checkScripts()
  const { schemaFile } = inspection
  if (flags.live && !schemaFile) throw missingSchema(settings)
  for (const note of notesOn(inspection, settings)) say(terminal, note)

  const isWanted = (path: string): boolean => paths.length === 0 || paths.some((one) => isInside(resolve(one), path))
  const live = flags.live && schemaFile ? mismatches(schemaFile, await readDatabase(flags, terminal, 'data')) : []
  return {
    findings: [...inspection.findings.filter(({ file }) => isWanted(file.path)), ...staleTypes(inspection), ...live],
    uses: inspection.uses.filter(({ path }) => isWanted(path)),
  }
}

/** A project that has no types file does not use the types, and so has none that are stale. */
function staleTypes(inspection: Inspection): SourceFinding[] {
  const path = inspection.typesPath
  const text = readIfPresent(path)
  if (text === undefined || sameDeclarations(text, inspection.declarations().text)) return []
  const message = 'The types are stale: run `cypherwire types`.'
  return [{ file: { path, text }, start: 0, end: 0, code: 'stale-types', severity: 'error', message }]
}
