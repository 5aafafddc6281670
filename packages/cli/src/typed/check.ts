import { existsSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import {
  applyCertainFixes,
  counted,
  isInside,
  missingSchema,
  type ReportedQuery,
  type SourceFinding,
  shownPath,
  sortedFindings,
  type TypesFile,
  Workspace,
} from '@cypherwire/project'
import { UsageError } from 'cypherwire'
import { CommandError } from '../failure.js'
import type { LiveFlags } from '../schema/flags.js'
import { readDatabase } from '../schema/live.js'
import { mismatches } from '../schema/mismatches.js'
import { printUnlessClosed, say, type Terminal } from '../terminal.js'
import type { ProjectFlags } from './flags.js'
import { notesOn } from './notes.js'
import { checkPlans } from './plans.js'
import { describeTotals, formatReport, type ReportFormat, totalsOf } from './report.js'

export interface CheckFlags extends ProjectFlags, LiveFlags {
  format: ReportFormat
  live?: true
  plans?: true
  strict?: true
  fix?: true
  listUnknown?: true
}

export async function check(paths: readonly string[], flags: CheckFlags, terminal: Terminal): Promise<void> {
  const workspace = workspaceOf(paths, flags)
  const named = paths.map((path) => resolve(path))
  const isWanted = (path: string): boolean => named.length === 0 || named.some((one) => isInside(one, path))
  if (flags.fix) say(terminal, `Fixed ${counted(fixAll(workspace, isWanted), 'finding')}.`)
  const all = workspace.check()
  const isDamaged = all.findings.some(({ code }) => code === 'damaged-schema')
  const { schemaFile, settings } = workspace.root
  if (flags.live && !schemaFile && !isDamaged) throw missingSchema(settings)
  const typesFiles = isDamaged ? [] : workspace.typesFiles()
  for (const note of notesOn(workspace, all, typesFiles)) say(terminal, note)

  const queries = all.queries.filter(({ anchors }) => isWanted(anchors[0].file.path))
  const findings = sortedFindings([
    ...all.findings
      .filter(({ file, code }) => isWanted(file.path) || code === 'damaged-schema')
      .map((one) =>
        one.code === 'unreadable-file' && named.includes(one.file.path) ? { ...one, severity: 'error' as const } : one,
      ),
    ...named.flatMap((path) => notRead(path, workspace)),
    ...typesFiles.flatMap(staleTypes),
    ...(flags.listUnknown ? queries.flatMap(unknownQuery) : []),
    ...(flags.live && schemaFile ? mismatches(schemaFile, await readDatabase(flags, terminal, 'data')) : []),
    ...(flags.plans ? await checkPlans(queries, flags, terminal) : []),
  ])
  const totals = totalsOf({ queries, findings })
  await printUnlessClosed(terminal, formatReport(flags.format, findings, totals, terminal.env))
  if (totals.errors > 0 || (flags.strict && totals.warnings > 0)) throw new CommandError(`${describeTotals(totals)}.`)
  say(terminal, `${describeTotals(totals)}.`)
}

/** One fix can show another finding, as a label in the right case shows that its arrow is reversed. */
const maxFixRounds = 5

/** Gives the number of findings that were fixed. A fix changes a query's text, so the types are written again too. */
function fixAll(workspace: Workspace, isWanted: (path: string) => boolean): number {
  let total = 0
  for (let round = 0; round < maxFixRounds; round++) {
    const fixed = applyCertainFixes(workspace.check().findings.filter(({ file }) => isWanted(file.path)))
    if (fixed.length === 0) break
    total += fixed.length
    workspace.refresh()
  }
  if (total > 0) workspace.updateTypesFiles()
  return total
}

/** The project of the first path. For paths in several packages, as a commit hook gives, the working directory's. */
function workspaceOf(paths: readonly string[], flags: CheckFlags): Workspace {
  const absent = paths.find((path) => !existsSync(path))
  if (absent !== undefined) throw new UsageError(`There is no file or folder ${absent}`)
  const outside = ({ root }: Workspace) => paths.find((path) => !isInside(root.settings.root, resolve(path)))
  const first = new Workspace(paths[0], flags)
  if (outside(first) === undefined) return first
  const around = new Workspace(undefined, flags)
  if (outside(around) === undefined) return around
  throw new UsageError(
    `${outside(first)} is outside the project in ${shownPath(first.root.settings.root)}: check it by itself`,
  )
}

function notRead(path: string, workspace: Workspace): SourceFinding[] {
  const isFolder = statSync(path).isDirectory()
  const isRead = workspace.projects.some(({ sources, settings, listing, typesPath }) =>
    (isFolder ? listing.folders : [...sources, settings.schemaPath, typesPath]).includes(path),
  )
  const message = isFolder
    ? 'This folder was not read: it is hidden, built, ignored by git or excluded.'
    : 'This file was not read: it is hidden, built, ignored by git or excluded, or is no JavaScript, TypeScript, Vue, Svelte, Astro or Cypher source.'
  return isRead
    ? []
    : [{ file: { path, text: '' }, start: 0, end: 0, code: 'unreadable-file', severity: 'error', message }]
}

/** A project that has no types file does not use the types, and so has none that are stale. */
function staleTypes({ path, present, isCurrent }: TypesFile): SourceFinding[] {
  if (present === undefined || isCurrent) return []
  const message = 'The types are stale: run `cypherwire types`.'
  return [{ file: { path, text: present }, start: 0, end: 0, code: 'stale-types', severity: 'error', message }]
}

function unknownQuery({ anchors, unread, silencer }: ReportedQuery): SourceFinding[] {
  return unread && !silencer ? [{ ...anchors[0], code: 'unknown-query', severity: 'warning', message: unread }] : []
}
